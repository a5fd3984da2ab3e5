package e2e

import (
	"encoding/json"
	"flag"
	"maps"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
)

var writerSeeds = flag.Int("writer-seeds", 4, "the random graphs that TestNoWriterIsMisreadInSilence writes in every form")

// A written is a line of output of testdata/write_graphs.py, which says what it means.
type written struct {
	File, Word string
	Options    loaders.Options
	Edges      [][2]string
}

func TestNoWriterIsMisreadInSilence(t *testing.T) {
	output := succeed(t, python(t, filepath.Join("testdata", "write_graphs.py"), t.TempDir(), strconv.Itoa(*writerSeeds)))
	outcomes := map[string]int{}
	for line := range strings.Lines(output) {
		var w written
		noError(t, json.Unmarshal([]byte(line), &w))
		var said string
		name, right := filepath.Base(w.File), false
		if in, err := pipeline.Load(t.Context(), w.File, w.Options); err != nil {
			said = strings.ReplaceAll(err.Error(), w.File, "")
		} else {
			said, right = strings.Join(in.Warnings, "\n"), w.isGraphOf(in.Whole())
		}
		switch {
		case right && (said == "" || w.Word != ""):
			outcomes["read"]++
		case w.Word != "" && strings.Contains(said, w.Word):
			outcomes["warned of or refused"]++
		case right:
			t.Errorf("%s is clean, but has the warning: %s", name, said)
		default:
			t.Errorf("%s is not read right, and the message lacks %q: %s", name, w.Word, said)
		}
	}
	if t.Log(outcomes); outcomes["read"] == 0 {
		t.Error("no file was read")
	}
}

func (w *written) isGraphOf(d *loaders.Dataset) bool {
	want, got := map[[2]string]bool{}, map[[2]string]bool{}
	for _, e := range w.Edges {
		want[e], want[[2]string{e[1], e[0]}] = true, true
	}
	for v := range d.Graph.Vertices() {
		for _, u := range d.Graph.Neighbors(v) {
			got[[2]string{d.Name(v), d.Name(int(u))}] = true
		}
	}
	return maps.Equal(got, want)
}
