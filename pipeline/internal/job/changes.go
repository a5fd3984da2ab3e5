package job

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"example.com/pipeline/pipeline/internal/fields"
)

// WithDefaultsOf returns the plan with an earlier one's value for each parameter
// that both leave to its default. So a release may tune a default, and a batch
// that began before it still ends as it began. For that reason the earlier
// plan also decides on Reuse.
func WithDefaultsOf(p, earlier *Plan) *Plan {
	adopted := *p
	adopted.Reuse = earlier.Reuse
	adopted.Solvers = slices.Clone(p.Solvers)
	for i, old := range earlier.Solvers[:min(len(earlier.Solvers), len(p.Solvers))] {
		s := &adopted.Solvers[i]
		given := slices.Concat(p.GivenParams[s.Name], earlier.GivenParams[s.Name])
		s.Params = maps.Clone(s.Params)
		for name, value := range old.Params {
			if _, known := s.Params[name]; known && old.Name == s.Name && !slices.Contains(given, name) {
				s.Params[name] = value
			}
		}
	}
	return &adopted
}

// Changes lists what differs between two plans. Where files lie does not
// count, as machines mount them differently; their hashes do.
func Changes(was, now *Plan) (changes []string) {
	changes = append(changes, keyChanges("the job's ", was, now, "input", "output", "datasets", "solvers", "given_params", "modules")...)
	changes = append(changes, entryChanges("dataset", was.Datasets, now.Datasets, func(d Dataset) string { return d.Name }, "source", "path", "labels")...)
	changes = append(changes, entryChanges("search", was.Modules, now.Modules, func(s ModuleSearch) string { return s.Name }, "around_file")...)
	return append(changes, entryChanges("solver", was.Solvers, now.Solvers, func(s Solver) string { return s.Name })...)
}

// SameReading reports whether two datasets are read in the same way, wherever
// they lie and whatever their labels are.
func SameReading(a, b Dataset) bool { return keyChanges("", a.Options, b.Options, "labels") == nil }

// SameRun reports whether two plans ask the same of a run of the first.
func SameRun(p, other *Plan, r PlannedRun) bool {
	settings := func(p *Plan) any {
		for _, e := range p.entries() {
			if e.kind == r.Kind && e.name == r.Solver {
				return p.settings(e)
			}
		}
		return nil
	}
	return reflect.DeepEqual(fields.Of(settings(p)), fields.Of(settings(other)))
}

func entryChanges[T any](kind string, was, now []T, name func(T) string, ignored ...string) (changes []string) {
	before, moved := map[string]T{}, false
	for _, entry := range was {
		before[name(entry)] = entry
	}
	for i, entry := range now {
		if old, ok := before[name(entry)]; ok {
			changes = append(changes, keyChanges(fmt.Sprintf("the job's %s %s: ", kind, name(entry)), old, entry, ignored...)...)
		} else {
			changes = append(changes, fmt.Sprintf("the job has a new %s, %s", kind, name(entry)))
		}
		moved = moved || i < len(was) && name(was[i]) != name(entry)
		delete(before, name(entry))
	}
	for _, gone := range slices.Sorted(maps.Keys(before)) {
		changes = append(changes, fmt.Sprintf("the job no longer has the %s %s", kind, gone))
	}
	if changes == nil && moved {
		return []string{"the order of the job's " + cmp.Or(map[string]string{"search": "searches"}[kind], kind+"s")}
	}
	return changes
}

func keyChanges(prefix string, was, now any, ignored ...string) (changes []string) {
	before, after := fields.Of(was), fields.Of(now)
	all := maps.Clone(before)
	maps.Copy(all, after)
	for _, key := range slices.Sorted(maps.Keys(all)) {
		old := before[key]
		top, _, _ := strings.Cut(key, ".")
		if old == after[key] || slices.Contains(ignored, top) {
			continue
		}
		changes = append(changes, fmt.Sprintf("%s%s was %.80s, and is now %.80s", prefix, key, cmp.Or(old, "unset"), cmp.Or(after[key], "unset")))
	}
	return changes
}

// firstKeys are the keys of a plan, a dataset and a solver in the first release.
const firstKeys = `name input output datasets solvers seed assignments formats report given_params
	source path sha256 format delimiter header source_column target_column weight min_score taxon member encoding decimal comment
	algorithm runs time_limit max_evaluations threads min_share target prove params`

// HasLaterKeys reports whether a plan sets a key that the first release did not know.
func HasLaterKeys(p *Plan) bool {
	known := strings.Fields(firstKeys)
	isLater := func(entry any) bool {
		for key := range fields.Of(entry) {
			if top, _, _ := strings.Cut(key, "."); !slices.Contains(known, top) {
				return true
			}
		}
		return false
	}
	return isLater(p) || slices.ContainsFunc(p.Datasets, func(d Dataset) bool { return isLater(d) }) ||
		slices.ContainsFunc(p.Solvers, func(s Solver) bool { return isLater(s) })
}
