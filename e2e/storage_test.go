package e2e

import (
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/pipeline/internal/storage/storagetest"
)

func TestClouds(t *testing.T) {
	job := repeatableJob(t, 2)
	want := runLocally(t, job)
	for name, start := range clouds {
		t.Run(name, func(t *testing.T) {
			c := start(t)
			copyFolder(t, bundledPPI, c.url("in"))

			t.Run("conformance", func(t *testing.T) { storagetest.Run(t, c.url("suite")) })

			t.Run("the PPI job", func(t *testing.T) {
				cli(t, "run", "../jobs/ppi.yaml", "--input", c.url("in"), "--output", c.url("ppi"))
				d := openTables(t, copyFolder(t, c.url("ppi"), t.TempDir()))
				d.expect("SELECT count(DISTINCT dataset), bool_and(source LIKE '%://bkt/in/%') FROM runs JOIN graphs USING (dataset) WHERE is_best", "3|true")
				cli(t, "verify", c.url("ppi"))
				if page := cli(t, "report", c.url("ppi"), "-o", "-"); !strings.Contains(page, `<svg class="drawing"`) {
					t.Error("the report of a bucket has no drawing")
				}
			})

			t.Run("behind a flaky proxy", func(t *testing.T) {
				proxy := startFlakyProxy(t, c.address)
				got := execute(t, command(t, "run", job, "--batch", "b", "--input", c.at(proxy.address, "in"), "--output", c.at(proxy.address, "flaky")))
				if got.code != 0 || proxy.faults() < 12 {
					t.Fatalf("exit code %d after %d faults\n%s", got.code, proxy.faults(), got.stderr)
				}
				out := copyFolder(t, c.url("flaky"), t.TempDir())
				expectSameTables(t, out, want)
				expectNoSecrets(t, got, out, s3Secret, azureKey)
			})

			t.Run("a missing bucket", func(t *testing.T) {
				got := execute(t, command(t, "run", job, "--output", strings.Replace(c.url("out"), "bkt", "absent", 1)))
				if got.code != 2 || !strings.Contains(got.stderr, "absent") || strings.Contains(got.stderr, "gave up") {
					t.Errorf("exit code %d: %s", got.code, got.stderr)
				}
			})

			if name == "gcs" {
				return // its emulator checks no credentials
			}
			t.Run("a wrong key", func(t *testing.T) {
				const wrong = "d3JvbmctcGxhbnRlZC1rZXk="
				cmd := command(t, "run", job, "--output", c.url("denied"))
				cmd.Env = append(os.Environ(), "AWS_SECRET_ACCESS_KEY="+wrong, "AZURE_STORAGE_KEY="+wrong)
				got := execute(t, cmd)
				if got.code != 2 || !strings.Contains(got.stderr, "403") || strings.Contains(got.stderr, "gave up") {
					t.Errorf("exit code %d: %s", got.code, got.stderr)
				}
				expectNoSecrets(t, got, t.TempDir(), wrong)
			})
		})
	}
}

func TestSignedURLsLeaveNoTrace(t *testing.T) {
	const password, signature, token = "planted-password", "planted-signature", "planted-token"
	files := http.StripPrefix("/"+token, http.FileServer(http.Dir(bundledPPI)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, given, _ := r.BasicAuth(); given != password || r.FormValue("sig") != signature {
			http.Error(w, "who are you?", http.StatusForbidden)
			return
		} else if strings.HasSuffix(r.URL.Path, "broken.txt") {
			panic(http.ErrAbortHandler)
		}
		files.ServeHTTP(w, r)
	}))
	defer server.Close()
	proxy := startFlakyProxy(t, server.Listener.Addr().String())
	job := writeFile(t, filepath.Join(t.TempDir(), "web.yaml"), fmt.Sprintf(`input: http://user:%s@%s/${SITE_TOKEN}?sig=${S}
datasets:
  - match: synthetic-large.txt.gz
  - match: synthetic-small.txt
  - match: absent.txt
  - match: http://user:%[1]s@%[3]s/broken.txt?sig=${S}
solvers: [{algorithm: ls, max_evaluations: 50000}]
report: true
`, password, proxy.address, server.Listener.Addr()))
	t.Setenv("S", signature)
	t.Setenv("SITE_TOKEN", token)
	t.Setenv("PIPELINE_STORAGE_TIMEOUT", "1s")
	for _, args := range [][]string{{"run"}, {"run", "--log-format=json", "--json"}, {"plan"}} {
		out := t.TempDir()
		got := execute(t, command(t, append(args, job, "--output", out)...))
		if !strings.Contains(got.stderr, "404 Not Found") || !strings.Contains(got.stderr, "gave up") {
			t.Errorf("%v: %s", args, got.stderr)
		}
		if expectNoSecrets(t, got, out, password, signature, token); args[0] == "run" {
			openTables(t, out).expect("SELECT string_agg(dataset, ' ' ORDER BY dataset) FROM graphs", "synthetic-large synthetic-small")
		}
	}
}

// expectNoSecrets searches what a command printed, and every file that it wrote.
func expectNoSecrets(t *testing.T, got outcome, out string, secrets ...string) {
	t.Helper()
	d, texts := openDuckDB(t), map[string]string{"stdout": got.stdout, "stderr": got.stderr}
	noError(t, filepath.WalkDir(out, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		if texts[path] = path + readFile(t, path); strings.HasSuffix(path, ".parquet") { // which is compressed
			texts[path] += d.text("FROM " + sqlString(path))
		}
		return nil
	}))
	for place, text := range texts {
		for _, secret := range secrets {
			if strings.Contains(text, secret) {
				t.Errorf("%s holds %s", place, secret)
			}
		}
	}
}
