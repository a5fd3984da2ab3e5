package loaders

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/slice"
)

// fuzz holds a parser to its promises on any bytes: a sound dataset or a
// printable error, in bounded memory. The formats are those it is made to read
// as, and "" lets it find one.
func fuzz(f *testing.F, seeds []form, formats ...string) {
	for i, seed := range seeds {
		f.Add(seed.content, uint8(i%len(formats)), seed.options.Weight != "", uint8(0))
	}
	f.Fuzz(func(t *testing.T, content string, format uint8, weighted bool, more uint8) {
		o := []Options{{}, {Header: new(true)}, {Header: new(false)}, {SourceColumn: "3", TargetColumn: "1"}, {MinScore: new(0.5)}, {Taxon: 7}, {Comment: "none"}, {Delimiter: "tab"}}[more%8]
		if format >= 128 {
			o.Bipartite, o.Repeats = new(format >= 192), "sum"
		}
		if o.Format = formats[int(format)%len(formats)]; weighted {
			o.Weight = []string{"weight", "value", "score", "3"}[more/8%4]
		}
		var d *Dataset
		var err error
		if used := allocated(func() { d, err = load(content, []string{"f", "f.graph"}[more/128], o) }); used > 2*limit.Window {
			t.Errorf("allocated %d bytes", used)
		}
		if err != nil {
			if !utf8.ValidString(err.Error()) || strings.ContainsFunc(err.Error(), func(r rune) bool { return r < ' ' }) {
				t.Errorf("the error is not printable: %q", err)
			}
			return
		}
		checkDataset(t, d)
		for v := range d.Graph.Vertices() {
			if !utf8.ValidString(d.Name(v) + " " + d.Label(v)) {
				t.Errorf("vertex %q, %q is not UTF-8", d.Name(v), d.Label(v))
			}
		}
	})
}

func about(prefix string, forms []form) []form {
	return slice.Filter(forms, func(f form) bool { return strings.HasPrefix(f.about, prefix) })
}

func FuzzTable(f *testing.F) {
	fuzz(f, slices.Concat(edgeListForms, delimitedForms, weightForms), "edgelist", "csv", "tsv")
}
func FuzzProteins(f *testing.F)     { fuzz(f, proteinForms, "mitab", "biogrid", "string", "") }
func FuzzGML(f *testing.F)          { fuzz(f, gmlForms, "gml") }
func FuzzGraphML(f *testing.F)      { fuzz(f, graphmlForms, "graphml") }
func FuzzDIMACS(f *testing.F)       { fuzz(f, about("DIMACS", numberedForms), "dimacs") }
func FuzzMETIS(f *testing.F)        { fuzz(f, about("METIS", numberedForms), "metis") }
func FuzzMatrixMarket(f *testing.F) { fuzz(f, about("Matrix", numberedForms), "mtx") }

// FuzzAnyFile covers the wrappers, the encodings and the finding of the format.
func FuzzAnyFile(f *testing.F) {
	seeds := []form{{content: zipOf("x.txt", "A note", "x.gml", "graph []")}}
	for _, pack := range packers {
		seeds = append(seeds, form{content: pack("1 2\n")})
	}
	fuzz(f, append(seeds, slices.Concat(allForms()...)...), "")
}

// FuzzArrow covers the checks that stand before the Arrow library.
func FuzzArrow(f *testing.F) {
	m := randomGraph(1, numberNames(4), true)
	fuzz(f, []form{{content: m.arrow()}, {content: arrowFile(f, m)}}, "arrow")
}
