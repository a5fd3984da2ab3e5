package pipeline

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"example.com/pipeline/loaders"
)

// putParts writes the graph of cliques as Spark would, in two parts with headers.
func (s specimen) putParts(folder string) {
	lines := strings.SplitAfter(strings.ReplaceAll(cliques(), " ", ","), "\n")
	s.put(folder+"/day=1/part-00000-x.csv", "source,target\n"+strings.Join(lines[:20], ""))
	s.put(folder+"/day=2/part-00001-x.csv", "source,target\n"+strings.Join(lines[20:], ""))
	s.put(folder+"/day=2/.part-00001-x.csv.crc", "crc\x00")
	s.put(folder+"/_SUCCESS", "")
}

func TestFolderOfPartsIsOneDataset(t *testing.T) {
	s := specimen{t, t.TempDir()}
	s.putParts("in/g.csv")
	s.must(os.Symlink("in/out", s.path("out"))) // the output lies in the input, and looks like parts too
	in, err := Load(t.Context(), s.path("in/g.csv")+"/", loaders.Options{})
	if s.must(err); in.Row.Dataset != "g" || in.Row.InputEdges != 47 || len(in.Warnings) > 0 {
		t.Fatalf("%+v, with warnings %v", in.Row, in.Warnings)
	}
	list := ""
	for _, part := range []string{"day=1/part-00000-x.csv", "day=2/part-00001-x.csv"} {
		data, err := os.ReadFile(s.path("in/g.csv/" + part))
		s.must(err)
		list += fmt.Sprintf("%x  %s\n", sha256.Sum256(data), part)
	}
	if want := fmt.Sprintf("%x", sha256.Sum256([]byte(list))); in.Row.SHA256 != want {
		t.Errorf("the hash is %s, want %s", in.Row.SHA256, want)
	}
	const job = "{name: j, input: in, output: in/out, datasets: [{match: %q}], solvers: [{max_evaluations: 500}]}"
	for i, match := range []string{"g.csv", "*", "*/"} {
		s.put("j.yaml", fmt.Sprintf(job, match))
		o := Options{Batch: strconv.Itoa(i)}
		if i == 0 {
			o.Engine = drive(func() {})
		}
		if d := s.start(o).Datasets; len(d) != 1 || d[0].Graph == nil || d[0].Graph.SHA256 != in.Row.SHA256 {
			t.Errorf("%s: %+v", match, d)
		}
	}
	if v := s.verdict(""); len(v.Problems) > 0 {
		t.Errorf("%+v", v)
	}
	rewrite("in/g.csv/day=2/part*", "x,y", "y,x")(s)
	if v := s.verdict(""); !strings.Contains(fmt.Sprint(v.Problems), "the input has changed") {
		t.Errorf("with a changed part: %+v", v)
	}
	s.put("j.yaml", fmt.Sprintf(job, "**/*.csv"))
	if d := s.start(Options{Batch: "each"}).Datasets; len(d) != 2 || !strings.Contains(fmt.Sprint(d[1].Warnings), "match their folder, "+s.path("in/g.csv")) {
		t.Errorf("a glob of the parts gave %+v", d)
	}
}

func TestOtherFoldersAreRefused(t *testing.T) {
	for want, files := range map[string][]string{
		`"human.txt" in it is not named as a part`: {"human.txt", "yeast.txt"},
		"its writer has not finished":              {"part-00000", "_temporary/0/part-00001"},
		"Delta, Hudi or Iceberg":                   {"part-00000", "_delta_log/0.json"},
		"no parts in it":                           {"_SUCCESS"},
	} {
		s := specimen{t, t.TempDir()}
		for _, name := range files {
			s.put(name, cliques())
		}
		if _, err := Load(t.Context(), s.dir, loaders.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestStrictFailsADatasetUntilItIsMended(t *testing.T) {
	s := newKindsSpecimen(t, "{name: j, output: out, datasets: [{match: g.txt, labels: genes.txt}], solvers: [{max_evaluations: 500}], strict: true}")
	if d := s.start(Options{Batch: "b"}).Datasets[0]; d.Status != StatusFailed || !strings.Contains(d.Error, "strict, and the reader warns: "+s.path("genes.txt")) {
		t.Fatalf("with labels for two vertices: %+v", d)
	}
	s.put("g.txt", "a2 b2\n")
	if d := s.start(Options{Batch: "b"}).Datasets[0]; d.Status != StatusPublished {
		t.Errorf("after mending: %+v", d)
	}
}

// The stored figures are changed, as if the first release had misread the file.
func TestVersion1BatchNeverMixesTwoReadings(t *testing.T) {
	const folder = "out/_batches/plain/"
	for _, misread := range []func(specimen){
		rewrite(folder+"half/graphs/karate.json", `"edges":78`, `"edges":79`),
		rewrite(folder+"half/runs/karate/auto/1.json", `"cut":10`, `"cut":100`),
	} {
		s := version1(t)
		misread(s)
		plan, err := ReadPlan(t.Context(), s.path("plain.yaml"), Overrides{})
		s.must(err)
		m, err := Run(t.Context(), plan, Options{Batch: "half"})
		if s.must(err); m.Status != StatusPartial || !strings.Contains(m.Datasets[0].Error, "corrected reader") {
			t.Errorf("%s: %+v", m.Status, m.Datasets[0])
		}
	}
	s := version1(t)
	rewrite(folder+"finished/manifest.json", `"edges": 78`, `"edges": 79`)(s)
	verdicts, err := Verify(t.Context(), Selection{Output: s.path("out"), Job: "plain", Batch: "finished"}, s.path("in"))
	s.must(err)
	if p := verdicts[0].Problems; len(p) != 1 || !strings.Contains(p[0], "corrected reader sees another graph") || !strings.Contains(p[0], "edges is 79 in the batch, but 78 now") {
		t.Errorf("got %q", p)
	}
	s.expectReported("plain", "finished")
}

func TestSmallLargestComponentMattersOnlyToCuts(t *testing.T) {
	for solvers, want := range map[string]Status{"[]": StatusPublished, "[{max_evaluations: 500}]": StatusFailed} {
		s := newKindsSpecimen(t, "{name: j, output: out, datasets: [{match: g.txt}], modules: [{}], strict: true, solvers: "+solvers+"}")
		var triangles strings.Builder
		for i := range 20 {
			fmt.Fprintf(&triangles, "a%d b%[1]d\nb%[1]d c%[1]d\nc%[1]d a%[1]d\n", i)
		}
		s.put("g.txt", triangles.String())
		if d := s.start(Options{Batch: "b"}).Datasets[0]; d.Status != want {
			t.Errorf("with the solvers %s: %+v", solvers, d)
		}
	}
}
