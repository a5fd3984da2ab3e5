package e2e

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

func printedConductance(t *testing.T, args ...string) float64 {
	t.Helper()
	var printed struct{ Conductance float64 }
	if err := json.Unmarshal([]byte(cli(t, append(args, "--json")...)), &printed); err != nil {
		t.Fatal(err)
	}
	return printed.Conductance
}

func TestScoreAgreesWithNetworkx(t *testing.T) {
	for _, graph := range []string{"../jobs/data/newman/karate.gml", "../jobs/data/newman/lesmis.gml"} {
		for _, weight := range []string{"", "weight"} {
			var cuts []struct {
				Labels, Parts []string
				Conductance   float64
			}
			if err := json.Unmarshal([]byte(succeed(t, python(t, "testdata/networkx_cuts.py", graph, weight))), &cuts); err != nil || len(cuts) == 0 {
				t.Fatalf("networkx gave %d cuts, error %v", len(cuts), err)
			}
			for _, cut := range cuts {
				for _, lines := range [][]string{cut.Labels, cut.Parts} {
					file := writeFile(t, t.TempDir()+"/cut", strings.Join(lines, "\n"))
					if got := printedConductance(t, "score", graph, file, "--weight", weight); got != cut.Conductance {
						t.Errorf("%s, weight %q, cut %v: got %v, but networkx has %v", graph, weight, lines, got, cut.Conductance)
					}
				}
			}
		}
	}
}

func TestScoreReadsWhatSolveWrites(t *testing.T) {
	const graph = "../jobs/data/ppi/synthetic-medium.txt.gz" // of several components
	part, names := t.TempDir()+"/part", t.TempDir()+"/names"
	want := printedConductance(t, "solve", graph, "--time-limit", "200ms", "--write-part", part, "--write-names", names)
	for _, file := range []string{part, names} {
		if got := printedConductance(t, "score", graph, file); got != want {
			t.Errorf("%s scores %v, but solve found %v", file, got, want)
		}
	}
	own := writeFile(t, t.TempDir()+"/graph.txt", "a b\n")
	if got := execute(t, command(t, "solve", own, "--write-part", own)); got.code != 2 || readFile(t, own) != "a b\n" {
		t.Errorf("asked to overwrite its graph, solve gave %+v", got)
	}
}

func TestVerifyExitCodes(t *testing.T) {
	cli(t, "verify", dipOutput(t))
	out := twoNights(t)
	// The second night's input replaced the first's.
	if got := execute(t, command(t, "verify", out)); got.code != 1 || !strings.Contains(got.stdout, "2026-01-30: FAILED") || !strings.Contains(got.stdout, "has changed") {
		t.Errorf("got %+v", got)
	}
	if got := cli(t, "verify", out, "--latest"); !strings.HasPrefix(got, "007/2026-01-31: ok") {
		t.Errorf("got %s", got)
	}
	if err := os.Remove(out + "/runs/job=007/batch=2026-01-31/g.parquet"); err != nil {
		t.Fatal(err)
	}
	if got := execute(t, command(t, "verify", out, "--latest")); got.code != 1 || !strings.Contains(got.stdout, "g.parquet") {
		t.Errorf("got %+v", got)
	}
}
