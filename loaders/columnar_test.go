package loaders

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/parquet-go/parquet-go"

	"example.com/pipeline/loaders/internal/limit"
)

func parquetOf[Row any](rows ...Row) string {
	var out bytes.Buffer
	check(parquet.Write(&out, rows))
	return out.String()
}

func arrowFile(t testing.TB, m model) string {
	t.Helper()
	file, record := must(os.Create(filepath.Join(t.TempDir(), "f"))), m.record()
	w := must(ipc.NewFileWriter(file, ipc.WithSchema(record.Schema()), ipc.WithLZ4()))
	check(w.Write(record))
	check(w.Close())
	check(file.Close())
	return string(must(os.ReadFile(file.Name())))
}

func TestColumnarTables(t *testing.T) {
	type mixed struct {
		Tags []string
		Src  *int32
		Dst  float64
		Cost int64 `parquet:"cost,decimal(2:10)"`
	}
	type unsigned struct{ A, B uint64 }
	type nested struct{ A, B []int }
	table := parquetOf(mixed{nil, new(int32(1)), 2, 150}, mixed{nil, nil, 9, 1}, mixed{[]string{"x", "y"}, new(int32(2)), 3, 25}, mixed{nil, new(int32(8)), math.NaN(), 1})
	m := randomGraph(1, numberNames(5), false)
	stream, file := m.arrow(), arrowFile(t, m)
	conform(t, []form{
		{about: "nulls and floats", content: table, format: "parquet", edges: path123, warning: "skipped 2 rows, first at row 2"},
		{about: "decimal weights", content: table, options: Options{Weight: "cost"}, edges: "1~2=1.5 2~3=0.25", warning: "skipped"},
		{about: "unsigned", content: parquetOf(unsigned{1, math.MaxUint64}), edges: "1~18446744073709551615"},
		{about: "lists", content: parquetOf(nested{[]int{1}, []int{2}}), refusal: `column "A" is of type "nested"`},
		{about: "no such column", content: table, options: Options{Weight: "9"}, refusal: "there is no column 9"},
		{about: "no rows", content: parquetOf[unsigned](), refusal: "no edges"},
		{about: "Parquet cut short", content: table[:len(table)-1], refusal: "cut short"},
		{about: "Parquet called CSV", content: table, options: Options{Format: "csv"}, refusal: "this is parquet"},
		{about: "text called Parquet", content: "1 2\n", options: Options{Format: "parquet"}, refusal: "does not start"},
		{about: "an Arrow file", content: file, format: "arrow", edges: m.want()},
		{about: "an Arrow file cut short", content: file[:len(file)-1], refusal: "cut short"},
		{about: "an Arrow stream cut short", content: stream[:len(stream)-20], refusal: "cut short"},
		{about: "an Arrow stream without its end", content: stream[:len(stream)-8], edges: m.want(), warning: "end mark"},
		{about: "two Arrow streams", content: stream + stream, refusal: "more follows"},
	})
}

// The libraries trust the lengths in a file, and a lack of memory is fatal.
func TestADamagedByteInAColumnarFileCostsLittle(t *testing.T) {
	m := randomGraph(1, numberNames(4), false)
	for format, content := range map[string]string{"Parquet": m.parquet(), "an Arrow stream": m.arrow(), "an Arrow file": arrowFile(t, m)} {
		for i := range len(content) {
			damaged := []byte(content)
			damaged[i] ^= 0x7f
			if used := allocated(func() { _, _ = load(string(damaged), "f", Options{}) }); used > 4*limit.FreeBytes {
				t.Errorf("byte %d of %s: allocated %d bytes", i, format, used)
			}
		}
	}
}

func TestIdentifiersInDecimalsAndFloats(t *testing.T) {
	type decimals struct {
		A int64
		B int64 `parquet:"B,decimal(10:18)"`
	}
	type floats struct {
		A int64
		B float64
	}
	conform(t, []form{
		{about: "decimals", content: parquetOf(decimals{1007, 1008e10}, decimals{-2, 1007e10}, decimals{-2, -5e8}), edges: "-0.05~-2 -2~1007 1007~1008"},
		{about: "floats that lost digits", content: parquetOf(floats{1, 1 << 60}), edges: "1~1152921504606846976", warning: "precision"},
	})
}

func FuzzParquet(f *testing.F) {
	type packed struct {
		A int32  `parquet:"a,delta"`
		B string `parquet:"b,lz4"`
	}
	fuzz(f, []form{{content: parquetOf(packed{1, "x"}, packed{2, "x"})}}, "parquet")
}

func TestADamagedLZ4PageIsAnError(t *testing.T) {
	type packed struct {
		A, B string `parquet:",lz4,plain"`
	}
	content := parquetOf(packed{"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", "b"})
	conform(t, []form{{about: "whole", content: content, edges: "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa~b"}})
	for i := range len(content) {
		damaged := []byte(content)
		damaged[i] ^= 0x7f
		if used := allocated(func() { _, _ = load(string(damaged), "f", Options{}) }); used > 256<<20 {
			t.Errorf("byte %d: allocated %d bytes", i, used)
		}
	}
}
