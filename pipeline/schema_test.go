package pipeline

import (
	"encoding/json"
	"io/fs"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"example.com/pipeline/jobs"
)

func TestSchemaAgreesWithTheParser(t *testing.T) {
	w := newWorkspace(t, "")
	text, err := json.Marshal(JobSchema())
	w.must(err)
	w.put("schema.json", string(text))
	schema, err := jsonschema.NewCompiler().Compile(w.path("schema.json"))
	w.must(err)

	const head = "datasets: [{match: a.txt, source_column: 2, target_column: to, header: true}]\n"
	cases := map[string]bool{
		head: true,
		head + "seed: ${SEED:-4}\nformats: [arrow]\nreport: true": true,
		head + "sead: 1":           false,
		head + "seed: one":         false,
		head + "formats: [csv]":    false,
		head + "assignments: some": false,
		"name: j":                  false,
		"datasets: []":             false,
		"datasets: [{name: a}]":    false,
	}
	for solver, valid := range map[string]bool{
		"algorithm: sts-ama, time_limit: 1m30s, prove: off, params: {population: 5}": true,
		"algorithm: magic": false, "time_limit: 10": false, "runs: 0": false, "min_share: 0.6": false, "params: {population: many}": false,
	} {
		cases["datasets: [{match: a.txt}]\nsolvers: [{"+solver+"}]"] = valid
	}
	examples, err := fs.Glob(jobs.Files, "*.yaml")
	w.must(err)
	for _, name := range examples {
		data, err := jobs.Files.ReadFile(name)
		w.must(err)
		cases[string(data)] = true
	}
	for text, valid := range cases {
		var document any
		w.must(yaml.Unmarshal([]byte(text), &document))
		w.put("job.yaml", text)
		_, parserSays := readJob(t.Context(), w.path("job.yaml"), "input")
		if schemaSays := schema.Validate(document); (schemaSays == nil) != valid || (parserSays == nil) != valid {
			t.Errorf("%s\nschema: %v\nparser: %v", text, schemaSays, parserSays)
		}
	}
}

func TestEveryKeyIsInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../docs/job-file.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range []any{job{}, datasetEntry{}, Solver{}} {
		for _, k := range keysOf(reflect.TypeOf(part)) {
			if !strings.Contains(string(manual), "`"+k.name+"`") || k.Tag.Get("doc") == "" {
				t.Errorf("%s is not described", k.name)
			}
		}
	}
}
