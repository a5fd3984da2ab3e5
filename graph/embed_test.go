package graph

import (
	"reflect"
	"testing"
)

func TestEmbedUndoesLargestComponent(t *testing.T) {
	build := func(edges ...[3]int32) *Graph {
		var b Builder
		for _, e := range edges {
			b.AddWeighted(e[0], e[1], int64(e[2]))
		}
		g, _, err := b.Build(7)
		if err != nil {
			t.Fatal(err)
		}
		return g
	}
	apart := [3]int32{0, 4, 9}
	want := build(apart, [3]int32{1, 5, 2}, [3]int32{5, 3, 3}, [3]int32{3, 1, 4})
	component, vertices, _ := want.LargestComponent()
	if got := build(apart).Embed(component, vertices); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
