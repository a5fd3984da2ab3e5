package pipeline

import (
	"os"
	"strings"
	"testing"
)

// Every release must pass this test on those very files: see testdata/v2/README.md.
func TestVersion2Batches(t *testing.T) {
	s := specimen{t, t.TempDir()}
	s.must(os.CopyFS(s.dir, os.DirFS("testdata/v2")))
	run := func(batch string) Outcome {
		plan, err := ReadPlan(t.Context(), s.path("kinds.yaml"), Overrides{Reuse: true})
		s.must(err)
		m, err := Run(t.Context(), plan, Options{Batch: batch})
		s.must(err)
		return m.Datasets[0]
	}
	if d := run("next"); d.Reused != 5 {
		t.Errorf("a new batch reused %d of 5 runs: %s", d.Reused, d.Error)
	}
	if d := run("half"); d.Status != StatusPublished || d.Reused > 0 || d.Searches[0].Modules != 5 {
		t.Errorf("resuming gave %+v", d)
	}
	for _, batch := range []string{"finished", "half", "next"} {
		selection := Selection{Output: s.path("out"), Batch: batch}
		verdicts, err := Verify(t.Context(), selection, s.path("in"))
		s.must(err)
		if v := verdicts[0]; len(v.Problems) > 0 || v.Partitions != 2 || v.Modules != 7 || v.Certificates != 2 {
			t.Errorf("%+v", v)
		}
		var page strings.Builder
		_, err = Report(t.Context(), &page, selection)
		if s.must(err); !strings.Contains(page.String(), "GENEB2") || !strings.Contains(page.String(), "complexes") {
			t.Errorf("the report of %s lacks the modules", batch)
		}
	}
}
