package loaders

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// TestCases reads the made-up files of testdata/cases. Its list gives each file's
// options, what may become of it, and why:
//
//	read            the stated vertices and edges, and no warning
//	warn            those, with a warning that has the word
//	read-or-refuse  those, or a refusal that has the word
//	warn-or-refuse  either of those, or any graph with a warning that has the word
//	refuse          only such a refusal
func TestCases(t *testing.T) {
	const folder = "testdata/cases"
	for _, row := range readTSV(t, folder+"/cases.tsv") {
		d, err := loadPath(t, filepath.Join(folder, row["file"]), optionsOf(strings.Fields(row["flags"])))
		var said string
		var right bool
		if err != nil {
			said = err.Error()
		} else {
			said, right = strings.Join(d.Warnings, "\n"), fmt.Sprint(d.Graph.Vertices(), d.Graph.Edges()) == row["vertices"]+" "+row["edges"]
		}
		named := row["word"] != "" && strings.Contains(strings.ToLower(said), row["word"])
		passes := map[string]bool{
			"read": right && said == "", "warn": right && named, "refuse": err != nil && named,
			"read-or-refuse": right || err != nil && named, "warn-or-refuse": right || named,
		}
		if !passes[row["outcome"]] {
			t.Errorf("%s: want %s; the size is right: %v; the message is %q. %s", row["file"], row["outcome"], right, said, row["why"])
		}
	}
}

func optionsOf(flags []string) (o Options) {
	for flag := range slices.Chunk(flags, 2) {
		switch flag[0] {
		case "--weight":
			o.Weight = flag[1]
		case "--score-column":
			o.ScoreColumn = flag[1]
		case "--min-score":
			o.MinScore = new(must(strconv.ParseFloat(flag[1], 64)))
		}
	}
	return o
}

// loadPath reads a file, or a folder of parts, under a name that gives no hint but its extension.
func loadPath(t *testing.T, path string, o Options) (*Dataset, error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return load(string(must(os.ReadFile(path))), "f"+filepath.Ext(path), o)
	}
	var parts []Part
	for _, e := range entries {
		if IsPart(e.Name()) {
			parts = append(parts, Part{e.Name(), func() (io.ReadCloser, error) { return os.Open(filepath.Join(path, e.Name())) }})
		}
	}
	return LoadParts(t.Context(), parts, "d", o)
}
