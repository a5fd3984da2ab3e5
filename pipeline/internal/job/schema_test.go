package job

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"example.com/pipeline/jobs"
)

func TestSchemaAgreesWithTheParser(t *testing.T) {
	must := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	put := func(name, text string) string {
		name = filepath.Join(t.TempDir(), name)
		must(os.WriteFile(name, []byte(text), 0o600))
		return name
	}
	text, err := json.Marshal(Schema())
	must(err)
	schema, err := jsonschema.NewCompiler().Compile(put("schema.json", string(text)))
	must(err)

	const head = "datasets: [{match: a.txt, source_column: 2, target_column: to, header: true}]\n"
	cases := map[string]bool{
		head: true,
		head + "seed: ${SEED:-4}\nformats: [arrow]\nreport: true":        true,
		head + "solvers: []\nmodules: [{around: [a, 7]}]\nprofile: true": true,
		head + "profile: {time_limit: 2s}":                               true,
		head + "profile: 3":                                              false,
		head + "modules: [{min_size: 1}]":                                false,
		head + "sead: 1":                                                 false,
		head + "seed: one":                                               false,
		head + "formats: [csv]":                                          false,
		head + "assignments: some":                                       false,
		"name: j":                                                        false,
		"datasets: []":                                                   false,
		"datasets: [{name: a}]":                                          false,
	}
	for solver, valid := range map[string]bool{
		"algorithm: sts-ama, time_limit: 1m30s, prove: off, params: {population: 5}": true,
		"algorithm: magic": false, "time_limit: 10": false, "runs: 0": false, "min_share: 0.6": false, "params: {population: many}": false,
	} {
		cases["datasets: [{match: a.txt}]\nsolvers: [{"+solver+"}]"] = valid
	}
	examples, err := fs.Glob(jobs.Files, "*.yaml")
	must(err)
	for _, name := range examples {
		data, err := jobs.Files.ReadFile(name)
		must(err)
		cases[string(data)] = true
	}
	for text, valid := range cases {
		var document any
		must(yaml.Unmarshal([]byte(text), &document))
		_, parserSays := readSpec(t.Context(), put("job.yaml", text), "input")
		if schemaSays := schema.Validate(document); (schemaSays == nil) != valid || (parserSays == nil) != valid {
			t.Errorf("%s\nschema: %v\nparser: %v", text, schemaSays, parserSays)
		}
	}
}

func TestEveryKeyIsInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/job-file.md")
	if err != nil {
		t.Fatal(err)
	}
	var walk func(schema map[string]any)
	walk = func(schema map[string]any) {
		if items, ok := schema["items"].(map[string]any); ok {
			walk(items)
		}
		properties, _ := schema["properties"].(map[string]any)
		for name, value := range properties {
			property, _ := value.(map[string]any)
			if walk(property); !strings.Contains(string(manual), "`"+name+"`") || property["description"] == "" {
				t.Errorf("%s is not described", name)
			}
		}
	}
	walk(Schema())
}
