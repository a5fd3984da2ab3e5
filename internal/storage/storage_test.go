package storage_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/internal/storage/storagetest"
)

func TestLocalFolder(t *testing.T) {
	storagetest.Run(t, t.TempDir())
}

func TestOneCreatorWins(t *testing.T) {
	s, err := storage.Open(t.Context(), "file://"+filepath.ToSlash(t.TempDir()))
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	storagetest.Race(t, s)
}

func TestStagedWriteKeepsTheFolderClean(t *testing.T) {
	dir := t.TempDir()
	s, err := storage.Open(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	err = s.Staged("tmp").Write(t.Context(), "table/file", func(w io.Writer) error {
		if _, err := w.Write([]byte("half")); err != nil {
			return err
		}
		keys, err := s.List(t.Context(), "")
		if len(keys) != 1 || !strings.HasPrefix(keys[0], "tmp/") {
			t.Errorf("during the write there are %v", keys)
		}
		return err
	})
	if data, _ := os.ReadFile(filepath.Join(dir, "table", "file")); err != nil || string(data) != "half" {
		t.Errorf("wrote %q, %v", data, err)
	}
}

var content = []byte(strings.Repeat("0123456789", 10_000))

// fetch reads from a server whose handler is told the number of each request.
func fetch(t *testing.T, timeout string, handle func(n int32, w http.ResponseWriter, r *http.Request)) (data []byte, requests int32, err error) {
	t.Setenv("PIPELINE_STORAGE_TIMEOUT", timeout)
	var count atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handle(count.Add(1), w, r) }))
	defer server.Close()
	r, err := storage.OpenFile(t.Context(), strings.Replace(server.URL, "//", "//user:hunter2@", 1)+"/net.txt?sig=hunter2")
	if err == nil {
		data, err = io.ReadAll(r)
		_ = r.Close()
	}
	if err != nil && (strings.Contains(err.Error(), "hunter2") || !strings.Contains(err.Error(), "net.txt")) {
		t.Errorf("the error has a secret, or lacks the file: %v", err)
	}
	return data, count.Load(), err
}

func serve(w http.ResponseWriter, r *http.Request) {
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
}

func sendPart(w http.ResponseWriter, n int) {
	w.Header().Set("Content-Length", fmt.Sprint(len(content)))
	_, _ = w.Write(content[:n])
	_ = http.NewResponseController(w).Flush()
}

func TestPassingFaultsAreRetried(t *testing.T) {
	for name, handle := range map[string]func(int32, http.ResponseWriter, *http.Request){
		"503": func(n int32, w http.ResponseWriter, r *http.Request) {
			if n < 4 {
				w.WriteHeader(http.StatusServiceUnavailable)
				return
			}
			serve(w, r)
		},
		"broken body": func(n int32, w http.ResponseWriter, r *http.Request) {
			if n == 1 {
				sendPart(w, 33_333)
				return
			}
			serve(w, r)
		},
		"broken bodies and no ranges": func(n int32, w http.ResponseWriter, _ *http.Request) {
			sendPart(w, min(int(n)*5_003, len(content)))
		},
		"stalled answer, then stalled body": func(n int32, w http.ResponseWriter, r *http.Request) {
			if n > 2 {
				serve(w, r)
				return
			} else if n == 2 {
				sendPart(w, 7)
			}
			<-r.Context().Done()
		},
	} {
		t.Run(name, func(t *testing.T) {
			if data, requests, err := fetch(t, "500ms", handle); err != nil || !bytes.Equal(data, content) || requests < 2 {
				t.Errorf("read %d of %d bytes in %d requests: %v", len(data), len(content), requests, err)
			}
		})
	}
}

func TestLastingFaultsFailAtOnce(t *testing.T) {
	for status, want := range map[int]error{http.StatusNotFound: fs.ErrNotExist, http.StatusForbidden: fs.ErrPermission} {
		_, requests, err := fetch(t, "30s", func(_ int32, w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) })
		if !errors.Is(err, want) || requests != 1 {
			t.Errorf("status %d: %v after %d requests", status, err, requests)
		}
	}
}

