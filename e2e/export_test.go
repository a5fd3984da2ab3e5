package e2e

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// awkwardCliques are the vertices of four cliques. The last lies apart, and a
// chain of single edges joins the others.
var awkwardCliques = [][]string{
	{`say "hi"`, "a,b", "two\nlines", "<b>&amp;</b>"},
	{"Zoë", "=1+1", "@x", "+SUM(A1)", "'quoted"},
	{"tab\tbed", "007", "-5", "semi;colon", `back\slash`, "日本"},
	{"far1", "far2", "far3"},
}

func writeCSV(t *testing.T, path string, rows [][]string) string {
	t.Helper()
	var text strings.Builder
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		t.Fatal(err)
	}
	return writeFile(t, path, text.String())
}

// writeAwkwardNetwork writes network.csv and labels.csv, and returns each vertex's label.
func writeAwkwardNetwork(t *testing.T, folder string) map[string]string {
	t.Helper()
	edges, table := [][]string{{"source", "target", "weight"}, {"hanger", "007", "0.01"}}, [][]string{{"id", "label"}}
	labels := map[string]string{"hanger": ""}
	for c, clique := range awkwardCliques {
		for i, u := range clique {
			for _, v := range clique[:i] {
				edges = append(edges, []string{u, v, fmt.Sprint(1 + float64(i)/4)})
			}
			if labels[u] = ""; i > 0 {
				labels[u] = u + ` <"é", &>`
				table = append(table, []string{u, labels[u]})
			}
		}
		if c == 1 || c == 2 {
			edges = append(edges, []string{clique[0], awkwardCliques[c-1][1], "0.3"})
		}
	}
	writeCSV(t, folder+"/network.csv", edges)
	writeCSV(t, folder+"/labels.csv", table)
	return labels
}

// An exportedSet is a side or a module, as --json prints it.
type exportedSet struct {
	Rank        int
	Conductance float64
	Members     []string
}

func outputFlags(stem string) (flags []string) {
	for _, extension := range []string{".csv", ".tsv", ".graphml", ".cx2", ".gmt"} {
		flags = append(flags, "-o", stem+extension)
	}
	return append(flags, "--background", stem+".txt")
}

func decodeInto(t *testing.T, value any, text string) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), value); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
}

// expectExports has other makers' readers open the files of outputFlags.
func expectExports(t *testing.T, stem string, labels map[string]string, sets []exportedSet, crossing int) {
	t.Helper()
	var readers map[string]struct {
		Labels       map[string]string
		Sets         map[int][]string
		Conductances map[int]float64
		Crossing     [][2]string
	}
	if decodeInto(t, &readers, succeed(t, python(t, "testdata/read_exports.py", stem))); len(readers) != 5 || len(sets) == 0 {
		t.Fatalf("%d readers and %d sets", len(readers), len(sets))
	}
	for reader, found := range readers {
		if !maps.Equal(found.Labels, labels) {
			t.Errorf("%s finds the vertices %q, want %q", reader, found.Labels, labels)
		}
		hasEdges := !strings.HasPrefix(reader, "pandas")
		if hasEdges && len(found.Crossing) != crossing {
			t.Errorf("%s finds the crossing edges %q, want %d", reader, found.Crossing, crossing)
		}
		for _, set := range sets {
			if got := found.Sets[set.Rank]; !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(set.Members))) {
				t.Errorf("%s finds %q in set %d, want %q", reader, got, set.Rank, set.Members)
			}
			if got := found.Conductances[set.Rank]; hasEdges && math.Abs(got-set.Conductance) > 1e-12 {
				t.Errorf("%s gives set %d a conductance of %v, want %v", reader, set.Rank, got, set.Conductance)
			}
		}
	}
	background := strings.Split(readFile(t, stem+".txt"), "\n")
	lines := strings.Split(readFile(t, stem+".gmt"), "\n")
	for i, set := range sets {
		names := strings.Split(lines[i], "\t")[2:]
		if len(names) != len(set.Members) || slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(background, name) }) {
			t.Errorf("the GMT file has %q for %q, with the background %q", names, set.Members, background)
		}
	}
}

