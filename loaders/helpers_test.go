package loaders

import (
	"context"
	"fmt"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
)

func load(content, name string, o Options) (*Dataset, error) {
	return Load(context.Background(), strings.NewReader(content), name, o)
}

func mustLoad(t *testing.T, content, name string, o Options) *Dataset {
	t.Helper()
	d, err := load(content, name, o)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("the error is %v, want one with %q", err, part)
	}
}

// edgesOf spells out a dataset as "a~b b~c", or "a~b=0.5" with weights, sorted.
func edgesOf(d *Dataset) string {
	var edges []string
	for v := range d.Graph.Vertices() {
		for i, u := range d.Graph.Neighbors(v) {
			if a, b := d.Name(v), d.Name(int(u)); a < b {
				edge := a + "~" + b
				if d.Graph.Weighted() {
					edge += fmt.Sprint("=", float64(d.Graph.Weights(v)[i])/d.Scale)
				}
				edges = append(edges, edge)
			}
		}
	}
	slices.Sort(edges)
	return strings.Join(edges, " ")
}

func namesOf(d *Dataset) (names []string) {
	for v := range d.Graph.Vertices() {
		names = append(names, d.Name(v))
	}
	return names
}

// allocated returns the bytes allocated while f ran.
func allocated(f func()) uint64 {
	total := func() uint64 {
		sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	before := total()
	f()
	return total() - before
}
