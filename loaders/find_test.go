package loaders_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"

	"example.com/pipeline/loaders"
)

// namedGraph is a path with awkward names, and a pair apart from it.
const namedGraph = `graph [
	node [ id 1 label "TP53" ] node [ id 2 label "MDM2" ] node [ id 3 label "Mdm2" ] node [ id 4 label "twin" ] node [ id 5 label "twin" ]
	node [ id 6 label "Jean Valjean" ] node [ id 7 label "Smith, Zoë" ] node [ id 8 label "#tag" ] node [ id 9 label "1" ] node [ id 10 label "=A1" ]
	node [ id 11 label "apart" ] node [ id 12 ]
	edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 4 ] edge [ source 4 target 5 ] edge [ source 5 target 6 ]
	edge [ source 6 target 7 ] edge [ source 7 target 8 ] edge [ source 8 target 9 ] edge [ source 9 target 10 ] edge [ source 11 target 12 ] ]`

func loadNamed(t testing.TB, text string) *loaders.Dataset {
	t.Helper()
	d, err := loaders.Load(t.Context(), strings.NewReader(text), "graph", loaders.Options{})
	if err != nil {
		t.Fatal(err)
	}
	d.Warnings = nil
	return d
}

func TestFind(t *testing.T) {
	d := loadNamed(t, namedGraph)
	for name, want := range map[string]string{
		"1": "1", "TP53": "1", "tp53": "1", " TP53 ": "1", "MDM2": "2", "Mdm2": "3", "SMITH, ZOE\u0308": "7",
		"mdm2":    `"mdm2" fits several vertices: "2", "3"; use one of these identifiers`,
		"twin":    `"twin" fits several vertices: "4", "5"; use one of these identifiers`,
		"TP35":    `the graph has no vertex "TP35"; the nearest: "TP53"`,
		"valjean": `the graph has no vertex "valjean"; the nearest: "Jean Valjean"`,
		"BRCA1":   `the graph has no vertex "BRCA1"; it has names such as "1", labelled "TP53"`,
		"":        `the graph has no vertex ""; it has names such as "1", labelled "TP53"`,
		"apart":   `the vertex "apart" lies outside the largest component`,
	} {
		v, err := d.Find(name)
		got := d.Name(v)
		if err != nil {
			got = err.Error()
		}
		if _, typed := errors.AsType[*loaders.NameError](err); got != want || err != nil && !typed && name != "apart" {
			t.Errorf("%q: got %s (%T), want %s", name, got, err, want)
		}
	}
	if v, err := d.Whole().Find("APART"); err != nil || d.Whole().Name(v) != "11" {
		t.Errorf("in the whole graph: got vertex %d, error %v", v, err)
	}
}

func TestSplitNames(t *testing.T) {
	d := loadNamed(t, namedGraph)
	for file, want := range map[string]string{
		"TP53\nMDM2\n": "TP53/MDM2",
		"\ufeffGene symbol\r\n\r\n# mine\r\n \"TP53\" \r\nMDM2": "TP53/MDM2",
		"\xff\xfe1\x00\t\x002\x00\r\x00\n\x00":                  "1+2",
		"TP53,MDM2\nTP53, 3\nTP53;4\nTP53 5\nTP53\t6,7":         "TP53+MDM2/TP53+3/TP53+4/TP53+5/TP53+6+7",
		"sep=;\ngene;gene2\nTP53;;\n;;\n;MDM2;":                 "TP53/MDM2",
		"Jean Valjean\nSmith, Zoë\n\"Smith, Zoë\",Jean Valjean": "Jean Valjean/Smith, Zoë/Smith, Zoë+Jean Valjean",
		"\"Jean Valjean\" TP53":                                 "Jean Valjean+TP53",
		"#tag\n#tag TP53\n#other\n#N/A":                         "#tag/#tag+TP53/#N/A",
		"\"\",\"x\"\n\"1\",\"MDM2\"\n\"2\",\"twin\"":            "MDM2/twin",
		",0\n0,MDM2\n1,TP53":                                    "MDM2/TP53",
		"['TP53', 'MDM2']\n'=A1\n2.0":                           "TP53+MDM2/=A1/2",
		"My list\nTuesday\nprotein,partner\nTP53,2":             "TP53+2",
		"node7\n0\nTP53":                                        "node7/0/TP53",
		"BRCA1\nTP53 BRCA1\nName Unknown\ngene":                 "BRCA1/TP53+BRCA1/Name Unknown/gene",
		"orf-7\n":                                               "orf-7",
	} {
		var lines, got []string
		if _, err := loaders.ReadLines(t.Context(), strings.NewReader(file), "list", func(_ int, line []byte) { lines = append(lines, string(line)) }); err != nil {
			t.Fatal(err)
		}
		for _, names := range d.SplitNames(lines) {
			if names != nil {
				got = append(got, strings.Join(names, "+"))
			}
		}
		if strings.Join(got, "/") != want {
			t.Errorf("%q: got %q, want %s", file, got, want)
		}
	}
}

