package main

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"example.com/pipeline/loaders"
)

func TestInspectShowsHowAFileWasRead(t *testing.T) {
	enterJobFolder(t, map[string]string{"sheet.csv": "Trade\n\nw;from;to\n0,5;Köln;b\n2;b;Köln\n1;b;c\n1;c;c\n1;c;\n1;x;y\n"})
	stdout, stderr := expectExit(t, 0, "inspect sheet.csv --weight w")
	for _, want := range []string{
		"format csv", "encoding utf-8", "delimiter semicolon", "columns w, from, to", `ends columns "from" and "to"`,
		`weights "w", in steps of 0.1`, `first edges "Köln" - "b"`, "rows skipped 1, as an end is missing", "read 5 vertices and 5 edges",
		"self-loops dropped 1", "repeats merged 1", "components 2", "largest component 3 vertices (60%) and 2 edges (66.6%)",
	} {
		if !strings.Contains(strings.Join(strings.Fields(stdout), " "), want) {
			t.Errorf("the output lacks %q:\n%s", want, stdout)
		}
	}
	if !strings.Contains(stderr, "Trade") {
		t.Errorf("no warning of the skipped title in:\n%s", stderr)
	}

	stdout, _ = expectExit(t, 0, "inspect sheet.csv --json")
	var got inspection
	if err := json.Unmarshal([]byte(stdout), &got); err != nil {
		t.Fatal(err)
	}
	if got.Vertices != 3 || got.Edges != 2 || got.Weighted || got.ComponentShare != 0.6 || len(got.Warnings) != 2 || len(got.SHA256) != 64 {
		t.Errorf("inspect --json printed %s", stdout)
	}
}

func TestReaderFlags(t *testing.T) {
	enterJobFolder(t, map[string]string{})
	for line, want := range map[string]string{
		"inspect in/good.txt":                `"input_edges":7`,
		"inspect in/good.txt --header":       `"input_edges":6`,
		"inspect in/good.txt --header=false": `"input_edges":7`,
	} {
		if stdout, _ := expectExit(t, 0, line+" --json"); !strings.Contains(stdout, want) {
			t.Errorf("%s printed %s, want %s", line, stdout, want)
		}
	}
	for _, flag := range []string{"--format=xls", "--min-score=high", "--source-column=1", "--header=maybe", "--weight=0"} {
		name, _, _ := strings.Cut(flag, "=")
		if _, stderr := expectExit(t, 2, "inspect in/good.txt "+flag); !strings.Contains(stderr, name) {
			t.Errorf("the message does not name %s:\n%s", name, stderr)
		}
	}
}

func TestEveryReaderOptionIsAFlag(t *testing.T) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[loaders.Options]()) {
		key, _, _ := strings.Cut(field.Tag.Get("yaml"), ",")
		for _, command := range []string{"inspect", "solve", "score"} {
			if help, _ := expectExit(t, 0, command+" --help"); !strings.Contains(help, "--"+strings.ReplaceAll(key, "_", "-")+" ") {
				t.Errorf("%s has no flag for %s", command, key)
			}
		}
	}
}
