package e2e

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

func TestRareColumnarFormsFromPyarrow(t *testing.T) {
	folder := t.TempDir()
	succeed(t, python(t, "testdata/write_columnar.py", folder))
	files, _ := filepath.Glob(folder + "/*")
	if len(files) != 20 {
		t.Errorf("%d files were written", len(files))
	}
	for _, file := range files {
		args := []string{file}
		if strings.HasPrefix(filepath.Base(file), "half") {
			args = append(args, "--weight", "weight")
		}
		if got := inspect(t, args...); got.Vertices != 3000 || got.Edges != 3000 || got.Reading.FirstEdges[0] != [2]string{"1000", "1001"} {
			t.Errorf("%s: read %+v", filepath.Base(file), got)
		}
	}
}

func TestWideDeltasFromDuckDB(t *testing.T) {
	d := openDuckDB(t)
	for kind, least := range map[string]int{"UINTEGER": 0, "INTEGER": -1 << 31} {
		file := filepath.Join(t.TempDir(), "edges.parquet")
		// A path whose ids are scattered over all 32 bits.
		id := func(i string) string {
			return fmt.Sprintf("((%s) * 2654435761 %% 4294967296 + %d)::%s", i, least, kind)
		}
		d.exec(fmt.Sprintf("COPY (SELECT %s AS source, %s AS target FROM range(1, 5001) r(i)) TO %s (FORMAT parquet, PARQUET_VERSION v2)", id("i"), id("i + 1"), sqlString(file)))
		if got := inspect(t, file); got.Vertices != 5001 || got.Edges != 5000 || got.Reading.FirstEdges[0][0] != fmt.Sprint(2654435761+least) {
			t.Errorf("%s: read %+v", kind, got)
		}
	}
}
