package pipeline

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/pipeline/sinks"
)

// cliques has four cliques of five on a ring, and a triangle apart from them.
func cliques() string {
	var b strings.Builder
	for c := range 4 {
		for i := range 5 {
			for j := range i {
				fmt.Fprintf(&b, "%c%d %c%d\n", 'a'+c, i, 'a'+c, j)
			}
		}
		fmt.Fprintf(&b, "%c0 %c1\n", 'a'+c, 'a'+(c+1)%4)
	}
	return b.String() + "x y\ny z\nz x\n"
}

const everyKind = `name: j
output: out
datasets: [{match: "*.txt", labels: genes.txt}]
solvers: [{max_evaluations: 20000, certificate: true}]
modules:
  - {}
  - {name: mine, around: [tp53, a3, nowhere]}
  - {name: listed, around_file: queries.txt}
profile: {max_evaluations: 2000}
`

// newKindsSpecimen has the dataset g, and has not run.
func newKindsSpecimen(t *testing.T, job string) specimen {
	s := specimen{t, t.TempDir()}
	s.put("g.txt", cliques())
	s.put("genes.txt", "a2\tTP53\nb2\tMDM2\n")
	s.put("queries.txt", "\ufeffgene\r\nMDM2\r\nx, a0\r\ny\r\n")
	s.put("j.yaml", job)
	return s
}

func (s specimen) start(o Options) *Manifest {
	s.Helper()
	plan, err := ReadPlan(s.Context(), s.path("j.yaml"), Overrides{})
	s.must(err)
	m, err := Run(s.Context(), plan, o)
	s.must(err)
	return m
}

func tableOf[R sinks.Row](s specimen, batch string) []R {
	return rowsIn[R](s, sinks.Parquet, "out/"+sinks.Path[R](sinks.Parquet, "j", batch, "g"))
}

// modulesOf returns the members of a batch's modules, by search and rank.
func (s specimen) modulesOf(batch string) map[string]string {
	members := map[string]string{}
	for _, row := range tableOf[sinks.ModuleMember](s, batch) {
		members[strings.TrimPrefix(row.ModuleID, "j/"+batch+"/g/")] += row.Vertex
	}
	return members
}

// drive is an engine with one worker, which sees nothing but the output.
func drive(hide func()) func(context.Context, BatchRef) error {
	return func(ctx context.Context, ref BatchRef) error {
		hide()
		w := NewWorker(Options{})
		for from := 0; ; {
			page, err := w.Pending(ctx, ref, from, 2)
			for _, task := range page.Tasks {
				err = cmp.Or(err, w.Do(ctx, ref, task))
			}
			if from = page.Next; err != nil {
				return err
			} else if from == 0 {
				return w.Finish(ctx, ref)
			}
		}
	}
}