const labelledPath = "P1 P2\nP2 P3\nP3 7\n"

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text)) // into memory
	_ = w.Close()
	return b.String()
}

func TestRelabel(t *testing.T) {
	for _, c := range []struct{ table, labels, warning string }{
		{"P1\ta\nP2\tb\n", "a|b||", ""},
		{gzipped("From\tTo\nP1\ta\nP2\tb\nP9\tz\n"), "a|b||", ""},
		{"From\tEntry\tReviewed\tEntry Name\tProtein names\tGene Names\nP1\tP1\treviewed\tA_HUMAN\t\"x, y\tA AA\nP2\tP2\treviewed\tB_HUMAN\tz\t\n", "A|B_HUMAN||", ""},
		{"From\tEntry\tGene Names\tGene Names (primary)\nP1\tQ\tX A\tA\nP2\tQ\tB BB\t\n", "A|B||", ""},
		{"Entry\tGene Names\nP1\tA AA\nP2\tB; BB\n", "A|B||", ""},
		{"P1\tUniProtKB-ID\tA_HUMAN\nP1\tGene_Name\tA\nP1\tGI\t1\nP2\tGene_Name\tB\n", "A|B||", ""},
		{"#string_protein_id\tpreferred_name\tprotein_size\tannotation\nP1\ta\t3\t\"odd; text, here\nP2\tb\t4\tx\n", "a|b||", ""},
		{"\ufeffMy genes;;\r\n\r\nid;name;\r\np1;a, b;\r\n7.0;\"c;\r\n\"\"d\"\"\";\r\nP2;#N/A;\r\n", "a, b|||c;\n\"d\"", ""},
		{",id,shown\n7,P1,a\n8,P2,b\n", "a|b||", ""},
		{"\"id\" \"shown\"\n\"1\" \"P1\" \"a\"\n\"2\" \"P2\" \"b c\"\n", "a|b c||", ""},
		{"id,length,symbol\nP1,100,a\nP2,200,b\n", "a|b||", ""},
		{"P1 Jean Valjean\nP2  b\n", "Jean Valjean|b||", ""},
		{"P1,Jean Valjean\nP2,b\n", "Jean Valjean|b||", ""},
		{"p1,z\nP1,a\nP2,b\nP2,b\n", "a|b||", ""},
		{"P1,a\nP2,b\nP2,c\n", "a|b||", "several labels for 1 of the vertices, first at line 3"},
		{"a,P1\nb,P2\nP3,P3\n", "a|b|P3|", "second column"},
		{"P1,a\nQ2,b\n", "a|||", `labels: the labels name only 1 of the 4 vertices; the table has keys such as "Q2", and the graph has "P2"`},
		{"Q1,a\n", "|||", "only 0 of the 4"},
		{"P1,2-Sep\nP2,b\n", "2-Sep|b||", "date"},
	} {
		d := loadNamed(t, labelledPath)
		named, err := d.Relabel(t.Context(), strings.NewReader(c.table), "labels")
		labels := []string{d.Label(0), d.Label(1), d.Label(2), d.Label(3)}
		warnings := strings.Join(d.Warnings, "\n")
		if err != nil || strings.Join(labels, "|") != c.labels || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" ||
			named != len(slices.DeleteFunc(slices.Clone(labels), func(l string) bool { return l == "" })) {
			t.Errorf("%q: named %d as %q, warnings %q, error %v; want %q and %q", c.table, named, labels, warnings, err, c.labels, c.warning)
		}
	}
}

