package e2e

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// An inspected is the part of `inspect --json` that these tests check.
type inspected struct {
	Format          string
	Vertices, Edges int
	Reading         struct {
		FirstEdges [][2]string `json:"first_edges"`
		Skipped    map[string]int
	}
}

func inspect(t *testing.T, args ...string) (got inspected) {
	t.Helper()
	noError(t, json.Unmarshal([]byte(cli(t, append([]string{"inspect", "--json"}, args...)...)), &got))
	return got
}

func TestParquetEdgeTablesFromDuckDB(t *testing.T) {
	const n = 10_000
	d := openDuckDB(t)
	d.exec(fmt.Sprintf("CREATE TYPE place AS ENUM (SELECT 'é ' || i FROM range(%d) r(i))", n))
	for _, column := range []string{
		"?::INTEGER", "? - 5000", "?::USMALLINT", "(18446744073709500000 + ?::HUGEINT)::UBIGINT", "?::DOUBLE", "?::DECIMAL(30, 0)",
		"'protein ' || ?", "('é ' || ?)::place", "md5(?::VARCHAR)::UUID",
	} {
		for _, options := range []string{"", ", COMPRESSION zstd, ROW_GROUP_SIZE 4096, DICTIONARY_SIZE_LIMIT 100000", ", PARQUET_VERSION v2, COMPRESSION gzip"} {
			file := filepath.Join(t.TempDir(), "edges")
			// A cycle with chords, listed three times over, with nulls.
			d.exec(fmt.Sprintf(`CREATE OR REPLACE TABLE edges AS SELECT [i] AS tags, %s AS target, %s AS source FROM
				(SELECT i, i %% %d AS u, CASE WHEN i %% 1001 < 1000 THEN (i + 1 + i // %[3]d %% 2) %% %[3]d END AS v FROM range(6 * %[3]d) r(i)) ORDER BY i;
				COPY edges TO %s (FORMAT parquet%s)`, strings.ReplaceAll(column, "?", "v"), strings.ReplaceAll(column, "?", "u"), n, sqlString(file), options))
			got := inspect(t, file)
			first := d.rows(`SELECT regexp_replace(source::VARCHAR, '\.0$', ''), regexp_replace(target::VARCHAR, '\.0$', '') FROM edges LIMIT 1`)[0]
			if got.Format != "parquet" || got.Vertices != n || got.Edges != 2*n || got.Reading.Skipped["an end is missing"] != 6*n/1001 || !slices.Equal(got.Reading.FirstEdges[0][:], first) {
				t.Errorf("%s%s: read %+v, want a first edge of %q", column, options, got, first)
			}
		}
	}
}

func TestWeightsGoFromFileToTable(t *testing.T) {
	folder, d := t.TempDir(), openDuckDB(t)
	// A square, whose light sides are the ones to cut.
	d.exec("COPY (FROM (VALUES ('a', 'b', 2.5), ('b', 'c', 0.25), ('c', 'd', 3.0), ('d', 'a', 0.5), ('b', 'a', 2.5)) t(src, dst, w)) TO " + sqlString(filepath.Join(folder, "square.parquet")))
	job := writeFile(t, filepath.Join(folder, "job.yaml"), "{input: ., output: out, datasets: [{match: square.parquet, weight: w}], solvers: [{algorithm: auto, max_evaluations: 10000}]}")
	cli(t, "run", job)
	tables := openTables(t, filepath.Join(folder, "out"))
	tables.expect("SELECT weighted, edges, duplicate_edges FROM graphs", "true|4|1")
	tables.expect("SELECT cut, volume FROM runs", "0.75|5.75")
	tables.expect("SELECT source, target, weight FROM cut_edges ORDER BY 1", "a|d|0.5\nb|c|0.25")
	if got := execute(t, command(t, "solve", filepath.Join(folder, "square.parquet"), "--weight", "w", "--algorithm", "sts-ama")); got.code != 2 || !strings.Contains(got.stderr, "weights") {
		t.Errorf("sts-ama took weights: %+v", got)
	}
}