func TestEveryKindIsPublishedAndVerified(t *testing.T) {
	s := newKindsSpecimen(t, everyKind)
	m := s.start(Options{Batch: "b"})
	if len(m.Datasets) != 1 || m.Status != StatusComplete || !slices.Contains(m.Tables, "module_members") || !slices.Contains(m.Tables, "profile") {
		t.Fatalf("%+v", m)
	}
	found := s.modulesOf("b")
	for id, want := range map[string]string{"mine/1": "a0a1a2a3a4", "listed/1": "b0b1b2b3b4", "listed/2": "", "listed/3": "xyz"} {
		if found[id] != want {
			t.Errorf("%s is %q, want %q", id, found[id], want)
		}
	}
	d := m.Datasets[0]
	if want := (SearchOutcome{Name: "modules", Modules: 5}); d.Searches[0] != want {
		t.Errorf("got %+v, want %+v", d.Searches[0], want)
	}
	if warnings := strings.Join(d.Warnings, "\n"); !strings.Contains(warnings, `no vertex "nowhere"`) || !strings.Contains(warnings, "x,a0: no module can join") {
		t.Errorf("warned of %s", warnings)
	}
	if points := tableOf[sinks.ProfilePoint](s, "b"); !slices.ContainsFunc(points, func(p sinks.ProfilePoint) bool { return p.Size == 10 && p.Cut == 2 && p.Volume == 44 }) {
		t.Errorf("the profile is %+v", points)
	}
	if run := d.Best[0]; *run.Pieces != 1 || !run.Optimal || run.Certificate == nil {
		t.Errorf("the run is %+v", run)
	}
	if v := s.verdict(""); len(v.Problems) > 0 || v.Modules != 8 || v.Certificates != 1 || strings.Contains(fmt.Sprint(v.Unchecked), "proofs") {
		t.Errorf("%+v", v)
	}
	var page strings.Builder
	_, err := Report(t.Context(), &page, Selection{Output: s.path("out")})
	if s.must(err); !strings.Contains(page.String(), "TP53") || !strings.Contains(page.String(), "listed") {
		t.Error("the report lacks the modules")
	}

	for i := range 3 {
		s.start(Options{Batch: "shards", Shard: Shard{i, 3}})
	}
	s.start(Options{Batch: "shards", Progress: func(p Progress) {
		if p.Done != 5 {
			t.Errorf("the shards left %+v", p)
		}
	}})
	s.start(Options{Batch: "engine", Engine: drive(func() {
		s.must(errors.Join(os.Remove(s.path("g.txt")), os.Remove(s.path("genes.txt")), os.Remove(s.path("queries.txt"))))
	})})
	for _, batch := range []string{"shards", "engine"} {
		if !maps.Equal(s.modulesOf(batch), found) || !reflect.DeepEqual(tableOf[sinks.ProfilePoint](s, batch), tableOf[sinks.ProfilePoint](s, "b")) {
			t.Errorf("%s gave other results", batch)
		}
	}
}

func TestJobWithoutSolversRunsNoCut(t *testing.T) {
	s := newKindsSpecimen(t, "{name: j, output: out, datasets: [{match: g.txt}], solvers: [], modules: [{top: 2}], profile: false, report: true}")
	m := s.start(Options{Batch: "b"})
	if v := s.verdict(""); len(tableOf[sinks.Run](s, "b")) > 0 || v.Modules != 2 || len(v.Problems) > 0 || slices.Contains(m.Tables, "profile") {
		t.Errorf("%+v, with the tables %v", v, m.Tables)
	}
}

// rewrite returns a change to the one file of a specimen that a glob names.
func rewrite(glob, pattern, replacement string) func(specimen) {
	return func(s specimen) {
		s.Helper()
		files, err := filepath.Glob(s.path(glob))
		if s.must(err); len(files) != 1 {
			s.Fatalf("%s matches %v", glob, files)
		}
		old, err := os.ReadFile(files[0])
		s.must(err)
		changed := regexp.MustCompile(pattern).ReplaceAll(old, []byte(replacement))
		if s.must(os.WriteFile(files[0], changed, 0o600)); bytes.Equal(old, changed) {
			s.Fatalf("%s lacks %s", glob, pattern)
		}
	}
}

func (s specimen) clone() specimen {
	c := specimen{s.T, s.TempDir()}
	s.must(os.CopyFS(c.dir, os.DirFS(s.dir)))
	return c
}

func TestVerifyNamesEachMismatchOfTheOtherKinds(t *testing.T) {
	good := newKindsSpecimen(t, everyKind)
	good.start(Options{Batch: "b"})
	const folder = "out/_batches/j/b/"
	for want, harm := range map[string]func(specimen){
		"density is 0.5 as stated":         tamperRow(0, func(m *sinks.Module) { m.Density = 0.5 }),
		"in its record":                    tamperRow(4, func(m *sinks.Module) { m.Score += 0.01 }),
		"its members are not connected":    tamperRow(10, func(m *sinks.ModuleMember) { m.Vertex = "z" }),
		"the vertices of its query":        tamperRow(5, func(m *sinks.Module) { m.Around = new("b1") }),
		"cut_degree in module_members":     tamperRow(0, func(m *sinks.ModuleMember) { m.CutDegree++ }),
		"but not in modules":               tamper(sinks.Parquet, func(rows []sinks.Module) []sinks.Module { return rows[1:] }),
		"rows of profile are not":          tamperRow(0, func(p *sinks.ProfilePoint) { p.Cut++ }),
		"pieces is 2 in runs":              tamperRow(0, func(r *sinks.Run) { r.Pieces = new(2) }),
		"lies outside the batch":           tamperRow(0, func(r *sinks.Run) { r.Certificate = new("_batches/j/b/certificates/../plan.json") }),
		"more than its certificate proves": tamperRow(0, func(r *sinks.Run) { r.LowerBound = new(0.5) }),
		"has changed since it was written": rewrite(folder+"certificates/g/auto/*", `^\{`, "{ "),
		"the file of labels has changed":   rewrite("genes.txt", "TP53", "P53"),
		"sees another graph":               rewrite(folder+"manifest.json", "crc64:", "crc64:0"),
		"the certificate does not hold": func(s specimen) {
			sum := sha256.Sum256([]byte("{}"))
			key := fmt.Sprintf("_batches/j/b/certificates/g/auto/1-%x.json", sum[:8])
			s.put("out/"+key, "{}")
			tamperRow(0, func(r *sinks.Run) { r.Certificate = &key })(s)
		},
	} {
		s := good.clone()
		harm(s)
		if got := strings.Join(s.verdict(s.dir).Problems, "\n"); !strings.Contains(got, want) {
			t.Errorf("want a problem with %q, got:\n%s", want, got)
		}
	}
}

