package loaders

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"html"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/arrow/memory"
	"github.com/parquet-go/parquet-go"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"example.com/pipeline/loaders/internal/slice"
)

// A model is a connected graph with loops and repeats, as a file would list it.
type model struct {
	names    []string
	edges    []modelEdge
	weighted bool
}

type modelEdge struct {
	u, v   int
	weight float64
}

func randomGraph(seed uint64, names []string, weighted bool) model {
	r := rand.New(rand.NewPCG(seed, 0))
	m := model{names: names, weighted: weighted}
	for v := 1; v < len(names); v++ {
		m.edges = append(m.edges, modelEdge{v, r.IntN(v), 0}, modelEdge{r.IntN(len(names)), r.IntN(len(names)), 0})
	}
	for i := range m.edges {
		m.edges[i].weight = float64(1+r.IntN(999)) / 100
	}
	r.Shuffle(len(m.edges), func(i, j int) { m.edges[i], m.edges[j] = m.edges[j], m.edges[i] })
	return m
}

func numberNames(n int) (names []string) {
	for v := range n {
		names = append(names, strconv.Itoa(v+1))
	}
	return names
}

// simple returns the heaviest edge between each pair of vertices.
func (m model) simple() map[[2]int]float64 {
	edges := map[[2]int]float64{}
	for _, e := range m.edges {
		if pair := [2]int{min(e.u, e.v), max(e.u, e.v)}; e.u != e.v {
			edges[pair] = max(edges[pair], e.weight)
		}
	}
	return edges
}

func (m model) want() string {
	var edges []string
	for pair, weight := range m.simple() {
		a, b := m.names[pair[0]], m.names[pair[1]]
		edge := min(a, b) + "~" + max(a, b)
		if m.weighted {
			edge += fmt.Sprint("=", weight)
		}
		edges = append(edges, edge)
	}
	slices.Sort(edges)
	return strings.Join(edges, " ")
}

// lines formats each edge's source, target and weight.
func (m model) lines(format string, escape func(string) string) string {
	var out strings.Builder
	for _, e := range m.edges {
		fmt.Fprintf(&out, format, escape(m.names[e.u]), escape(m.names[e.v]), e.weight)
	}
	return out.String()
}

func (m model) nodes(format string) string {
	var out strings.Builder
	for _, name := range m.names {
		fmt.Fprintf(&out, format, html.EscapeString(name))
	}
	return out.String()
}

func asIs(name string) string { return name }

func (m model) edgeList() string { return m.lines("%s %s %v\n", asIs) }

func (m model) table(delimiter rune) string {
	var out strings.Builder
	w := csv.NewWriter(&out)
	w.Comma = delimiter
	records := [][]string{{"Weight", "Source", "Target"}}
	for _, e := range m.edges {
		weight := fmt.Sprint(e.weight)
		if delimiter == ';' {
			weight = strings.Replace(weight, ".", ",", 1)
		}
		records = append(records, []string{weight, m.names[e.u], m.names[e.v]})
	}
	check(w.WriteAll(records))
	return out.String()
}

func (m model) metis() string {
	lines, edges := make([]string, len(m.names)), m.simple()
	for pair, weight := range edges {
		lines[pair[0]] += fmt.Sprint(pair[1]+1, " ", weight, " ")
		lines[pair[1]] += fmt.Sprint(pair[0]+1, " ", weight, " ")
	}
	return fmt.Sprintf("%d %d 1\n%s\n", len(lines), len(edges), strings.Join(lines, "\n"))
}

func (m model) parquet() string {
	type row struct {
		Source string `parquet:"source,dict"`
		Target string `parquet:"target,optional"`
		Weight float64
	}
	var rows []row
	for _, e := range m.edges {
		rows = append(rows, row{m.names[e.u], m.names[e.v], e.weight})
	}
	var out bytes.Buffer
	check(parquet.Write(&out, rows, parquet.MaxRowsPerRowGroup(25)))
	return out.String()
}

func (m model) record() arrow.Record {
	schema := arrow.NewSchema([]arrow.Field{
		{Name: "from", Type: &arrow.DictionaryType{IndexType: arrow.PrimitiveTypes.Int32, ValueType: arrow.BinaryTypes.String}},
		{Name: "to", Type: arrow.BinaryTypes.LargeString},
		{Name: "weight", Type: arrow.PrimitiveTypes.Float64},
	}, nil)
	b := array.NewRecordBuilder(memory.DefaultAllocator, schema)
	for _, e := range m.edges {
		check(b.Field(0).(*array.BinaryDictionaryBuilder).AppendString(m.names[e.u]))
		b.Field(1).(*array.LargeStringBuilder).Append(m.names[e.v])
		b.Field(2).(*array.Float64Builder).Append(e.weight)
	}
	return b.NewRecord()
}

