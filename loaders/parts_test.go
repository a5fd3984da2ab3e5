package loaders

import (
	"fmt"
	"io"
	"strings"
	"testing"
)

func loadParts(t *testing.T, o Options, contents ...string) (*Dataset, error) {
	var parts []Part
	for i, content := range contents {
		parts = append(parts, Part{fmt.Sprint("part-", i), func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }})
	}
	return LoadParts(t.Context(), parts, "d", o)
}

func TestParts(t *testing.T) {
	type edge struct{ Src, Dst string }
	type other struct{ Dst, Src string }
	for _, c := range []struct {
		parts            []string
		warning, refusal string
	}{
		{parts: []string{"from,to\na,b\n", "from,to\nb,c\n"}},
		{parts: []string{"", "from,to\n", "from,to\na,b\n", "\n", "from,to\n", packers["gzip"]("b,c\n")}},
		{parts: []string{"a b\n", "b c\n"}},
		{parts: []string{parquetOf[edge](), parquetOf(edge{"a", "b"}), parquetOf[edge](), parquetOf(edge{"b", "c"})}},
		{parts: []string{"from,to\na,b\n", "from,to\nb,c\nc,\n"}, warning: `first at line 3 of "part-1"`},
		{parts: []string{"from,to\na,b\n", "id,name\n1,a\n2,b\n"}, refusal: "d/part-1:1: this part has the columns"},
		{parts: []string{"from,to,w\na,b,1\n", "w,from,to\n1,b,c\n"}, refusal: "not one table"},
		{parts: []string{parquetOf(edge{"a", "b"}), parquetOf(other{"b", "c"})}, refusal: "not one table"},
		{parts: []string{parquetOf(edge{"a", "b"}), "b,c\n"}, refusal: "d/part-1: this part is text"},
		{parts: []string{"a,b\n", parquetOf(edge{"a", "b"})}, refusal: "d/part-1: this part is parquet"},
		{parts: []string{"p edge 2 1\ne 1 2\n"}, refusal: "this part is dimacs"},
		{parts: []string{"a b\n", packers["gzip"]("b c\n")[:20]}, refusal: "d/part-1: the gzip stream is cut short"},
		{parts: []string{"", ""}, refusal: "no part with a row"},
	} {
		d, err := loadParts(t, Options{}, c.parts...)
		if c.refusal != "" {
			wantError(t, err, c.refusal)
		} else if err != nil {
			t.Errorf("%q: %v", c.parts, err)
		} else if warnings := strings.Join(d.Warnings, "\n"); edgesOf(d) != pathABC || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%q gives %s with the warnings %q", c.parts, edgesOf(d), warnings)
		}
	}
}

func TestIsPart(t *testing.T) {
	for path, want := range map[string]bool{
		"part-0.csv": true, "day=1/000000_0": true, "_c0=1/data_0.parquet": true,
		"_SUCCESS": false, ".part-0.crc": false, "_temporary/0/part-0": false, "day=1_$folder$": false, "day=1/": false,
	} {
		if IsPart(path) != want {
			t.Errorf("%s: want %v", path, want)
		}
	}
}
