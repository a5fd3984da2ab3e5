package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"
)

var updateGolden = flag.Bool("update", false, "rewrite the transcripts in testdata/golden")

// varying matches what differs between runs, or with the solver's tuning.
var varying = regexp.MustCompile(`time=\S+ |\d+\.\d\ds\b|\b0\.\d{3}  0\.|"(run_id|params|started_at|version|evaluations|seconds|seconds_to_best|score)":("[^"]*"|\{[^}]*\}|[^,}]*),`)

// TestGolden replays each transcript in a copy of testdata/files. A line that
// starts with "$ " is a command, split at spaces, or "cat FILE". The lines after
// it are its output, then its errors after "! ", then any exit code but 0.
func TestGolden(t *testing.T) {
	transcripts, err := filepath.Glob("testdata/golden/*.txt")
	if err != nil || len(transcripts) == 0 {
		t.Fatalf("found %v, error %v", transcripts, err)
	}
	for _, transcript := range transcripts {
		t.Run(filepath.Base(transcript), func(t *testing.T) {
			path, folder := must(filepath.Abs(transcript))(t), t.TempDir()
			want := string(must(os.ReadFile(path))(t))
			if err := os.CopyFS(folder, os.DirFS("testdata/files")); err != nil {
				t.Fatal(err)
			}
			t.Chdir(folder)
			var got strings.Builder
			for line := range strings.Lines(want) {
				if command, ok := strings.CutPrefix(line, "$ "); ok {
					got.WriteString(line + strings.ReplaceAll(replay(t, strings.Fields(command)), folder+"/", ""))
				}
			}
			if *updateGolden {
				if err := os.WriteFile(path, []byte(got.String()), 0o666); err != nil {
					t.Fatal(err)
				}
			} else if got.String() != want {
				t.Errorf("if this is right, run the test with -update:\n%s", &got)
			}
		})
	}
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func replay(t *testing.T, words []string) string {
	if words[0] == "cat" {
		return string(must(os.ReadFile(words[1]))(t))
	}
	var stdout, stderr strings.Builder
	code := execute(t.Context(), words[1:], &stdout, &stderr)
	if words[1] == "run" { // only a step towards export
		return fmt.Sprintf("exit %d\n", code)
	}
	text := stdout.String()
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "{") && runewidth.StringWidth(line) > pageWidth {
			t.Errorf("%v: too wide: %s", words, line)
		}
	}
	for line := range strings.Lines(stderr.String()) {
		text += "! " + line
	}
	if code != 0 {
		text += fmt.Sprintf("exit %d\n", code)
	}
	return varying.ReplaceAllStringFunc(text, func(match string) string {
		if strings.HasSuffix(match, "s") {
			return "_s"
		} else if strings.HasSuffix(match, "  0.") { // a module's score
			return "_____  0."
		}
		return ""
	})
}