func TestRelabelRefuses(t *testing.T) {
	for table, want := range map[string]string{
		"P1\nP2\n":                           "labels: a table of labels needs two columns",
		"P1,a\nP2,\"b\nP3,c\n":               "labels:2: a quote is never closed",
		"P1," + strings.Repeat("a", 1<<17):   "labels:1: the label is longer",
		"\nP1," + strings.Repeat("a", 1<<20): "labels:2: the row is longer",
		gzipped("P1,a\n")[:20]:               "cut short",
	} {
		d := loadNamed(t, labelledPath)
		if _, err := d.Relabel(t.Context(), strings.NewReader(table), "labels"); err == nil || !strings.Contains(err.Error(), want) || d.Label(0) != "" {
			t.Errorf("%.30q: got error %v and the label %.30q, want %q", table, err, d.Label(0), want)
		}
	}
}

func TestRelabelFromLabelsKeepsTheEarlierOnes(t *testing.T) {
	d := loadNamed(t, namedGraph)
	whole := d.Whole()
	if named, err := d.Relabel(t.Context(), strings.NewReader("TP53,p53\ntwin,pair\n4,four\napart,far\nMDM2,TP53\n"), "labels"); named != 5 || err != nil {
		t.Fatalf("named %d, error %v", named, err)
	}
	for name, want := range map[string]string{"p53": "1", "four": "4", "pair": "5", "far": "11", "apart": "11", "TP53": "2", "MDM2": "2", "Mdm2": "3"} {
		if v, err := whole.Find(name); err != nil || whole.Name(v) != want {
			t.Errorf("%s: got %s, error %v; want %s", name, whole.Name(v), err, want)
		}
	}
}

func FuzzRelabel(f *testing.F) {
	for _, seed := range []string{"TP53,a\n2,\"b\nc\"\n", "From\tEntry\tGene Names\n1\tQ\tA B\n", ",id,x\n0,1,a\n", "\"a\" \"b\"\n\"1\" \"2\" \"3\"\n", "gene\n['TP53', 2]\n#tag;;\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d := loadNamed(t, namedGraph).Whole()
		if lines := strings.Split(text, "\n"); len(d.SplitNames(lines)) != len(lines) {
			t.Error("SplitNames lost a line")
		}
		named, _ := d.Relabel(t.Context(), strings.NewReader(text), "labels") // a refusal is fine
		for v := range d.InputVertices {
			if u, err := d.Find(d.Name(v)); u != v || err != nil || named > d.InputVertices {
				t.Errorf("after %d labels, vertex %d is found as %d, error %v", named, v, u, err)
			}
		}
	})
}

func BenchmarkFindAThousandInAMillion(b *testing.B) {
	var text strings.Builder
	for v := range 1_000_000 {
		fmt.Fprintf(&text, "ENSP%011d ENSP%011d\n", v, v/2)
	}
	for b.Loop() {
		b.StopTimer()
		d := loadNamed(b, text.String())
		b.StartTimer()
		for v := range 1000 {
			if _, err := d.Find(fmt.Sprintf("ensp%011d", 997*v)); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func ExampleDataset_Relabel() {
	ctx := context.Background()
	d, err := loaders.Load(ctx, strings.NewReader("P04637 Q00987\nP04637 Q09472\n"), "network.txt", loaders.Options{})
	if err != nil {
		log.Fatal(err)
	}
	named, err := d.Relabel(ctx, strings.NewReader("From\tTo\nP04637\tTP53\nQ00987\tMDM2\n"), "genes.tsv")
	if err != nil {
		log.Fatal(err)
	}
	v, _ := d.Find("mdm2")
	fmt.Println(named, d.Name(v), d.Label(v))
	_, err = d.Find("TP35")
	fmt.Println(err)
	// Output:
	// 2 Q00987 MDM2
	// the graph has no vertex "TP35"; the nearest: "TP53"
}
