package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/spf13/pflag"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
)

var promise = flag.Bool("promise", false, "add today's new names to testdata/contract.txt")

// A contract is the set of names that users' scripts and SQL can rely on, one a line.
type contract map[string]bool

func (c contract) add(format string, args ...any) { c[fmt.Sprintf(format, args...)] = true }

// The file only ever gains lines, so a name that was released cannot be lost unnoticed.
func TestEveryPromisedNameIsKept(t *testing.T) {
	file, err := filepath.Abs("testdata/contract.txt")
	if err != nil {
		t.Fatal(err)
	}
	promised, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	enterJobFolder(t, map[string]string{
		"side.txt":   "a\nb\nc\n",
		"kinds.yaml": "{input: in, output: all, datasets: [{match: '*'}], solvers: [], modules: [{name: m}], profile: {max_evaluations: 500}}",
	})
	today := contract{}
	today.addCommands()
	today.addJobKeys("", printedJSON(t, "schema"))
	for _, line := range jsonCommands {
		today.addKeys(strings.Fields(line)[0], "", printedJSON(t, line))
	}
	// These have keys that are printed only when they are set.
	today.addFields("run", "", reflect.TypeFor[pipeline.Manifest]())
	today.addFields("inspect", ".reading", reflect.TypeFor[loaders.Reading]())
	today.addColumns(t, "out")
	today.addColumns(t, "all")

	for line := range strings.Lines(string(promised)) {
		if line = strings.TrimSpace(line); !today[line] {
			t.Errorf("lost: %s", line)
		}
		today[line] = true
	}
	if *promise {
		if err := os.WriteFile(file, []byte(strings.Join(slices.Sorted(maps.Keys(today)), "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

var jsonCommands = []string{
	"solve in/good.txt --max-evaluations 500 --json",
	"inspect in/good.txt --json",
	"score in/good.txt side.txt --json",
	"plan job.yaml --json",
	"run job.yaml --batch b --json",
	"verify out --json",
	"run kinds.yaml --batch b --output all --json",
	"plan kinds.yaml --json",
	"status out --json",
	"prune out --keep 1 --dry-run --json",
	"modules in/good.txt --json",
	"profile in/good.txt --max-evaluations 500 --json",
	"solve in/good.txt --max-evaluations 50000 --write-certificate proof.json --json",
	"check in/good.txt proof.json --json",
}

func printedJSON(t *testing.T, line string) (value any) {
	t.Helper()
	stdout, _ := expectExit(t, 0, line)
	if err := json.Unmarshal([]byte(stdout), &value); err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return value
}

func (c contract) addCommands() {
	for _, cmd := range newRootCommand().Commands() {
		c.add("command %s", cmd.Name())
		add := func(f *pflag.Flag) {
			if c.add("flag %s --%s", cmd.Name(), f.Name); f.Shorthand != "" {
				c.add("flag %s -%s for --%s", cmd.Name(), f.Shorthand, f.Name)
			}
		}
		cmd.LocalFlags().VisitAll(add)
		cmd.InheritedFlags().VisitAll(add)
	}
}

// addJobKeys adds the keys and the choices that a JSON Schema allows.
func (c contract) addJobKeys(path string, schema any) {
	object, _ := schema.(map[string]any)
	properties, _ := object["properties"].(map[string]any)
	for key, inner := range properties {
		c.add("job %s.%s", path, key)
		c.addJobKeys(path+"."+key, inner)
	}
	choices, _ := object["enum"].([]any)
	for _, choice := range choices {
		c.add("job %s: %v", path, choice)
	}
	if items, ok := object["items"]; ok {
		c.addJobKeys(path, items)
	}
	alternatives, _ := object["anyOf"].([]any)
	for _, inner := range alternatives {
		c.addJobKeys(path, inner)
	}
}

func (c contract) addKeys(command, path string, value any) {
	switch value := value.(type) {
	case []any:
		for _, inner := range value {
			c.addKeys(command, path, inner)
		}
	case map[string]any:
		for key, inner := range value {
			c.add("json %s %s.%s", command, path, key)
			c.addKeys(command, path+"."+key, inner)
		}
	}
}

func (c contract) addFields(command, path string, t reflect.Type) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return
	}
	for _, field := range reflect.VisibleFields(t) {
		if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "" && key != "-" {
			c.add("json %s %s.%s", command, path, key)
			c.addFields(command, path+"."+key, field.Type)
		}
	}
}

func (c contract) addColumns(t *testing.T, output string) {
	t.Helper()
	files, _ := filepath.Glob(output + "/*/job=*/batch=*/*.parquet")
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		table, err := parquet.OpenFile(strings.NewReader(string(data)), int64(len(data)))
		if err != nil {
			t.Fatal(err)
		}
		for _, column := range table.Root().Columns() {
			c.add("column %s.%s %v nullable=%v", strings.Split(filepath.ToSlash(file), "/")[1], column.Name(), column.Type(), column.Optional())
		}
	}
}
