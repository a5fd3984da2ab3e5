package loaders

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/dsnet/compress/bzip2"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"example.com/pipeline/loaders/internal/limit"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func packer(open func(io.Writer) io.WriteCloser) func(string) string {
	return func(content string) string {
		var out bytes.Buffer
		w := open(&out)
		must(io.WriteString(w, content))
		check(w.Close())
		return out.String()
	}
}

var packers = map[string]func(string) string{
	"gzip":  packer(func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) }),
	"bzip2": packer(func(w io.Writer) io.WriteCloser { return must(bzip2.NewWriter(w, nil)) }),
	"zstd": packer(func(w io.Writer) io.WriteCloser {
		return must(zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<16)))
	}),
	"xz":  packer(func(w io.Writer) io.WriteCloser { return must(xz.WriterConfig{DictCap: 1 << 16}.NewWriter(w)) }),
	"zip": func(content string) string { return zipOf("data", content) },
	"tar": func(content string) string { return tarOf("data", content) },
}

// zipOf and tarOf take names and contents in turn.
func zipOf(files ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		must(io.WriteString(must(w.Create(files[i])), files[i+1]))
	}
	check(w.Close())
	return out.String()
}

func tarOf(files ...string) string {
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		check(w.WriteHeader(&tar.Header{Name: files[i], Size: int64(len(files[i+1]))}))
		must(io.WriteString(w, files[i+1]))
	}
	check(w.Close())
	return out.String()
}

func TestArchives(t *testing.T) {
	const edges, note = "1 2\n2 3\n", "These are the edges of a small network.\nPlease cite the people who made it.\n"
	gml, gz := "graph ["+gmlNodes+gmlEdges+"]", packers["gzip"]
	two := zipOf("d/a.txt", "7 8\n", "d/b.txt", edges)
	conform(t, []form{
		{about: "a graph and its credit", content: zipOf("x.txt", "Credit", "x.gml", gml), format: "gml", edges: path123, warning: `passed over "x.txt"`},
		{about: "a graph and a note", content: zipOf("about.txt", note, "README", "Hello", "x.txt", edges), edges: path123, warning: "about.txt"},
		{about: "from a Mac", content: zipOf("d/", "", "__MACOSX/d/._x.txt", "\x00", "d/.DS_Store", "\x00", "d/x.txt", edges), edges: path123},
		{about: "two graphs", content: two, refusal: `set member to one of "d/a.txt", "d/b.txt"`},
		{about: "a member by path", content: two, options: Options{Member: "d/b.txt"}, edges: path123},
		{about: "a member by name", content: two, options: Options{Member: "B.txt"}, edges: path123},
		{about: "no such member", content: two, options: Options{Member: "c"}, refusal: `has no "c"`},
		{about: "no archive", content: edges, options: Options{Member: "c"}, refusal: "not a zip"},
		{about: "an empty archive", content: zipOf(), refusal: "the archive is empty"},
		{about: "a fault in a member", content: zipOf("x.txt", "1 2\n3\n4 5\n"), refusal: `f (member "x.txt"):2:`},
		{about: "an office document", content: zipOf("[Content_Types].xml", "", "word/document.xml", ""), refusal: "a spreadsheet"},
		{about: "KONECT", content: gz(tarOf("x/README.x", note, "x/meta.x", "name: x", "x/out.x", edges)), edges: path123, warning: "x/out.x"},
		{about: "joined streams", content: gz("1 2\n") + gz("2 3\n"), edges: path123},
		{about: "wrapped twice", content: zipOf("x.gz", gz(edges)), edges: path123},
		{about: "wrapped too often", content: gz(gz(gz(gz(gz(edges))))), refusal: "more than 4 times"},
		{about: "a name that lies", content: edges, name: "x.zip.gz", edges: path123},
	})
}

func TestDamagedWrappersAreRefused(t *testing.T) {
	content := randomGraph(1, numberNames(300), false).edgeList()
	for name, pack := range packers {
		packed := pack(content)
		for _, size := range []int{len(packed) / 2, len(packed) - 1} {
			if name != "tar" || size < len(content) { // a tar file ends in padding
				_, err := load(packed[:size], "f", Options{})
				wantError(t, err, "the "+name+" stream is cut short")
			}
		}
		flipped := []byte(packed)
		flipped[len(flipped)/2] ^= 4
		if _, err := load(string(flipped), "f", Options{}); err == nil && name != "tar" { // which has no checksum
			t.Errorf("a flipped bit in %s went unseen", name)
		}
	}
}

func TestAReadErrorIsNoEndOfFile(t *testing.T) {
	long := strings.Repeat("1 2\n", limit.HeadBytes/3)
	for _, start := range []string{"", "1 2\n", long, "p edge 2 1\n" + long, "graph [" + strings.Repeat("a 1 ", limit.HeadBytes/3), packers["gzip"](long)[:600], "PK\x03\x04" + long} {
		_, err := Load(t.Context(), io.MultiReader(strings.NewReader(start), iotest.ErrReader(io.ErrUnexpectedEOF)), "f", Options{})
		if wantError(t, err, "f: cannot read the file"); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%v does not wrap the reader's error", err)
		}
	}
}

func TestLoadReadsToTheEndAndLeavesNoFile(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	for name, pack := range packers {
		r := strings.NewReader(pack("1 2\n"))
		if _, err := Load(t.Context(), iotest.OneByteReader(r), "f", Options{}); err != nil || r.Len() > 0 {
			t.Errorf("%s: %d bytes are left, and the error is %v", name, r.Len(), err)
		}
	}
	if left := must(os.ReadDir(folder)); len(left) > 0 {
		t.Errorf("left behind %v", left)
	}
}

type endless func() string

func (e endless) Read(p []byte) (int, error) { return copy(p, e()), nil }

func TestCancellationStopsALoad(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reads := 0
	_, err := Load(ctx, endless(func() string {
		if reads++; reads == limit.HeadBytes/2 {
			cancel()
		}
		return "1 2\n"
	}), "f", Options{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestLimits(t *testing.T) {
	nines := strings.Repeat("9", 4096)
	for start, want := range map[string]string{
		"":                 "no row ends within the first 1 MiB",
		"1 2\n2 3\n":       "f:3: the line is longer than the limit",
		"graph [ label \"": "longer than the limit",
	} {
		_, err := Load(t.Context(), io.MultiReader(strings.NewReader(start), endless(func() string { return nines })), "f", Options{})
		wantError(t, err, want)
	}
	conform(t, []form{
		{about: "a long name", content: "a b\nb " + strings.Repeat("c", limit.Name+1), refusal: "f:2: the name"},
		{about: "many columns", content: "a,b\nb,c\n" + strings.Repeat("c,", limit.Columns+1), refusal: "f:3: the row has more"},
		{about: "a bomb", content: strings.Repeat(packers["gzip"](strings.Repeat("# "+nines+"\n", 256)), 70), refusal: "limit"},
	})
}
