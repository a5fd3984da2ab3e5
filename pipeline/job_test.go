package pipeline

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestWrongJobsAreRefusedWithTheirLine(t *testing.T) {
	const head = "input: in\noutput: out\ndatasets:\n  - match: a.txt\n"
	t.Setenv("EMPTY", "")
	for job, want := range map[string]string{
		"":                                "job.yaml: the job file is empty",
		"1 2\n2 3\n":                      "job.yaml: this is not a job file",
		"\x1f\x8b\x08\x00\x00":            "job.yaml: this is not a text file",
		"output: out\n":                   "job.yaml: datasets: is required",
		"datasets: [{match: a}]":          "job.yaml: output: is required",
		"datasets:\n  - match: *.txt\n":   "job.yaml:2: a glob that starts with * needs quotes",
		"datasets: a.txt\n":               "job.yaml:1: datasets: must be a list",
		head + "seed: [1\n":               "not valid YAML",
		head + "---\nseed: 1\n":           "job.yaml:5: a job file holds one job",
		head + "input: x\n":               `line 5: mapping key "input" already defined at line 1`,
		head + "sead: 1\n":                `job.yaml:5: sead: unknown key; did you mean "seed"?`,
		head + "    Taxon: 1\n":           `job.yaml:5: datasets[0].Taxon: unknown key; did you mean "taxon"?`,
		head + "seed: 1.5\n":              "job.yaml:5: seed: must be a whole number",
		head + "seed: 1.000\n":            "job.yaml:5: seed: must be a whole number",
		head + "seed: ${NO_SUCH_NAME}\n":  "job.yaml:5: seed: the environment variable NO_SUCH_NAME is not set",
		head + "seed: ${EMPTY}\n":         "job.yaml:5: seed: ${EMPTY} is empty",
		head + "assignments: some\n":      "job.yaml:5: assignments: must be best or all",
		head + "formats: [csv]\n":         "job.yaml:5: formats[0]: must be parquet or arrow",
		head + "name: \xbc\xa4\xb5\xd3\n": "job.yaml:5: name: is in an unknown encoding",
		head + "name: a/b\n":              "job.yaml:5: name: \"a/b\" can't be part of a path",
		head + "    name: ..\n":           "job.yaml:5: datasets[0].name: \"..\" can't be part of a path",
		head + "    sha256: abc\n":        "job.yaml:5: datasets[0].sha256: must be 64",
		head + "    format: xls\n":        "job.yaml:5: datasets[0].format:",
		head + "  - name: x\n":            "job.yaml:5: datasets[1].match: is required",
		head + "  - match: '*.gml'\n":     `job.yaml:5: datasets[1].match: "*.gml" matches no file in`,
		head + "  - match: A.csv\n":       "job.yaml:5: datasets[1].name: both",

		head + "  - {match: '*', name: x}\n":                                 "job.yaml:5: datasets[1].match: matches 2 files",
		head + "    weight: 3\nsolvers: [{algorithm: ls}]":                   "job.yaml:5: datasets[0].weight: ls cannot use edge weights",
		head + "solvers:\n  - algorithm: magic\n":                            `job.yaml:6: solvers[0].algorithm: unknown algorithm "magic"`,
		head + "solvers: []\n":                                               "job.yaml:5: solvers: is empty, and",
		head + "profile: maybe\n":                                            "job.yaml:5: profile: must be true or false",
		head + "modules: [{}, {}]\n":                                         "job.yaml:5: modules[1].name: two searches are called",
		head + "modules:\n  - max_size: 2\n":                                 "job.yaml:6: modules[0].max_size: must be at least min_size",
		head + "modules:\n  - around_file: gone\n":                           "job.yaml:6: modules[0].around_file: ",
		head + "modules:\n  - {around: [a], top: 1}\n":                       "job.yaml:6: modules[0].top: is for a search of the whole",
		head + "solvers: [{algorithm: ls, certificate: true}]":               "job.yaml:5: solvers[0].certificate: ",
		head + "solvers:\n  - runs: 0\n":                                     "job.yaml:6: solvers[0].runs: must be at least 1",
		head + "solvers:\n  - time_limit: 10\n":                              "job.yaml:6: solvers[0].time_limit: must be a positive time with a unit",
		head + "solvers:\n  - min_share: 0,25\n":                             "job.yaml:6: solvers[0].min_share: must be a number",
		head + "solvers:\n  - algorithm: ls\n    min_share: 0.1\n":           "job.yaml:7: solvers[0].min_share: ls cannot honour",
		head + "solvers:\n  - algorithm: ls\n  - algorithm: ls\n":            "job.yaml:7: solvers[1].name: two solvers are called",
		head + "solvers:\n- algorithm: sts-ama\n  params:\n   population: 0": "job.yaml:8: solvers[0].params.population: must be from",
	} {
		_, err := newWorkspace(t, job).tryPlan()
		if _, ok := errors.AsType[*JobError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%q\ngot  %v\nwant %s", job, err, want)
		}
	}
}