func (m model) arrow() string {
	var out bytes.Buffer
	record := m.record()
	w := ipc.NewWriter(&out, ipc.WithSchema(record.Schema()))
	check(w.Write(record))
	check(w.Close())
	return out.String()
}

var awkwardNames = []string{
	"7", "007", "-7", "7.5", "1e3", "0", "900000000000000000", "18446744073709551616", "source", "graph", "e", "C#", "50%", "é", "Œuvre", "€", "東京", "Ж", "🙂",
	"a,b", "a;b", "a|b", "f(x)", "it's", "R&D", "&amp;", "<b>", "[x]", "{y}", `back\`, "New York", " padded", "tab\there", `"quoted"`, `5" disk`, "two\nlines", "#tag",
}

// A writer writes one format, given names without the characters that it cannot hold.
var writers = []struct {
	format, forbidden string
	numbered          bool
	weight            string
	write             func(model) string
}{
	{"edgelist", " \t\n\"#", false, "3", model.edgeList},
	{"edgelist", "\t\n#", false, "weight", func(m model) string {
		return m.lines("%s %s {'weight': %v}\n", func(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` })
	}},
	{"csv", "", false, "weight", func(m model) string { return m.table(',') }},
	{"csv", "", false, "weight", func(m model) string { return m.table(';') }},
	{"tsv", "", false, "weight", func(m model) string { return m.table('\t') }},
	{"mitab", " \t\n\"#|(", false, "score", func(m model) string {
		return dipHeader + "\n" + m.lines(mitabRow("%s|x:1", "%s", "7", "7", "miscore:%v")+"\n", asIs)
	}},
	{"biogrid", " \t\n\"", false, "score", func(m model) string {
		return biogridHeader + m.lines("1\t-\t-\t%s\t%s\tA\tB\t7\t7\t%v\t-\n", asIs)
	}},
	{"string", " \t\n\"#", false, "score", func(m model) string { return "protein1 protein2 combined_score\n" + m.edgeList() }},
	{"gml", "", false, "weight", func(m model) string {
		return "graph [\n" + m.lines("edge [ source \"%s\" target \"%s\" weight %v ]\n", html.EscapeString) + m.nodes("node [ id \"%s\" ]\n") + "]"
	}},
	{"graphml", "", false, "weight", func(m model) string {
		return "<graphml>" + xmlKey + "<graph>\n" + m.nodes("<node id=\"%s\"/>\n") +
			m.lines("<edge source=\"%s\" target=\"%s\"><data key=\"d0\">%v</data></edge>\n", html.EscapeString) + "</graph></graphml>"
	}},
	{"dimacs", "", true, "weight", func(m model) string {
		return fmt.Sprintln("p edge", len(m.names), len(m.edges)) + m.lines("e %s %s %v\n", asIs)
	}},
	{"metis", "", true, "weight", model.metis},
	{"mtx", "", true, "weight", func(m model) string {
		return banner + "real general\n" + fmt.Sprintln(len(m.names), len(m.names), len(m.edges)) + m.edgeList()
	}},
	{"parquet", "", false, "weight", model.parquet},
	{"arrow", "", false, "weight", model.arrow},
}

var encodings = []encoding.Encoding{
	unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
}

// Nothing but the content says what the file is.
func TestARandomGraphComesBackFromEveryForm(t *testing.T) {
	seed := uint64(0)
	for _, w := range writers {
		for _, e := range encodings {
			names := slice.Filter(awkwardNames, func(name string) bool {
				_, err := e.NewEncoder().String(name)
				return err == nil && !strings.ContainsAny(name, w.forbidden)
			})
			if w.numbered {
				names = numberNames(30)
			}
			for _, wrapper := range append(slices.Sorted(maps.Keys(packers)), "none") {
				seed++
				m, o := randomGraph(seed, names, seed%2 == 0), Options{}
				if m.weighted {
					o.Weight = w.weight
				}
				content := w.write(m)
				if f, _ := formatNamed(w.format); !f.Binary {
					content = must(e.NewEncoder().String(strings.ReplaceAll(content, "\n", []string{"\n", "\r\n", "\r"}[seed%3])))
				}
				if pack := packers[wrapper]; pack != nil {
					content = pack(content)
				}
				d, err := load(content, "-", o)
				if err != nil {
					t.Errorf("seed %d, %s in %v in %s: %v", seed, w.format, e, wrapper, err)
				} else if got := edgesOf(d); got != m.want() || d.Format != w.format || d.Components != 1 {
					t.Errorf("seed %d, %s in %v in %s: read as %s\n%q\nwant\n%q", seed, w.format, e, wrapper, d.Format, got, m.want())
				}
			}
		}
	}
}
