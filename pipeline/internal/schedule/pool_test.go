package schedule

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
)

func TestPoolWaitsForCoresAndMemory(t *testing.T) {
	for name, c := range map[string]struct {
		first, second Claim
		waits         bool
	}{
		"threads that fit":        {Claim{Cores: 3}, Claim{Cores: 1}, false},
		"threads that don't":      {Claim{Cores: 3}, Claim{Cores: 2}, true},
		"more threads than cores": {Claim{Cores: 9}, Claim{Cores: 1}, true},
		"graphs that fit":         {Claim{Graph: 60}, Claim{Graph: 40}, false},
		"graphs that don't":       {Claim{Graph: 60}, Claim{Graph: 41}, true},
		"runs that don't":         {Claim{Run: 60}, Claim{Run: 41}, true},
		"one run on a huge graph": {Claim{Graph: 500}, Claim{Run: 500}, false},
	} {
		synctest.Test(t, func(t *testing.T) {
			p := NewPool(4, 100, 0)
			release, err := p.Acquire(t.Context(), c.first)
			if err != nil {
				t.Fatal(err)
			}
			admitted := make(chan error, 1)
			go func() {
				_, err := p.Acquire(t.Context(), c.second)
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
	var c Cache[string, string]
	loads := ""
	use := func(key string) func() {
		_, done, err := c.Get(t.Context(), key, func() (string, func(), error) {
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
	c.Trim(1, func(string) bool { return true })
	for _, key := range []string{"a", "b", "c", "!", "!"} {
		use(key)
	}
	if loads != "abcc!!" {
		t.Errorf("loaded %s", loads)
	}
}
