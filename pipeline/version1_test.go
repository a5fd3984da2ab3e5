package pipeline

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/pipeline/sinks"
)

// version1 returns a copy of what the first release stored. Every release must
// pass these tests on those very files: see testdata/v1/README.md.
func version1(t *testing.T) specimen {
	t.Helper()
	s := specimen{t, t.TempDir()}
	s.must(os.CopyFS(s.dir, os.DirFS("testdata/v1")))
	return s
}

func (s specimen) expectVerified(job, batch string, partitions int) {
	s.Helper()
	verdicts, err := Verify(s.Context(), Selection{Output: s.path("out"), Job: job, Batch: batch}, s.path("in"))
	s.must(err)
	if v := verdicts[0]; len(v.Problems) > 0 || v.Partitions != partitions {
		s.Errorf("want %d good partitions, got %+v", partitions, v)
	}
}

func (s specimen) expectReported(job, batch string, wanted ...string) {
	s.Helper()
	var page strings.Builder
	_, err := Report(s.Context(), &page, Selection{Output: s.path("out"), Job: job, Batch: batch})
	s.must(err)
	for _, want := range append(wanted, `<svg class="drawing"`) {
		if !strings.Contains(page.String(), want) {
			s.Errorf("the report of %s/%s lacks %q", job, batch, want)
		}
	}
	if strings.Contains(page.String(), "no sketch") {
		s.Errorf("the report of %s/%s lacks a drawing", job, batch)
	}
}

func TestVersion1FinishedBatches(t *testing.T) {
	s := version1(t)
	s.expectVerified("plain", "finished", 12)
	s.expectReported("plain", "finished", "10 / 78 = <strong>0.128205", "Member 1", "SYN00", "Proven optimal", "The whole network", "its neighbours", "A coarse picture", "data:image/svg")
	s.expectVerified("weighted", "finished", 1)
	s.expectReported("weighted", "finished", "Valjean", "Weight", "This dataset failed")

	before, err := os.ReadFile(s.path("out/_batches/plain/finished/manifest.json"))
	s.must(err)
	s.runBatch("plain.yaml", Options{Batch: "finished"})
	if after, err := os.ReadFile(s.path("out/_batches/plain/finished/manifest.json")); err != nil || !slices.Equal(before, after) {
		t.Errorf("running a finished batch again changed its manifest (error: %v)", err)
	}
}

func TestVersion1HalfFinishedBatchResumes(t *testing.T) {
	s := version1(t)
	if _, err := Verify(t.Context(), Selection{Output: s.path("out"), Batch: "half"}, s.path("in")); err == nil || !strings.Contains(err.Error(), "no finished batch") {
		t.Errorf("verifying half a batch gave %v", err)
	}
	s.runBatch("plain.yaml", Options{Batch: "half"})

	var kept []string
	runs, cuts := 0, 0 // a later solver may find no balanced cut within the job's small budget
	for _, dataset := range []string{"karate", "synthetic-large", "synthetic-small"} {
		for _, run := range rowsIn[sinks.Run](s, sinks.Parquet, "out/"+sinks.Path[sinks.Run](sinks.Parquet, "plain", "half", dataset)) {
			if runs++; run.Conductance != nil {
				cuts++
			}
			if run.Version == "fixture-1" {
				kept = append(kept, run.RunID)
			}
		}
	}
	if runs != 12 || len(kept) != 6 {
		t.Errorf("want 12 runs, with the 6 stored ones; got %d, with %v", runs, kept)
	}
	s.expectVerified("plain", "half", cuts)
	s.expectReported("plain", "half", "Member 1", "SYN00")
}
