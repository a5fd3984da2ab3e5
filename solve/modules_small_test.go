package solve

import (
	"strconv"
	"testing"

	"example.com/pipeline/graph"
)

func TestASmallNetworkIsNotOneModule(t *testing.T) {
	const spokes = 40
	var wheel graph.Builder
	for v := range int32(spokes) {
		wheel.Add(spokes, v)
		wheel.Add(v, (v+1)%spokes)
	}
	g, _, err := wheel.Build(spokes + 1)
	if err != nil {
		t.Fatal(err)
	}
	finder, err := NewModuleFinder(g, ModuleOptions{Name: strconv.Itoa})
	if err != nil {
		t.Fatal(err)
	}
	if m, err := finder.Around(t.Context(), []int{spokes}); err != nil || 2*m.Volume > g.Volume() {
		t.Errorf("the hub's module has %d of %d vertices: %v", len(m.Members), g.Vertices(), err)
	}
}