func TestFilesFromPyarrowAndNetworkx(t *testing.T) {
	folder := t.TempDir()
	cmd := python(t, "-c", `
import networkx as nx, pyarrow as pa, pyarrow.feather as feather, pyarrow.parquet as pq
g = nx.les_miserables_graph()
for write in nx.write_edgelist, nx.write_weighted_edgelist, nx.write_gml, nx.write_graphml:
    write(g, write.__name__)
u, v, w = zip(*g.edges(data="weight"))
for kind in pa.string(), pa.large_string(), pa.string_view(), pa.dictionary(pa.int8(), pa.string()):
    t = pa.table({"more": [{"x": [1]}] * len(u), "source": pa.array(u, kind), "target": pa.array(v, kind), "weight": pa.array(w, pa.uint8())})
    pq.write_table(t, f"{kind}.parquet", row_group_size=100)
    feather.write_feather(t, f"{kind}.feather", chunksize=100)
    with pa.ipc.new_stream(f"{kind}.arrows", t.schema) as stream:
        stream.write_table(t, 100)
`)
	cmd.Dir = folder
	succeed(t, cmd)
	files, err := filepath.Glob(filepath.Join(folder, "*"))
	if noError(t, err); len(files) != 16 {
		t.Fatalf("Python wrote %q", files)
	}
	for _, file := range files {
		if got := inspect(t, file, "--weight", "weight"); got.Vertices != 77 || got.Edges != 254 {
			t.Errorf("%s: read %+v", filepath.Base(file), got)
		}
	}
}

// repeated yields a text over and over.
type repeated struct {
	block string
	next  int
}

func (r *repeated) Read(p []byte) (int, error) {
	n := copy(p, r.block[r.next:])
	r.next = (r.next + n) % len(r.block)
	return n, nil
}

func followedBy(start, text string, size int64) io.Reader {
	return io.MultiReader(strings.NewReader(start), io.LimitReader(&repeated{block: strings.Repeat(text, 1<<14)}, size))
}

func TestHostileFilesAreRefusedInAGigabyte(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("skipped: only Linux counts the heap in ulimit -d")
	}
	var gzipped, zipped bytes.Buffer
	gz, archive := gzip.NewWriter(&gzipped), zip.NewWriter(&zipped)
	member, err := archive.Create("edges.txt")
	noError(t, err)
	_, err = io.Copy(io.MultiWriter(gz, member), followedBy("", "1 2\n", 100<<20))
	noError(t, err)
	noError(t, gz.Close())
	noError(t, archive.Close())

	for name, c := range map[string]struct {
		input   io.Reader
		message string
	}{
		"DIMACS header":        {strings.NewReader("p edge 1000000000000 1\ne 1 2\n"), "claims 1000000000000 vertices"},
		"METIS header":         {strings.NewReader("1000000000000 2\n2\n1 3\n2\n"), "claims 1000000000000 vertices"},
		"Matrix Market header": {strings.NewReader("%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 1\n1 2\n"), "claims 1000000000000 vertices"},
		"deep GML":             {followedBy("graph [ ", "a [ ", 4_000_000), "nested deeper"},
		"deep GraphML":         {followedBy("<graphml>", "<a>", 3_000_000), "nested deeper"},
		"no line end":          {followedBy("", "1 2 ", 1<<30), "limit"},
		"no later line end":    {followedBy("1 2\n2 3\n", "1 2 ", 1<<30), "line is longer"},
		"no closing quote":     {followedBy("from,to\n1,2\n2,3\n\"", "1,2\n", 1<<30), "quote is never closed"},
		"no end to a string":   {followedBy("graph [ label \"", "x", 1<<30), "longer than the limit"},
		"no end to a tag":      {followedBy("<graphml><a ", "b='' ", 1<<30), "longer than the limit"},
		"gzip bomb":            {bytes.NewReader(bytes.Repeat(gzipped.Bytes(), 100)), "decompression bomb"},
		"zip bomb":             {&zipped, "decompression bomb"},
	} {
		t.Run(name, func(t *testing.T) {
			cmd := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -d 976562 && exec "$0" inspect -`, binary)
			cmd.Stdin = c.input
			if got := execute(t, cmd); got.code != 1 || !strings.Contains(got.stderr, c.message) {
				t.Errorf("exit code %d, want 1 and %q in:\n%.500s", got.code, c.message, got.stderr)
			}
		})
	}
}
