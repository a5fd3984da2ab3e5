package pipeline_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/solve"
)

func ExampleLoad() {
	ctx := context.Background()
	in, err := pipeline.Load(ctx, "../jobs/data/newman/karate.gml", loaders.Options{})
	if err != nil {
		log.Fatal(err)
	}
	run, _, err := in.Solve(ctx, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Row.Dataset, *run.Cut, "/", *run.Volume, "optimal:", run.Optimal)
	// Output: karate 10 / 78 optimal: true
}

// A job needs no file. This one publishes its tables in a temporary folder, and
// then has them recounted.
func ExampleNewPlan() {
	ctx := context.Background()
	out, err := os.MkdirTemp("", "cuts")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(out) }()

	plan, err := pipeline.NewPlan(ctx, pipeline.Plan{
		Name:     "clubs",
		Output:   out,
		Datasets: []pipeline.Dataset{{Source: "../jobs/data/newman/karate.gml"}},
		Solvers:  []pipeline.Solver{{TimeLimit: pipeline.Duration(time.Minute)}},
		Modules:  []pipeline.ModuleSearch{{Top: 2}},
	})
	if err != nil {
		panic(err)
	}
	manifest, err := pipeline.Run(ctx, plan, pipeline.Options{Batch: "first"})
	if err != nil {
		panic(err)
	}
	for _, d := range manifest.Datasets {
		fmt.Printf("%s is %s: conductance %.4f, %d modules\n", d.Name, d.Status, *d.Best[0].Conductance, d.Searches[0].Modules)
	}

	verdicts, err := pipeline.Verify(ctx, pipeline.Selection{Output: out}, "")
	if err != nil {
		panic(err)
	}
	fmt.Println("problems:", len(verdicts[0].Problems))
	// Output:
	// karate is published: conductance 0.1282, 2 modules
	// problems: 0
}

func ExampleReadPlan() {
	plan, err := pipeline.ReadPlan(context.Background(), "../jobs/ppi.yaml", pipeline.Overrides{Output: "elsewhere"})
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range plan.Datasets {
		fmt.Println(d.Name)
	}
	// Output:
	// synthetic-large
	// synthetic-medium
	// synthetic-small
}
