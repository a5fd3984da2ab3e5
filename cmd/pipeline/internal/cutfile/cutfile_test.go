package cutfile

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"example.com/pipeline/loaders"
)

const (
	// A stray pair comes first, then the path 4-1-3-2-0.
	numbered = "8 9\n4 1\n1 3\n3 2\n2 0\n"
	labelled = `graph [ node [ id 0 label "1" ] node [ id 1 label "Zoë" ] node [ id 2 label "twin" ] node [ id 3 label "twin" ] node [ id 4 label "3" ]
		edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 4 ] ]`
)

func load(t testing.TB, text string) *loaders.Dataset {
	t.Helper()
	d, err := loaders.Load(t.Context(), strings.NewReader(text), "graph", loaders.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestRead(t *testing.T) {
	for _, c := range []struct{ graph, form, file, members, warning string }{
		{numbered, Auto, "0\n0\n1\n1\n0\n0\n0\n", "4 1", "first names"},
		{numbered, Auto, "2\n2\n1\n1\n1", "4 1", "largest component"},
		{numbered, SortedPart, "1\n0\n1\n0\n0\n0\n0\n", "2 0", ""},
		{numbered, Auto, "0\n1\n", "1 0", ""},
		{numbered, Auto, "3\n2\n0\n9\n", "4 1", "leaves out 2"},
		{numbered, Auto, "\ufeffVertex\r\n# module\r\n\r\n \"4\"\t\r\n1", "4 1", ""},
		{numbered, Auto, "4\r1\r", "4 1", ""},
		{numbered, Auto, "\xff\xfe4\x00\n\x001\x00", "4 1", ""},
		{numbered, Auto, "4\x00\n\x001\x00\n\x00", "4 1", ""},
		{numbered, Auto, "vertex,,\n4,,\n,,\n\"1\",,\n\x1a", "4 1", ""},
		{numbered, Auto, "# by hand\n0.0\n0.0\n1.000e+00\n\"1\"\n0;;\n0\n0\n", "4 1", ""},
		{numbered, Auto, "part\n0\n0\n1\n1\n0\n0\n0\n", "4 1", "heading"},
		{labelled, Auto, "Zo\xeb\n0\n", "0 1", "Windows-1252"},
		{labelled, Auto, "sep=,\n# exported\nlabel\nZoe\u0308\n0\n", "0 1", ""},
		{numbered, Names, "0\n0\n0\n", "0", ""},
		{labelled, Auto, "Zoë\n0\n", "0 1", ""},
		{labelled, Auto, "ZOË\n0\n", "0 1", ""},
		{labelled, Auto, "1\n", "1", "taken as identifiers"},
	} {
		d := load(t, c.graph)
		cut, err := Read(t.Context(), strings.NewReader(c.file), "cut", Options{Form: c.form}, d)
		var members []string
		for v, in := range cut.Side {
			if in {
				members = append(members, d.Name(v))
			}
		}
		if err != nil || strings.Join(members, " ") != c.members || !strings.Contains(strings.Join(cut.Warnings, "\n"), c.warning) {
			t.Errorf("%q: got %v, warnings %q, error %v; want %s and %q", c.file, members, cut.Warnings, err, c.members, c.warning)
		}
	}
}

func TestReadRefuses(t *testing.T) {
	for _, c := range []struct{ graph, file, want string }{
		{numbered, "\n", "cut: the file is empty"},
		{numbered, "0\n1\n1\n0\n", "4 part numbers, but the graph has 7"},
		{numbered, "0\n0\n1\n1\n2\n2\n2\n", "cut:5: 2 is a third part"},
		{numbered, "0\n0\n1\nx\n1\n1\n1\n", `cut:4: "x" is not a part number`},
		{numbered, "1\n1\n0\n0\n0\n0\n0\n", "on one side"},
		{numbered, "4\n\n77\n", `cut:3: the graph has no vertex "77"`},
		{numbered, "4\n#N/A\n", `cut:2: the graph has no vertex "#N/A"`},
		{numbered, "4 77\n", `cut:1: the graph has no vertex "77"`},
		{numbered, "x\n0\n1\n1\n0\n0\n0\n", `cut:1: "x" is not a part number`},
		{numbered, "0\n0\n1\n0.5\n1\n1\n1\n", `cut:4: "0.5" is not a part number`},
		{numbered, "\x1f\x8b\x08", "gzip stream is cut short"},
		{labelled, "twin\n", "several vertices"},
		{labelled, "1\nZoë\n", "list identifiers only"},
	} {
		if _, err := Read(t.Context(), strings.NewReader(c.file), "cut", Options{Form: Auto}, load(t, c.graph)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got error %v, want %q", c.file, err, c.want)
		}
	}
}

func TestEveryCutComesBack(t *testing.T) {
	for _, text := range []string{numbered, labelled, "0 1\n", "x #a\nx name\nx \x1b[m\nx a\\n\nx y\"\n"} {
		d := load(t, text)
		n := d.Graph.Vertices()
		for bits := 1; bits < 1<<n-1; bits++ {
			side := make([]bool, n)
			for v := range side {
				side[v] = bits>>v&1 == 1
			}
			d.Graph.Orient(side)
			for _, write := range []func(io.Writer, *loaders.Dataset, []bool) error{WritePart, WriteNames} {
				var file bytes.Buffer
				if err := write(&file, d, side); err != nil {
					t.Fatal(err)
				}
				written := file.String()
				if cut, err := Read(t.Context(), &file, "cut", Options{Form: Auto}, d); err != nil || !slices.Equal(cut.Side, side) || strings.Contains(written, "\x1b") {
					t.Fatalf("%q of %q: got %v, error %v; want %v", written, text, cut.Side, err, side)
				}
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for i, seed := range []string{"0\n0\n1\n1\n0\n0\n0\n", "Zoë\n0\n", "vertex,\n\"4\",\n# x\n", "part\n1.0\n1\n0\n0\n0\n", "4 1\n3 2 0\n", "node,cluster\n4,a\n1,a\n"} {
		f.Add(seed, uint8(i))
	}
	graphs := []*loaders.Dataset{load(f, numbered), load(f, labelled)}
	f.Fuzz(func(t *testing.T, file string, choice uint8) {
		d, form := graphs[choice%2], Forms[int(choice/2)%len(Forms)]
		cut, err := Read(t.Context(), strings.NewReader(file), "cut", Options{Form: form}, d)
		if err == nil && cut.Clusters == nil && (len(cut.Side) != d.Graph.Vertices() || !slices.Contains(cut.Side, true) || !slices.Contains(cut.Side, false)) {
			t.Errorf("%v is no cut", cut.Side)
		}
	})
}
