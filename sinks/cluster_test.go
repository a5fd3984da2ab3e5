package sinks

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"example.com/pipeline/graph"
)

func TestClusterAgreesWithAFullRecount(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 300 {
		n := 2 + random.IntN(20)
		var b graph.Builder
		for range random.IntN(4 * n) {
			if u, v := random.Int32N(int32(n)), random.Int32N(int32(n)); trial%2 == 0 {
				b.Add(u, v)
			} else {
				b.AddWeighted(u, v, 1+random.Int64N(9))
			}
		}
		g, _, err := b.Build(n)
		if err != nil {
			t.Fatal(err)
		}
		c := Cluster{Graph: g, Members: random.Perm(n)[:1+random.IntN(n)], Name: strconv.Itoa, Scale: 4}
		side := make([]bool, n)
		for _, v := range c.Members {
			side[v] = true
		}
		score := g.Score(side)
		want := Module{Size: len(c.Members), Cut: float64(score.Cut) / 4}
		if score.Cut > 0 {
			want.Conductance = score.Conductance()
		}
		var rows []ModuleMember
		for _, v := range c.Members {
			rows = append(rows, ModuleMember{Vertex: strconv.Itoa(v), Degree: float64(g.Degree(v)) / 4, CutDegree: float64(g.CutDegree(v, side)) / 4})
			want.Volume += float64(g.Degree(v)) / 4
			for _, u := range g.Neighbors(v) {
				if side[u] {
					want.Density++
				}
			}
		}
		want.Density /= float64(max(1, want.Size*(want.Size-1)))
		var got Module
		if c.Measure(&got); got != want {
			t.Fatalf("trial %d: got %+v, want %+v", trial, got, want)
		}
		if got := slices.Collect(c.ModuleMembers()); !slices.Equal(got, rows) {
			t.Fatalf("trial %d: got %v, want %v", trial, got, rows)
		}
		if got := c.ProfilePoint(); got != (ProfilePoint{"", want.Size, want.Conductance, want.Cut, want.Volume, nil}) {
			t.Fatalf("trial %d: the point is %+v, the module %+v", trial, got, want)
		}
	}
}
