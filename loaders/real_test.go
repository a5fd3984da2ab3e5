package loaders

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestPublicFiles holds real downloads against the sizes recorded beside them.
func TestPublicFiles(t *testing.T) {
	root := os.Getenv("PIPELINE_TESTDATA")
	if root == "" {
		t.Skip("PIPELINE_TESTDATA is not set")
	}
	refusals := []string{"the gzip stream is cut short", "the graph has no edges"}
	for _, list := range []string{"reference.tsv", "formats.tsv"} {
		for _, row := range readTSV(t, filepath.Join(root, list)) {
			t.Run(row["file"], func(t *testing.T) {
				t.Parallel()
				data, err := os.ReadFile(filepath.Join(root, row["file"]))
				if err != nil {
					t.Fatal(err)
				}
				// The content must be enough, as it is on standard input.
				for _, name := range []string{row["file"], "-"} {
					d, err := load(string(data), name, Options{})
					if i := slices.IndexFunc(refusals, func(r string) bool { return strings.Contains(row["outcome"], r) }); i >= 0 {
						wantError(t, err, refusals[i])
						continue
					} else if err != nil {
						t.Fatal(err)
					}
					want := row["vertices"] + " " + row["edges"]
					if size := regexp.MustCompile(`or read: (\d+) vertices, (\d+) edges`).FindStringSubmatch(row["outcome"]); size != nil {
						want = size[1] + " " + size[2]
					}
					if got := fmt.Sprint(d.Graph.Vertices(), d.Graph.Edges()); got != want {
						t.Errorf("as %s: vertices and edges are %s, want %s", name, got, want)
					}
					t.Log(d.Format, d.Warnings)
				}
			})
		}
	}
}

func readTSV(t *testing.T, path string) (rows []map[string]string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	r := csv.NewReader(strings.NewReader(string(data)))
	r.Comma = '\t'
	records, err := r.ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%s: %d records, %v", path, len(records), err)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, name := range records[0] {
			row[name] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}
