package pipeline

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
)

func TestPoolWaitsForCoresAndMemory(t *testing.T) {
	for name, c := range map[string]struct {
		first, second claim
		waits         bool
	}{
		"threads that fit":        {claim{cores: 3}, claim{cores: 1}, false},
		"threads that don't":      {claim{cores: 3}, claim{cores: 2}, true},
		"more threads than cores": {claim{cores: 9}, claim{cores: 1}, true},
		"graphs that fit":         {claim{graph: 60}, claim{graph: 40}, false},
		"graphs that don't":       {claim{graph: 60}, claim{graph: 41}, true},
		"runs that don't":         {claim{run: 60}, claim{run: 41}, true},
		"one run on a huge graph": {claim{graph: 500}, claim{run: 500}, false},
	} {
		synctest.Test(t, func(t *testing.T) {
			p := newPool(4, 100)
			release, err := p.acquire(t.Context(), c.first)
			if err != nil {
				t.Fatal(err)
			}
			admitted := make(chan error, 1)
			go func() {
				_, err := p.acquire(t.Context(), c.second)
				admitted <- err
			}()
			if synctest.Wait(); (len(admitted) == 0) != c.waits {
				t.Errorf("%s: waits is not %v", name, c.waits)
			}
			if release(); <-admitted != nil {
				t.Errorf("%s: never admitted", name)
			}
		})
	}
}

func TestCacheLoadsOnceAndKeepsTheRecent(t *testing.T) {
	var c cache[string, string]
	loads := ""
	use := func(key string) func() {
		_, done, err := c.get(t.Context(), key, func() (string, func(), error) {
			if loads += key; key == "!" {
				return "", nil, context.Canceled
			}
			return key, nil, nil
		})
		if errors.Is(err, context.Canceled) != (key == "!") {
			t.Errorf("%s: %v", key, err)
		}
		return done
	}
	use("a") // stays in use
	for _, key := range []string{"b", "c", "b", "a"} {
		use(key)()
	}
	c.trim(1, func(string) bool { return true })
	for _, key := range []string{"a", "b", "c", "!", "!"} {
		use(key)
	}
	if loads != "abcc!!" {
		t.Errorf("loaded %s", loads)
	}
}