func TestOtherToolsOpenTheExports(t *testing.T) {
	folder := t.TempDir()
	labels := writeAwkwardNetwork(t, folder)
	reader := []string{folder + "/network.csv", "--weight", "weight", "--labels", folder + "/labels.csv", "--json"}

	cut := exportedSet{Rank: 1}
	decodeInto(t, &cut, cli(t, slices.Concat([]string{"solve"}, reader, outputFlags(folder+"/cut"))...))
	expectExports(t, folder+"/cut", labels, []exportedSet{cut}, 1)

	var found struct{ Modules []exportedSet }
	queries := writeCSV(t, folder+"/queries.csv", [][]string{{"a,b"}, {`=1+1 <"é", &>`}, {"日本"}, {"FAR1"}})
	decodeInto(t, &found, cli(t, slices.Concat([]string{"modules", "--around-file", queries}, reader, outputFlags(folder+"/modules"))...))
	crossing := 2
	if !slices.Contains(found.Modules[2].Members, "hanger") {
		crossing++
	}
	expectExports(t, folder+"/modules", labels, found.Modules, crossing)
}

func TestExportOfABatch(t *testing.T) {
	folder := t.TempDir()
	writeAwkwardNetwork(t, folder)
	job := writeFile(t, folder+"/job.yaml", `{output: out, datasets: [{match: network.csv, weight: weight, labels: labels.csv}],
  solvers: [{algorithm: auto}], modules: [{name: all}]}`)
	cli(t, "run", job, "--batch", "b")
	reader := []string{folder + "/network.csv", "--weight", "weight", "--labels", folder + "/labels.csv"}
	export := []string{"export", folder + "/out", "--dataset", "network"}
	cli(t, slices.Concat([]string{"solve"}, reader, outputFlags(folder+"/direct"))...)
	for _, source := range []string{"record", "assignments"} {
		cli(t, slices.Concat(export, []string{"--solver", "auto"}, outputFlags(folder+"/batch"))...)
		for _, extension := range []string{".csv", ".graphml", ".cx2", ".gmt", ".txt"} {
			if got, want := readFile(t, folder+"/batch"+extension), readFile(t, folder+"/direct"+extension); got != want {
				t.Errorf("the run's %s gives\n%s\nbut solve gave\n%s", source, got, want)
			}
		}
		if source == "record" {
			if err := os.Remove(folder + "/out/_batches/job/b/runs/network/auto/1.json"); err != nil {
				t.Fatal(err)
			}
		}
	}
	cli(t, slices.Concat([]string{"modules"}, reader, outputFlags(folder+"/direct"))...)
	cli(t, slices.Concat(export, []string{"--search", "all"}, outputFlags(folder+"/batch"))...)
	want := readFile(t, folder+"/direct.gmt")
	if got := readFile(t, folder+"/batch.gmt"); got != want || got == "" {
		t.Errorf("the batch gives\n%s\nbut modules gave\n%s", got, want)
	}

	writeFile(t, folder+"/network.csv", readFile(t, folder+"/network.csv")+"new,007,1\n")
	before := readFile(t, folder+"/batch.graphml")
	got := execute(t, command(t, append(export, "-o", folder+"/batch.graphml")...))
	if got.code != 1 || !strings.Contains(got.stderr, "has changed") || readFile(t, folder+"/batch.graphml") != before {
		t.Errorf("with a changed input, got %+v", got)
	}
	got = execute(t, command(t, append(export, "--search", "all", "-o", folder+"/tables.gmt")...))
	if got.code != 0 || !strings.Contains(got.stderr, "has changed") || readFile(t, folder+"/tables.gmt") != want {
		t.Errorf("from the tables alone, got %+v", got)
	}
	if parts, _ := filepath.Glob(folder + "/.*"); len(parts) > 0 { // the pattern is valid
		t.Errorf("left behind: %v", parts)
	}
}

func TestExportOfAReleasedBatch(t *testing.T) {
	const released = "../pipeline/testdata/v1"
	file := t.TempDir() + "/cut.csv"
	cli(t, "export", released+"/out", "--job", "plain", "--batch", "finished", "--dataset", "karate", "--input", released+"/in", "-o", file)
	var scored struct {
		Clusters []struct{ Cut, Volume float64 }
	}
	decodeInto(t, &scored, cli(t, "score", released+"/in/karate.gml", file, "--json"))
	if got := fmt.Sprint(scored.Clusters); got != "[{10 78} {10 78}]" {
		t.Errorf("the sides have the cuts and volumes %s", got)
	}
}