func TestRetriesLastFourTimeouts(t *testing.T) {
	start := time.Now()
	_, requests, err := fetch(t, "200ms", func(int32, http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	if took := time.Since(start); !storage.MayPass(err) || !strings.Contains(err.Error(), "gave up after") || took < 800*time.Millisecond || requests > 40 {
		t.Errorf("%v after %d requests in %v", err, requests, took)
	}
}

func TestRetryAfter(t *testing.T) {
	for name, pause := range map[string]func(now time.Time) string{
		"seconds": func(time.Time) string { return "1" },
		"a date":  func(now time.Time) string { return now.Add(time.Second).Format(http.TimeFormat) },
	} {
		start := time.Now()
		_, requests, err := fetch(t, "30s", func(_ int32, w http.ResponseWriter, r *http.Request) {
			if time.Since(start) >= time.Second {
				serve(w, r)
				return
			}
			slowClock := time.Now().UTC().Add(-time.Hour)
			w.Header().Set("Date", slowClock.Format(http.TimeFormat))
			w.Header().Set("Retry-After", pause(slowClock))
			w.WriteHeader(http.StatusTooManyRequests)
		})
		if err != nil || requests > 2 {
			t.Errorf("%s: %v after %d requests", name, err, requests)
		}
	}
	_, requests, err := fetch(t, "30s", func(_ int32, w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", "3600")
		w.WriteHeader(http.StatusServiceUnavailable)
	})
	if !storage.MayPass(err) || !strings.Contains(err.Error(), "pause of 1h") || requests != 1 {
		t.Errorf("a pause of an hour: %v after %d requests", err, requests)
	}
}

func TestUnframedBodyIsNotTakenAtItsWord(t *testing.T) {
	for _, sent := range []int{100, len(content)} {
		data, _, err := fetch(t, "30s", func(n int32, w http.ResponseWriter, r *http.Request) {
			if n > 1 {
				serve(w, r)
				return
			}
			w.Header().Set("Transfer-Encoding", "identity") // neither a length nor chunks
			w.Header().Set("Accept-Ranges", "bytes")
			_, _ = w.Write(content[:sent])
			_ = http.NewResponseController(w).Flush()
		})
		if err != nil || !bytes.Equal(data, content) {
			t.Errorf("after %d bytes, read %d: %v", sent, len(data), err)
		}
	}
}

func TestRedirectKeepsThePasswordToItsSite(t *testing.T) {
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, _, given := r.BasicAuth(); given {
			t.Error("another site got the password")
		}
		serve(w, r)
	}))
	defer other.Close()
	data, _, err := fetch(t, "30s", func(n int32, w http.ResponseWriter, r *http.Request) {
		if _, password, _ := r.BasicAuth(); password != "hunter2" {
			w.WriteHeader(http.StatusUnauthorized)
		} else if n == 1 {
			http.Redirect(w, r, "http://"+r.Host+"/moved", http.StatusFound)
		} else {
			http.Redirect(w, r, other.URL, http.StatusFound)
		}
	})
	if err != nil || !bytes.Equal(data, content) {
		t.Errorf("read %d bytes: %v", len(data), err)
	}
}

func TestTwoVersionsAreNeverSpliced(t *testing.T) {
	_, _, err := fetch(t, "30s", func(n int32, w http.ResponseWriter, r *http.Request) {
		if w.Header().Set("ETag", fmt.Sprintf(`"%d"`, n)); n == 1 {
			sendPart(w, 100)
			return
		}
		serve(w, r)
	})
	if err == nil || !strings.Contains(err.Error(), "changed while") {
		t.Errorf("got %v", err)
	}
}

func TestAnotherLengthIsAnotherVersion(t *testing.T) {
	_, _, err := fetch(t, "30s", func(n int32, w http.ResponseWriter, r *http.Request) {
		if n == 1 {
			sendPart(w, 100)
			return
		}
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content[1:]))
	})
	if err == nil || !strings.Contains(err.Error(), "changed while") {
		t.Errorf("got %v", err)
	}
}

func TestRedirectGetsNoSignature(t *testing.T) {
	data, _, err := fetch(t, "30s", func(n int32, w http.ResponseWriter, r *http.Request) {
		if n == 1 {
			http.Redirect(w, r, "/mirror", http.StatusFound)
			return
		} else if strings.Contains(r.Referer()+r.URL.String(), "hunter2") {
			t.Errorf("%s was reached from %s", r.URL, r.Referer())
		}
		serve(w, r)
	})
	if err != nil || !bytes.Equal(data, content) {
		t.Errorf("read %d bytes: %v", len(data), err)
	}
}

func TestJoinAndSplit(t *testing.T) {
	const location = "s3://bucket/in/a%20b%3F.txt?region=eu"
	if got := storage.Join("s3://bucket/in/?region=eu", "a b?.txt"); got != location {
		t.Errorf("joined %s", got)
	}
	if folder, name := storage.Split(location); folder != "s3://bucket/in/?region=eu" || name != "a b?.txt" {
		t.Errorf("split into %s and %s", folder, name)
	}
}
