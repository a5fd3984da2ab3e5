package e2e

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"gocloud.dev/blob"

	"example.com/pipeline/internal/storage"
)

// These tests hold us to rules that the clouds document and their emulators don't enforce.

func openStore(t *testing.T, location string) *storage.Store {
	t.Helper()
	s, err := storage.Open(t.Context(), location)
	noError(t, err)
	t.Cleanup(s.Close)
	return s
}

func TestEveryCloudHeedsRetryAfter(t *testing.T) {
	for name, start := range clouds {
		t.Run(name, func(t *testing.T) {
			c := start(t)
			var refused sync.Map // when each method was first used
			s := openStore(t, c.at(startProxy(t, c.address, func(w http.ResponseWriter, r *http.Request, forward http.Handler) {
				at, again := refused.LoadOrStore(r.Method, time.Now())
				if !again {
					w.Header().Set("Retry-After", "2")
					http.Error(w, "", http.StatusServiceUnavailable)
					return
				} else if waited := time.Since(at.(time.Time)); waited < 2*time.Second {
					t.Errorf("%s came again after %v", r.Method, waited)
				}
				forward.ServeHTTP(w, r)
			}), "out"))
			noError(t, s.WriteAll(t.Context(), "file", []byte("text")))
			if got, err := s.ReadAll(t.Context(), "file"); string(got) != "text" {
				t.Errorf("read %q: %v", got, err)
			}
		})
	}
}

// Azure discards a blob's uncommitted blocks when anyone writes the blob.
func TestOverlappingWritersOnAzure(t *testing.T) {
	c := startAzure(t)
	rival, content := c.open(t), make([]byte, 9<<20)
	var commits atomic.Int32
	s := openStore(t, c.at(startProxy(t, c.address, func(w http.ResponseWriter, r *http.Request, forward http.Handler) {
		if r.URL.Query().Get("comp") != "blocklist" || commits.Add(1) > 1 {
			forward.ServeHTTP(w, r)
			return
		}
		if err := rival.WriteAll(r.Context(), "out/table", []byte("the rival's"), nil); err != nil {
			t.Error(err)
		}
		w.Header().Set("X-Ms-Error-Code", "InvalidBlockList")
		w.WriteHeader(http.StatusBadRequest)
	}), "out"))
	noError(t, s.WriteAll(t.Context(), "table", content))
	if got, err := s.ReadAll(t.Context(), "table"); len(got) != len(content) || commits.Load() != 2 {
		t.Errorf("read %d bytes after %d commits: %v", len(got), commits.Load(), err)
	}
}

// With a hierarchical namespace, Azure lists each folder as an empty blob.
func TestFoldersOnAzureAreNoFiles(t *testing.T) {
	c := startAzure(t)
	bucket, folder := c.open(t), &blob.WriterOptions{Metadata: map[string]string{"hdi_isfolder": "true"}}
	noError(t, errors.Join(
		bucket.WriteAll(t.Context(), "in/2026", nil, folder), bucket.WriteAll(t.Context(), "in/2026/net.txt", []byte("a b"), nil),
		bucket.WriteAll(t.Context(), "in/bare", nil, folder), bucket.WriteAll(t.Context(), "in/empty.txt", nil, nil),
	))
	s := openStore(t, c.url("in"))
	if keys, err := s.List(t.Context(), ""); !slices.Equal(keys, []string{"2026/net.txt", "empty.txt"}) {
		t.Errorf("listed %v: %v", keys, err)
	}
	s.DeleteEmptyFolders(t.Context(), "bare")
	if files, folders, err := s.Children(t.Context(), ""); fmt.Sprint(files, folders) != "[empty.txt] [2026]" {
		t.Errorf("the children are %v and %v: %v", files, folders, err)
	}
}

// S3 keeps the parts of a multipart upload until it is completed or aborted.
func TestInterruptedUploadIsAborted(t *testing.T) {
	c := startS3(t)
	for _, moment := range []string{"uploads", "partNumber"} {
		ctx, interrupt := context.WithCancel(t.Context())
		var open atomic.Int32
		s := openStore(t, c.at(startProxy(t, c.address, func(w http.ResponseWriter, r *http.Request, forward http.Handler) {
			answer := httptest.NewRecorder()
			forward.ServeHTTP(answer, r)
			if r.URL.Query().Has("uploads") {
				open.Add(1)
			} else if r.Method == http.MethodDelete && answer.Code == http.StatusNoContent {
				open.Add(-1)
			}
			if r.URL.Query().Has(moment) {
				interrupt()
			}
			relay(w, answer, answer.Body.Bytes())
		}), "out"))
		err := s.WriteAll(ctx, "table", make([]byte, 17<<20))
		if interrupt(); !errors.Is(err, context.Canceled) || open.Load() != 0 {
			t.Errorf("interrupted at %s: %v, with %d uploads left open", moment, err, open.Load())
		}
	}
}

func TestGCSDriverPrintsNothing(t *testing.T) {
	metadata := httptest.NewServer(http.NotFoundHandler())
	defer metadata.Close()
	// The driver warns of the missing credentials, and then refuses the URL before any request.
	cmd := command(t, "verify", "gs://bkt/out?unknown=1", "--json")
	cmd.Env = append(os.Environ(), "STORAGE_EMULATOR_HOST=", "GOOGLE_APPLICATION_CREDENTIALS="+t.TempDir()+"/absent.json", "GCE_METADATA_HOST="+metadata.Listener.Addr().String())
	if got := execute(t, cmd); got.stdout != "" || !strings.Contains(got.stderr, "invalid query parameter") {
		t.Errorf("%+v", got)
	}
}

func TestOutageOfTheCredentialService(t *testing.T) {
	c, job := startS3(t), repeatableJob(t, 1)
	for name, test := range map[string]struct {
		status, times int
		timeout       string
		code          int
	}{
		"a short one": {http.StatusServiceUnavailable, 4, "30s", 0},
		"a long one":  {http.StatusServiceUnavailable, 1e6, "500ms", 1},
		"a refusal":   {http.StatusForbidden, 1e6, "30s", 2},
	} {
		var asked atomic.Int32
		service := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			if int(asked.Add(1)) <= test.times {
				w.WriteHeader(test.status)
				return
			}
			_, _ = io.WriteString(w, `{"AccessKeyId": "tester", "SecretAccessKey": "`+s3Secret+`"}`)
		}))
		cmd := command(t, "run", job, "--output", c.url("out"))
		cmd.Env = append(os.Environ(), "AWS_ACCESS_KEY_ID=", "AWS_SECRET_ACCESS_KEY=", "AWS_CONTAINER_CREDENTIALS_FULL_URI="+service.URL, "PIPELINE_STORAGE_TIMEOUT="+test.timeout)
		got := execute(t, cmd)
		if service.Close(); got.code != test.code || asked.Load() == 0 {
			t.Errorf("%s: exit code %d, want %d\n%s", name, got.code, test.code, got.stderr)
		}
	}
}
