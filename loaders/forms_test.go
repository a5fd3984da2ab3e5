package loaders

import (
	"cmp"
	"strings"
	"testing"
)

// A form is a small file as someone might have it, and what it must give.
type form struct {
	about   string
	content string
	name    string
	options Options
	format  string // unchecked if empty
	edges   string // as edgesOf writes them
	warning string // part of a warning; if empty, there must be none
	refusal string // part of the error, in place of the above
}

const (
	path123 = "1~2 2~3"
	pathABC = "a~b b~c"
)

// conform is the suite that every format passes.
func conform(t *testing.T, forms []form) {
	t.Helper()
	for _, f := range forms {
		t.Run(f.about, func(t *testing.T) {
			d, err := load(f.content, cmp.Or(f.name, "f"), f.options)
			if f.refusal != "" {
				wantError(t, err, f.refusal)
				return
			} else if err != nil {
				t.Fatal(err)
			}
			if got := edgesOf(d); got != f.edges || f.format != "" && d.Format != f.format {
				t.Errorf("read %q as %s, want %q as %s", got, d.Format, f.edges, f.format)
			}
			if got := strings.Join(d.Warnings, "\n"); !strings.Contains(got, f.warning) || f.warning == "" && got != "" {
				t.Errorf("the warnings are %q, want %q", got, f.warning)
			}
			checkDataset(t, d)
		})
	}
}

// checkDataset checks what holds for any dataset.
func checkDataset(t *testing.T, d *Dataset) {
	t.Helper()
	g, seen := d.Graph, map[string]bool{}
	if _, _, components := g.LargestComponent(); components != 1 || g.Edges() == 0 {
		t.Errorf("the graph has %d components and %d edges", components, g.Edges())
	}
	outside := d.InputEdges - d.SelfLoops - d.DuplicateEdges - g.Edges()
	if outside < 0 || d.Components == 1 && (outside != 0 || d.InputVertices != g.Vertices()) || d.InputVertices < g.Vertices()+d.Components-1 {
		t.Errorf("the counts do not add up: %+v", d)
	}
	for v := range g.Vertices() {
		if name := d.Name(v); name == "" || seen[name] || name != d.InputName(d.Position(v)) || v > 0 && d.Position(v) <= d.Position(v-1) {
			t.Fatalf("vertex %d has the name %q and the position %d", v, name, d.Position(v))
		}
		seen[d.Name(v)] = true
	}
}

func allForms() [][]form {
	return [][]form{edgeListForms, delimitedForms, weightForms, proteinForms, gmlForms, graphmlForms, numberedForms, textForms, foreignForms}
}

func TestEdgeLists(t *testing.T)       { conform(t, edgeListForms) }
func TestDelimitedTables(t *testing.T) { conform(t, delimitedForms) }
func TestWeights(t *testing.T)         { conform(t, weightForms) }
func TestProteinTables(t *testing.T)   { conform(t, proteinForms) }
func TestGML(t *testing.T)             { conform(t, gmlForms) }
func TestGraphML(t *testing.T)         { conform(t, graphmlForms) }
func TestNumberedFormats(t *testing.T) { conform(t, numberedForms) }
func TestText(t *testing.T)            { conform(t, textForms) }
func TestForeignFiles(t *testing.T)    { conform(t, foreignForms) }
