package pipeline

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"example.com/pipeline/loaders"
	"example.com/pipeline/sinks"
)

func TestPlanInGoIsThatOfTheFile(t *testing.T) {
	s := newKindsSpecimen(t, everyKind)
	t.Chdir(s.dir)
	want, err := ReadPlan(t.Context(), "j.yaml", Overrides{})
	s.must(err)
	draft := func() Plan {
		return Plan{
			Name: "j", Output: "out", Seed: 1,
			Datasets: []Dataset{{Source: "*.txt", Options: loaders.Options{Labels: "genes.txt"}}},
			Solvers:  []Solver{{MaxEvaluations: 20000, Certificate: true}},
			Modules:  []ModuleSearch{{}, {Name: "mine", Around: []string{"tp53", "a3", "nowhere"}}, {Name: "listed", AroundFile: "queries.txt"}},
			Profile:  &Profile{MaxEvaluations: 2000},
		}
	}
	given := draft()
	if got, err := NewPlan(t.Context(), given); !reflect.DeepEqual(got, want) || !reflect.DeepEqual(given, draft()) {
		t.Errorf("got  %+v, %v\nwant %+v\nand the draft is now %+v", got, err, want, given)
	}
	for want, spoil := range map[string]func(*Plan){
		"datasets: is required":               func(p *Plan) { p.Datasets = nil },
		"datasets[0].match: is required":      func(p *Plan) { p.Datasets[0].Source = "" },
		"solvers[0].runs: must be at least 1": func(p *Plan) { p.Solvers[0].Runs = -1 },
		"formats[0]: must be parquet or":      func(p *Plan) { p.Formats = []sinks.Format{"csv"} },
		"modules[0].max_size: must be":        func(p *Plan) { p.Modules[0].MinSize = 200 },
		"output: is required":                 func(p *Plan) { p.Output = "" },
	} {
		p := draft()
		spoil(&p)
		_, err := NewPlan(t.Context(), p)
		if _, ok := errors.AsType[*JobError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