func TestAlteredRecordOfAnyKindIsNeverPublished(t *testing.T) {
	good := newKindsSpecimen(t, everyKind)
	good.start(Options{Batch: "b", Shard: Shard{1, 1}})
	const folder = "out/_batches/j/b/"
	for _, harm := range []func(specimen){
		rewrite(folder+"runs/g/_modules/mine/1.json", `"cut":2`, `"cut":1`),
		rewrite(folder+"runs/g/_modules/mine/1.json", `"members":\[`, `"members":[99,`),
		rewrite(folder+"runs/g/_profile/*/1.json", `"cut":2`, `"cut":1`),
		rewrite(folder+"runs/g/auto/1.json", `"cut":2`, `"cut":1`),
		rewrite(folder+"certificates/g/auto/*", `^\{`, "{ "),
	} {
		s := good.clone()
		harm(s)
		m := s.start(Options{Batch: "b"})
		if _, err := os.Stat(s.path("out/graphs")); err == nil || !strings.Contains(m.Datasets[0].Error, "1.json") {
			t.Errorf("%+v", m.Datasets[0])
		}
	}
}

func TestChangedSearchesAndLabelsStopAResume(t *testing.T) {
	good := newKindsSpecimen(t, everyKind)
	good.start(Options{Batch: "b", Shard: Shard{1, 2}})
	for want, change := range map[string]func(specimen){
		"search mine: around was":      rewrite("j.yaml", "nowhere", "a4"),
		"around_lines.listed was":      rewrite("queries.txt", "MDM2", "c0"),
		"profile.max_evaluations was":  rewrite("j.yaml", "2000}", "3000}"),
		"no longer has the search mod": rewrite("j.yaml", `  - \{\}\n`, ""),
		"genes.txt had sha256":         rewrite("genes.txt", "TP53", "P53"),
	} {
		s := good.clone()
		change(s)
		plan, err := ReadPlan(t.Context(), s.path("j.yaml"), Overrides{})
		s.must(err)
		if _, err := Run(t.Context(), plan, Options{Batch: "b"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

// A worker of the first release reads plan.json alone, and must refuse what it would not do.
func TestOnlyAPlanWithLaterKeysHasALaterVersion(t *testing.T) {
	const plain = "{name: j, output: out, datasets: [{match: g.txt%s}], solvers: [{algorithm: ls, max_evaluations: 10}]%s}"
	for keys, want := range map[[2]string]string{{", header: false", ", seed: 2"}: "1", {", labels: genes.txt", ""}: "2", {"", ", modules: [{}]"}: "2"} {
		s := newKindsSpecimen(t, fmt.Sprintf(plain, keys[0], keys[1]))
		s.start(Options{Batch: "b", Shard: Shard{1, 9}})
		plan, err := os.ReadFile(s.path("out/_batches/j/b/plan.json"))
		if s.must(err); !strings.Contains(string(plan), `"format_version": `+want) {
			t.Errorf("%v: want version %s in %s", keys, want, plan)
		}
	}
}
