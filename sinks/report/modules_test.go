package report

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/pipeline/sinks"
)

// withModules returns a dataset whose modules are runs of size vertices, each
// starting step after the one before.
func withModules(t *testing.T, p sinks.Partition, modules, size, step int) Dataset {
	t.Helper()
	var (
		clusters []sinks.Cluster
		rows     []sinks.Module
		members  []sinks.ModuleMember
		sketches bytes.Buffer
	)
	for i := range modules {
		c := sinks.Cluster{ModuleID: strconv.Itoa(i), Graph: p.Graph, Name: p.Name}
		for v := range size {
			c.Members = append(c.Members, i*step+v)
		}
		row := sinks.Module{ModuleID: c.ModuleID, Search: "all", Rank: modules - i}
		c.Measure(&row)
		clusters, rows, members = append(clusters, c), append(rows, row), slices.AppendSeq(members, c.ModuleMembers())
	}
	if err := WriteModuleSketches(&sketches, clusters); err != nil {
		t.Fatal(err)
	}
	return Dataset{
		Graphs:  table(slices.Values([]sinks.Graph{{InputVertices: p.Graph.Vertices()}})),
		Modules: table(slices.Values(rows)), ModuleMembers: table(slices.Values(members)), ModuleSketches: sketches.Bytes(),
	}
}

func TestModulesComeBestFirstWithTheGraphsEdges(t *testing.T) {
	p := randomCut(t, 130, 400, 1)
	var s section
	if err := s.read(withModules(t, p, 12, 15, 9)); err != nil {
		t.Fatal(err)
	}
	if found := s.Searches[0]; found.Covered != 114 || found.Uncovered() != 16 {
		t.Errorf("%d vertices are in a module, and %d in none", found.Covered, found.Uncovered())
	}
	data := s.Searches[0].Data()
	vertexAt := func(index int) int { v, _ := strconv.Atoi(data.Vertices[index][0]); return v }
	for place, m := range data.Modules {
		if m.Rank != place+1 || len(m.Neighbours) != maxNeighbours {
			t.Errorf("module %d has rank %d and %d neighbours", place+1, m.Rank, len(m.Neighbours))
		}
		drawn, pair := slices.Concat(m.Members, m.Neighbours), 0
		for i, v := range drawn {
			for j, u := range drawn[:i] {
				want := j < len(m.Members) && slices.Contains(p.Graph.Neighbors(vertexAt(v)), int32(vertexAt(u)))
				if got := m.Edges[pair/8]>>(pair%8)&1 == 1; got != want {
					t.Errorf("module %d: the edge %d-%d is %v", m.Rank, vertexAt(v), vertexAt(u), got)
				}
				pair++
			}
		}
	}
}

func TestModulesThatDoNotFitThePageAreCounted(t *testing.T) {
	p := randomCut(t, 7000, 0, 1)
	p.Name = func(v int) string { return strconv.Itoa(v) + strings.Repeat("<", maxName) }
	if page := pageOf(t, withModules(t, p, 700, 10, 10)); len(page) > moduleBytes+500_000 || !strings.Contains(page, "of 700 modules") {
		t.Errorf("the page has %d bytes, or does not say that its list is partial", len(page))
	}
}

func TestModulesThatDisagreeWithTheirMembersAreRefused(t *testing.T) {
	p := randomCut(t, 30, 30, 1)
	for want, damage := range map[string]func(*Dataset){
		"has size 5, but 0 members":         func(d *Dataset) { d.ModuleMembers = nil },
		"the sketch of module 0 is damaged": func(d *Dataset) { d.ModuleSketches = []byte(`{"modules":{"0":{"edges":""}}}`) },
		"upgrade pipeline":                  func(d *Dataset) { d.ModuleSketches = []byte(`{"format_version":2}`) },
	} {
		d := withModules(t, p, 1, 5, 0)
		damage(&d)
		if err := new(section).read(d); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}

func TestASearchThatFoundNothingSaysSo(t *testing.T) {
	d := withModules(t, randomCut(t, 10, 0, 1), 0, 0, 0)
	d.Searches = []string{"all"}
	if page := pageOf(t, d); !strings.Contains(page, "No module was found") || strings.Contains(page, "Best cut") {
		t.Error("the page is silent about the search, or tells of a cut")
	}
}
