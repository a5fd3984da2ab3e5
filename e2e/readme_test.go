package e2e

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestEveryCommandInTheReadmeRuns(t *testing.T) {
	dir := t.TempDir()
	runIn(t, dir, "git", "clone", "--quiet", "file://"+runIn(t, ".", "git", "rev-parse", "--show-toplevel"), "clone")
	t.Setenv("GOBIN", dir+"/bin")
	t.Setenv("PATH", dir+"/bin"+string(os.PathListSeparator)+os.Getenv("PATH"))
	blocks := regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(readFile(t, dir+"/clone/README.md"), -1)
	for _, block := range blocks {
		if !strings.HasPrefix(block[1], "go test") {
			runIn(t, dir+"/clone", "sh", "-ec", block[1])
		} else if !strings.Contains(readFile(t, "../.ci/run"), " "+block[1]) {
			t.Errorf(".ci/run does not call the README's test command, %q", block[1])
		}
	}
	if !strings.Contains(readFile(t, dir+"/clone/report.html"), "synthetic") {
		t.Error("the README's commands left no report of the bundled networks")
	}
}

func TestThePapersProtocolsScaleDown(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir+"/in/newman/karate.gml", readFile(t, "../jobs/data/newman/karate.gml"))
	t.Setenv("RUNS", "2")
	t.Setenv("TIME_LIMIT", "100ms")
	for _, job := range []string{"paper-1min", "paper-15min"} {
		cli(t, "run", "../jobs/"+job+".yaml", "--input", dir+"/in", "--output", dir+"/out")
	}
	openTables(t, dir+"/out").expect("SELECT job, count(DISTINCT algorithm), count(*) FROM runs GROUP BY job ORDER BY job", "paper-15min|3|6\npaper-1min|6|12")
}