func TestJobsAsPeopleSaveThem(t *testing.T) {
	const clean = "name: café\ninput: in\noutput: out\ndatasets:\n  - match: a.txt\n    name: x\nsolvers:\n  - algorithm: sts-ama\n    params:\n      population: 10\n"
	w := newWorkspace(t, clean)
	want := w.plan()
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		w.must(err)
		return text
	}
	for name, text := range map[string]string{
		"byte-order mark":   "\ufeff" + clean,
		"UTF-16LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE, no mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32LE":          encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":      encoded(charmap.Windows1252),
		"CRLF":              strings.ReplaceAll(clean, "\n", "\r\n") + "\x1a",
		"CR":                strings.ReplaceAll(clean, "\n", "\r"),
		"tabs":              strings.ReplaceAll(clean, "  ", "\t"),
		"tabs everywhere":   strings.NewReplacer("  ", "\t", " ", "\t").Replace(clean),
		"no-break spaces":   strings.ReplaceAll(clean, " ", "\u00a0"),
		"GBK in a comment":  "# \xbc\xa4\xb5\xd3\n" + clean,
		"code fence":        "```yaml\n" + clean + "```\n",
		"document marks":    "---\n" + clean + "---\n",
		"JSON":              `{"name":"café","input":"in","output":"out","datasets":[{"match":"a.txt","name":"x"}],"solvers":[{"algorithm":"sts-ama","params":{"population":1e1}}]}`,
	} {
		w.put("job.yaml", text)
		if got, err := w.tryPlan(); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestValuesVariablesAndAnchors(t *testing.T) {
	t.Setenv("RUNS", "3")
	t.Setenv("TRICKY", "a: b # c")
	w := newWorkspace(t, `name: 007
input: ${NO_SUCH_NAME:-in}
output: ${NO_SUCH_NAME}
datasets:
  - match: a.txt
    name: ${TRICKY} $${x}
    header: no
solvers:
  - &base
    algorithm: ls
    runs: ${RUNS}
    time_limit: 1.5 s
    prove: off
  - <<: *base
    algorithm: als
    max_evaluations: 1_000
`)
	p, err := ReadPlan(t.Context(), w.path("job.yaml"), Overrides{Output: w.path("elsewhere")})
	w.must(err)
	d, s := p.Datasets[0], p.Solvers[1]
	got := fmt.Sprintln(p.Name, d.Name, *d.Header, s.Name, s.Runs, time.Duration(s.TimeLimit), s.MaxEvaluations, s.Prove, p.Seed)
	if want := "007 a: b # c ${x} false als 3 1.5s 1000 off 1\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
	if d.Source != w.path("in/a.txt") || p.Output != w.path("elsewhere") {
		t.Errorf("reads %s and writes %s", d.Source, p.Output)
	}
}

func TestGlobsAndNames(t *testing.T) {
	w := newWorkspace(t, "")
	for _, name := range []string{".hidden", "README.md", "readme", ".git/x", "c.v1.2.txt.gz", "sub/a.txt", "net [2].txt", "_d=1\x1b.csv", "out/runs/x.parquet"} {
		w.put("in/"+name, "")
	}
	for pattern, want := range map[string]string{
		"*":                  "d_1_,a,b,c.v1.2,net [2]",
		"**/[a-b].txt":       "a.txt,b,sub_a.txt",
		"**/*.{parquet,gz}":  "c.v1.2",
		"net [2].txt":        "net [2]",
		"sub/../*.gz":        "c.v1.2",
		w.path("in/sub/*"):   "a",
		"https://host/x.gml": "x",
	} {
		w.put("job.yaml", fmt.Sprintf("{input: in, output: in/out, datasets: [{match: %q}]}", pattern))
		var names []string
		for _, d := range w.plan().Datasets {
			names = append(names, d.Name)
		}
		if got := strings.Join(names, ","); got != want {
			t.Errorf("%s gives %s, want %s", pattern, got, want)
		}
	}
}

func TestSeedDependsOnlyOnTheRun(t *testing.T) {
	all := slices.Collect(newWorkspace(t, smallJob).plan().Runs())
	seeds := map[int64]bool{}
	for _, r := range all {
		seeds[r.Seed] = true
	}
	if len(seeds) != 14 {
		t.Errorf("14 runs have %d seeds", len(seeds))
	}
	// The top 53 bits of the SHA-256 of "1/b/als/3". Stored batches rely on it.
	const want = 6891281779980730
	alone := slices.Collect(newWorkspace(t, "{name: other, output: o, datasets: [{match: in/b.txt}], solvers: [{algorithm: als, runs: 5}]}").plan().Runs())[2]
	if last := all[len(all)-1]; last.Seed != want || alone.Seed != want {
		t.Errorf("%+v and %+v, want the seed %d", last, alone, want)
	}
}
