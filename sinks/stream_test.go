package sinks

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/memory"
)

func eachFormat(t *testing.T, test func(*testing.T, Format)) {
	t.Helper()
	for format := range codecs {
		t.Run(string(format), func(t *testing.T) { test(t, format) })
	}
}

func encode[R Row](t *testing.T, format Format, rows ...R) []byte {
	t.Helper()
	var file bytes.Buffer
	w := NewWriter[R](&file, format)
	if err := errors.Join(w.Write(slices.Values(rows)), w.Close()); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func decode[R Row](file []byte, format Format) (rows []R, err error) {
	for row, err := range Read[R](bytes.NewReader(file), int64(len(file)), format) {
		if err != nil {
			return rows, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func roundTrip[R Row](t *testing.T, format Format, rows ...R) {
	t.Helper()
	got, err := decode[R](encode(t, format, rows...), format)
	if err != nil || !reflect.DeepEqual(got, rows) {
		t.Errorf("%d rows of %T came back as %d other rows, error %v", len(rows), rows, len(got), err)
	}
}

func TestRowsComeBack(t *testing.T) {
	at := time.Date(2026, 1, 2, 3, 4, 5, 6000, time.UTC)
	eachFormat(t, func(t *testing.T, format Format) {
		roundTrip(t, format, Graph{Dataset: "蛋白", Weighted: true, Edges: 3, LoadSeconds: 0.1}, Graph{})
		roundTrip(t, format,
			Run{RunID: "zero", Params: json.RawMessage(`{"a":1}`), Cut: new(0.0), Size: new(0), Seed: -1 << 63, StartedAt: at},
			Run{RunID: "null", Params: json.RawMessage(`{}`), Optimal: true, StartedAt: at})
		roundTrip(t, format, Assignment{Label: new("")}, Assignment{Vertex: "007", Side: 1})
		roundTrip(t, format, CutEdge{Source: "a", Target: "b", Weight: 0.25})
		roundTrip[Trace](t, format)
		roundTrip(t, format, Module{ModuleID: "m", Around: new("a,b"), Density: 1}, Module{ReusedFrom: new("m")})
		roundTrip(t, format, ModuleMember{Vertex: "a", Label: new("A")}, ModuleMember{})
		roundTrip(t, format, ProfilePoint{Size: 2, Conductance: 0.5})
		roundTrip(t, format,
			Outcome{Warnings: []string{"one", "", "three"}, BatchStartedAt: at, FinishedAt: at},
			Outcome{Error: new("broken"), BatchStartedAt: at, FinishedAt: at},
			Outcome{Warnings: []string{"last"}, BatchStartedAt: at, FinishedAt: at})
	})
}

func TestManyBatchesComeBack(t *testing.T) {
	rows := make([]Assignment, groupRows+batchRows/2)
	for i := range rows {
		rows[i] = Assignment{RunID: strconv.Itoa(i / 1000), Vertex: strconv.Itoa(i), Side: i % 2}
		if i%3 == 0 {
			rows[i].Label = &rows[i].Vertex
		}
	}
	eachFormat(t, func(t *testing.T, format Format) { roundTrip(t, format, rows...) })
}

func TestTextIsMadeValid(t *testing.T) {
	rows, err := decode[Graph](encode(t, Parquet, Graph{Source: "caf\xe9.txt"}), Parquet)
	if err != nil || rows[0].Source != "caf\uFFFD.txt" {
		t.Errorf("got %+v, %v", rows, err)
	}
}

func TestForeignFilesAreRefused(t *testing.T) {
	eachFormat(t, func(t *testing.T, format Format) {
		empty := func(columns []arrow.Field, metadata map[string]string) []byte {
			var file bytes.Buffer
			w, err := codecs[format].create(&file, arrow.NewSchema(columns, new(arrow.MetadataFrom(metadata))))
			if err != nil || w.Close() != nil {
				t.Fatal("cannot write the file:", err)
			}
			return file.Bytes()
		}
		columns, good := schemaOf[Trace]().Fields(), encode(t, format, Trace{})
		for want, file := range map[string][]byte{
			"upgrade pipeline":      empty(columns, map[string]string{versionKey: "2", tableKey: "traces"}),
			"no schema version":     empty(columns, nil),
			"no column conductance": empty(columns[:4], map[string]string{versionKey: "1", tableKey: "traces"}),
			`table "graphs"`:        encode(t, format, Graph{}),
			"not a whole":           good[:len(good)/2],
		} {
			if _, err := decode[Trace](file, format); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got error %v, want %q", err, want)
			}
		}
	})
}

func TestFilesOfOtherReleasesAreReadByColumnName(t *testing.T) {
	eachFormat(t, func(t *testing.T, format Format) {
		// The column label gives way to one that this release does not know.
		schema := schemaOf[Assignment]()
		columns := schema.Fields()
		columns[3].Name = "later"
		schema = arrow.NewSchema(columns, new(schema.Metadata()))
		var file bytes.Buffer
		records, err := codecs[format].create(&file, schema)
		w := &Writer[Assignment]{file: records, batch: array.NewRecordBuilder(memory.DefaultAllocator, schema), err: err}
		if err := errors.Join(w.Write(slices.Values([]Assignment{{Vertex: "v", Label: new("x"), Side: 1}})), w.Close()); err != nil {
			t.Fatal(err)
		}
		if rows, err := decode[Assignment](file.Bytes(), format); err != nil || !slices.Equal(rows, []Assignment{{Vertex: "v", Side: 1}}) {
			t.Errorf("got %v, %v", rows, err)
		}
	})
}

// Arrow files have no checksum, so damage reaches the parser.
func TestDamagedArrowFilesNeverExhaustMemory(t *testing.T) {
	good, refused := encode(t, Arrow, Assignment{Vertex: "a", Label: new("b")}, Assignment{Vertex: "c"}), 0
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for i := range good {
		file := bytes.Clone(good)
		file[i] ^= 0xff
		if _, err := decode[Assignment](file, Arrow); err != nil {
			refused++
		}
	}
	if runtime.ReadMemStats(&after); refused == 0 || after.TotalAlloc-before.TotalAlloc > 1<<28 {
		t.Errorf("refused %d files, and allocated %d bytes", refused, after.TotalAlloc-before.TotalAlloc)
	}
}

func TestWriteErrorsSurface(t *testing.T) {
	eachFormat(t, func(t *testing.T, format Format) {
		_, broken := io.Pipe()
		if err := broken.Close(); err != nil {
			t.Fatal(err)
		}
		w := NewWriter[Trace](broken, format)
		if errors.Join(w.Write(slices.Values([]Trace{{}})), w.Close()) == nil {
			t.Error("writing to a closed pipe succeeded")
		}
	})
}

func TestPath(t *testing.T) {
	for got, want := range map[string]string{
		Path[CutEdge](Parquet, "j", "b", "d"): "cut_edges/job=j/batch=b/d.parquet",
		Path[Run](Arrow, "j", "b", "d"):       "arrow/runs/job=j/batch=b/d.arrow",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
