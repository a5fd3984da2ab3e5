package e2e

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// randomEdges returns a ring with chords, a whisker, and a smaller component, in
// random order and under names that are no numbers.
func randomEdges(rng *rand.Rand, vertices, chords int, weight func() string) string {
	pairs := [][2]int{{0, vertices}, {vertices, vertices + 1}, {-1, -2}}
	for v := range vertices {
		pairs = append(pairs, [2]int{v, (v + 1) % vertices})
	}
	for range chords {
		pairs = append(pairs, [2]int{rng.IntN(vertices), rng.IntN(vertices)})
	}
	var text strings.Builder
	for _, i := range rng.Perm(len(pairs)) {
		fmt.Fprintf(&text, "v%d v%d%s\n", pairs[i][0], pairs[i][1], weight())
	}
	return text.String()
}

// The checker in Python knows the format only as docs/certificates.md gives it.
func TestBothCheckersGiveOneVerdict(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	none, decimal := func() string { return "" }, func() string { return fmt.Sprintf(" %.2f", 0.05+rng.Float64()) }
	long := func() string { return fmt.Sprint(" ", 0.05+rng.Float64()) }
	for name, c := range map[string]struct {
		edges, share, evaluations string
		holds                     string // a sign that the case tests what it means to
	}{
		"merges":     {randomEdges(rng, 20, 15, none), "0", "1000000", `"merges":\[\[`},
		"weights":    {randomEdges(rng, 20, 15, decimal), "0", "1000000", `"weight_scale":100`},
		"share":      {randomEdges(rng, 24, 30, decimal), "0.3", "1000000", `"tree":"[io]`},
		"packing":    {randomEdges(rng, 400, 600, decimal), "0.25", "600000", `"detours":\[\[`},
		"whisker":    {randomEdges(rng, 120, 700, none) + "v0 a\na b\nb c\nc a\n", "0", "3000000", `(?s)"packing".*"branching"`},
		"rounded":    {randomEdges(rng, 20, 15, long), "0", "1000000", `"weight_scale":10{13}\}`},
		"infeasible": {"a b\nb c\nc a\n", "0.5", "1000000", `"claim":\{"cut":1,"volume":0`},
	} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			edges, proof := writeFile(t, filepath.Join(folder, "edges.txt"), c.edges), filepath.Join(folder, "proof.json")
			var reader []string
			if strings.Contains(c.edges, ".") {
				reader = []string{"--weight", "3"}
			}
			solved := execute(t, command(t, append([]string{
				"solve", edges, "--prove", "full", "--min-share", c.share, "--max-evaluations", c.evaluations, "--write-certificate", proof,
			}, reader...)...))
			text := readFile(t, proof)
			if !regexp.MustCompile(c.holds).MatchString(text) {
				t.Fatalf("want %s in\n%.2000s\n%s", c.holds, text, solved.stderr)
			}
			verdicts := func(want int) {
				t.Helper()
				ours := execute(t, command(t, append([]string{"check", edges, proof}, reader...)...))
				other := execute(t, python(t, "testdata/check_certificate.py", edges, proof))
				if ours.code != want || other.code != want || strings.Contains(other.stderr, "Traceback") {
					t.Errorf("want the exit code %d, got %+v and %+v", want, ours, other)
				}
			}
			verdicts(0)
			if name == "merges" {
				for _, damage := range [][2]string{
					{`"claim"`, `"claim":{"cut":1,"volume":1},"claim"`}, {`"tree"`, `"Tree"`}, {`"min_share":0`, `"min_share":"0"`},
					{`"merges":[`, `"merges":[[null,1],`}, {`"tree":"`, `"tree":"v `}, {"\n}", ""},
				} {
					writeFile(t, proof, strings.Replace(text, damage[0], damage[1], 1))
					verdicts(1)
				}
			}
			forged := regexp.MustCompile(`"claim":\{.*?\}`).ReplaceAllString(text, `"claim":{"cut":2,"volume":3}`)
			if name == "infeasible" {
				forged = strings.Replace(text, `"min_share":0.5`, `"min_share":0.3`, 1)
			}
			writeFile(t, proof, forged)
			verdicts(1)
		})
	}
}

func TestPythonTrustsNeitherScaleNorNames(t *testing.T) {
	// Each claim holds for the graph that its input describes, but the path has a cut of 1/19.
	const edges = "a b 9\nb c 1\nc d 9\nx y 1\n"
	for complaint, keys := range map[string]string{
		"rounds the weights": `"graph":{"vertices":4,"edges":3,"volume":6},"input":{"names":["a","b","c","d"],"weight_scale":0.1}`,
		"largest component":  `"graph":{"vertices":2,"edges":1,"volume":2},"input":{"names":["x","y"],"weight_scale":1}`,
	} {
		folder := t.TempDir()
		proof := `{"format":"pipeline-certificate-1","min_share":0,"claim":{"cut":1,"volume":3},` + keys + `}`
		got := execute(t, python(t, "testdata/check_certificate.py",
			writeFile(t, filepath.Join(folder, "edges.txt"), edges), writeFile(t, filepath.Join(folder, "proof.json"), proof)))
		if got.code != 1 || !strings.Contains(got.stderr, complaint) {
			t.Errorf("want a refusal with %q, got %+v", complaint, got)
		}
	}
}
