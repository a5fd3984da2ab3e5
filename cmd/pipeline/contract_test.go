package main

import (
	"encoding/json"
	"strings"
	"testing"
)

// Users' scripts rely on the names in this file. Add to them, but never remove one.

func TestCommandsKeepTheirFlags(t *testing.T) {
	const (
		reader   = " format delimiter header source-column target-column weight min-score taxon member encoding decimal comment"
		temporal = " workers memory temporal-address temporal-namespace task-queue"
	)
	for name, flags := range map[string]string{
		"run":     "input output batch shard engine json" + temporal,
		"worker":  temporal,
		"solve":   "algorithm time-limit max-evaluations seed threads min-share target prove params json write-part write-names" + reader,
		"inspect": "json" + reader,
		"plan":    "input output workers json",
		"score":   "json" + reader,
		"verify":  "job batch",
		"report":  "job batch",
		"init":    "",
		"schema":  "",
		"version": "",
	} {
		cmd, _, err := newRootCommand().Find([]string{name})
		if err != nil {
			t.Fatal(err)
		}
		for flag := range strings.FieldsSeq(flags + " log-format quiet") {
			if cmd.Flag(flag) == nil {
				t.Errorf("%s has lost --%s", name, flag)
			}
		}
	}
}

func TestJobsAndJSONKeepTheirKeys(t *testing.T) {
	const (
		run = `run_id dataset solver algorithm run seed params min_share conductance cut volume size lower_bound optimal is_best
			stop_reason evaluations seconds seconds_to_best started_at version`
		graph = "dataset source format sha256 weighted input_vertices input_edges self_loops duplicate_edges components vertices edges load_seconds"
		plan  = "name input output datasets solvers seed assignments formats report"
	)
	enterJobFolder(t, map[string]string{})
	for _, c := range []struct{ line, path, keys string }{
		{"schema", "properties", plan},
		{"schema", "properties datasets items properties", "match name sha256 format"},
		{"schema", "properties solvers items properties", "name algorithm runs time_limit max_evaluations threads min_share target prove params"},
		{"solve in/good.txt --max-evaluations 500 --json", "", run + " vertices edges members"},
		{"inspect in/good.txt --json", "", graph},
		{"plan job.yaml --json", "", plan + " runs workers max_seconds max_core_seconds"},
		{"plan job.yaml --json", "runs", "dataset solver run seed"},
		{"run job.yaml --batch b --json", "", "format_version version batch status started_at finished_at job datasets"},
		{"run job.yaml --batch b --json", "job", plan},
		{"run job.yaml --batch b --json", "datasets", "name status"},
		{"run job.yaml --batch b --json", "datasets graph", graph},
		{"run job.yaml --batch b --json", "datasets best", run},
	} {
		stdout, _ := expectExit(t, 0, c.line)
		var object map[string]any
		if err := json.Unmarshal([]byte(stdout), &object); err != nil {
			t.Fatalf("%s: %v", c.line, err)
		}
		for step := range strings.FieldsSeq(c.path) {
			inner := object[step]
			if list, _ := inner.([]any); len(list) > 0 {
				inner = list[0]
			}
			object, _ = inner.(map[string]any)
		}
		for key := range strings.FieldsSeq(c.keys) {
			if _, ok := object[key]; !ok {
				t.Errorf("%s has lost %s %s", c.line, c.path, key)
			}
		}
	}
}
