package job

import (
	"encoding/json"
	"errors"
	"io/fs"
	"strings"
	"testing"

	"example.com/pipeline/jobs"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/jobfile"
)

// FuzzJobFile wants every text to be refused as the job's fault, or to give a
// plan that can be stored, read back and resumed.
func FuzzJobFile(f *testing.F) {
	examples, _ := fs.Glob(jobs.Files, "*.yaml") // the pattern is valid
	for _, name := range examples {
		data, _ := jobs.Files.ReadFile(name)
		f.Add(data)
	}
	f.Add([]byte("datasets: [&d {match: a, labels: l}, *d]\nsolvers: []\nmodules: [{around: [a, 7], max_overlap: 0}]\nprofile: {time_limit: 1s}"))
	f.Add([]byte("\xff\xfed\x00:\x00 \x00$\x00{\x00"))
	f.Add([]byte("datasets:\n\t- &a {<<: *a, match: '${A:-b}'}\nprofile: yes\n---\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		j := &spec{file: &jobfile.File{Name: "job.yaml"}}
		err := j.file.Decode(data, j)
		if err == nil {
			err = j.check()
		}
		if _, ok := errors.AsType[*fault.JobError](err); ok && strings.HasPrefix(err.Error(), "job.yaml:") {
			return
		} else if err != nil {
			t.Fatalf("not blamed on the file: %v", err)
		}
		plan := &Plan{Datasets: []Dataset{{Name: "a", Options: j.Datasets[0].Options}}, Solvers: j.Solvers, Modules: j.Modules, Profile: j.Profile, Formats: j.Formats}
		FillDefaults(plan)
		var stored Plan
		if text, err := json.Marshal(plan); err != nil || json.Unmarshal(text, &stored) != nil {
			t.Fatalf("can't be stored and read: %s, %v", text, err)
		}
		if FillDefaults(&stored); Changes(&stored, plan) != nil || TaskAt(&stored, stored.RunCount()-1) != TaskAt(plan, plan.RunCount()-1) {
			t.Errorf("differs from its stored self: %v", Changes(&stored, plan))
		}
	})
}
