package e2e

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"gocloud.dev/blob"

	"example.com/pipeline/internal/storage"
)

// An origin is a server of files whose answers are about to be spoiled.
type origin struct {
	address  string
	put      func(name string, content []byte)
	url      func(address, name string) string
	checksum bool // so that a changed byte can be noticed
}

// A spoiling is what befalls the download of one file.
type spoiling struct {
	cut, stall, corrupt bool // the first answer, at the offset
	chunked             bool // the first answer gives no length
	shorten             bool // each later part is a valid answer for a little of the rest
	swap                bool // the file is replaced after the first answer
}

var spoilings = map[string]spoiling{
	"cut": {cut: true}, "stall": {stall: true}, "chunked-cut": {chunked: true, cut: true},
	"shorten": {cut: true, shorten: true}, "chunked-shorten": {chunked: true, cut: true, shorten: true},
	"corrupt": {corrupt: true}, "corrupt-cut": {corrupt: true, cut: true},
	"swap": {cut: true, swap: true}, "chunked-swap": {chunked: true, cut: true, swap: true},
}

// Every spoiled download ends with the bytes of one version of the file, or with
// an error that names it. One that is only broken off must succeed.
func TestSpoiledDownloads(t *testing.T) {
	for name, start := range map[string]func(*testing.T) origin{
		"http with an ETag":      func(t *testing.T) origin { return startWeb(t, "etag digest ranges") },
		"http with nginx's ETag": func(t *testing.T) origin { return startWeb(t, "nginx ranges") },
		"http with a time":       func(t *testing.T) origin { return startWeb(t, "time ranges") },
		"http without validator": func(t *testing.T) origin { return startWeb(t, "ranges") },
		"http without ranges":    func(t *testing.T) origin { return startWeb(t, "") },
		"s3":                     func(t *testing.T) origin { return originOf(t, startS3(t), false) },
		"gcs":                    func(t *testing.T) origin { return originOf(t, startGCS(t), false) },
		"gcs with gzip":          func(t *testing.T) origin { return originOf(t, startGCS(t), true) },
		"azure":                  func(t *testing.T) origin { return originOf(t, startAzure(t), false) },
		"azure with gzip":        func(t *testing.T) origin { return originOf(t, startAzure(t), true) },
	} {
		t.Run(name, func(t *testing.T) {
			o := start(t)
			for kind, s := range spoilings {
				if !s.corrupt || o.checksum {
					t.Run(kind, func(t *testing.T) { spoilDownloads(t, o, kind, s) })
				}
			}
		})
	}
}

func spoilDownloads(t *testing.T, o origin, kind string, s spoiling) {
	if t.Setenv("PIPELINE_STORAGE_TIMEOUT", "10s"); s.stall {
		t.Setenv("PIPELINE_STORAGE_TIMEOUT", "2s")
	}
	old, newer := edgeText(1), edgeText(2)
	// The offsets are taken modulo an answer's length, so -1 is its last byte.
	offsets := map[string]int{}
	for _, offset := range []int{0, 1, 9, 511, 4096, 12_345, 32 << 10, 32<<10 + 1, 70_001, -4096, -9, -2, -1} {
		name := fmt.Sprint(kind, offset)
		offsets[name] = offset
		o.put(name, old)
	}
	var spoiled sync.Map
	proxy := startProxy(t, o.address, func(w http.ResponseWriter, r *http.Request, forward http.Handler) {
		name, answer := path.Base(r.URL.Path), httptest.NewRecorder()
		forward.ServeHTTP(answer, r)
		if _, again := spoiled.LoadOrStore(name, true); again {
			s.sendLater(w, answer)
			return
		} else if s.swap {
			o.put(name, newer)
		}
		s.sendFirst(w, r, answer, offsets[name])
	})
	var group sync.WaitGroup
	var whole atomic.Int32
	locations := map[string]string{}
	for name := range offsets {
		locations[name] = o.url(proxy, name)
	}
	for name, location := range locations {
		group.Go(func() {
			r, err := storage.OpenFile(t.Context(), location)
			var got []byte
			if err == nil {
				got, err = io.ReadAll(r)
				_ = r.Close() // it never fails
			}
			switch _, met := spoiled.Load(name); {
			case !met:
				t.Errorf("%s was not spoiled", name)
			case err == nil && (bytes.Equal(got, old) || s.swap && bytes.Equal(got, newer)):
				whole.Add(1)
			case err == nil:
				t.Errorf("%s: %d wrong bytes, and no error", name, len(got))
			case !strings.Contains(err.Error(), name) || !storage.MayPass(err):
				t.Errorf("%s: %v", name, err)
			case (s.swap || s.corrupt) && strings.Contains(err.Error(), "changed while"), s.corrupt && strings.Contains(err.Error(), "damaged"):
			case !s.stall: // a busy machine may add stalls of its own
				t.Errorf("%s: %v", name, err)
			}
		})
	}
	if group.Wait(); s.stall && whole.Load() == 0 {
		t.Error("no download outlived its stall")
	}
}

// edgeText returns an edge list whose length does not depend on the seed.
func edgeText(seed uint64) (text []byte) {
	random := rand.New(rand.NewPCG(seed, 0))
	for range 8000 {
		text = fmt.Appendf(text, "%05d %05d\n", random.IntN(1e5), random.IntN(1e5))
	}
	return text
}

func (s spoiling) sendFirst(w http.ResponseWriter, r *http.Request, answer *httptest.ResponseRecorder, offset int) {
	body := answer.Body.Bytes()
	offset = (offset%len(body) + len(body)) % len(body)
	if s.corrupt {
		body[max(0, offset-1)] ^= 1
	}
	if answer.Header().Set("Content-Length", fmt.Sprint(len(body))); s.chunked {
		answer.Header().Del("Content-Length")
	}
	if !s.cut && !s.stall {
		relay(w, answer, body)
		return
	}
	if relay(w, answer, body[:offset]); s.stall {
		<-r.Context().Done()
	}
	panic(http.ErrAbortHandler)
}

func (s spoiling) sendLater(w http.ResponseWriter, answer *httptest.ResponseRecorder) {
	const most = 30_000
	body := answer.Body.Bytes()
	var first, last, size int
	if n, _ := fmt.Sscanf(answer.Header().Get("Content-Range"), "bytes %d-%d/%d", &first, &last, &size); n == 3 && s.shorten && len(body) > most {
		body = body[:most]
		answer.Header().Set("Content-Range", fmt.Sprintf("bytes %d-%d/%d", first, first+most-1, size))
		answer.Header().Set("Content-Length", fmt.Sprint(most))
	}
	relay(w, answer, body)
}

// startWeb starts a web server with the features named.
func startWeb(t *testing.T, features string) origin {
	has := func(feature string) bool { return strings.Contains(features, feature) }
	var files sync.Map
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		stored, _ := files.Load(path.Base(r.URL.Path))
		content, _ := stored.([]byte)
		sum, modified := sha256.Sum256(content), time.Time{}
		if has("etag") {
			w.Header().Set("ETag", fmt.Sprintf(`"%x"`, sum))
		}
		if has("time") || has("nginx") {
			modified = time.Date(2026, 1, 31, 2, 0, 0, 0, time.UTC)
		}
		if has("nginx") { // whose clock stands still
			w.Header().Set("Date", modified.Format(http.TimeFormat))
			w.Header().Set("ETag", fmt.Sprintf(`"%x-%x"`, modified.Unix(), len(content)))
		}
		if has("digest") {
			w.Header().Set("Repr-Digest", "sha-256=:"+base64.StdEncoding.EncodeToString(sum[:])+":")
		}
		if !has("ranges") {
			r.Header.Del("Range")
		}
		http.ServeContent(w, r, "", modified, bytes.NewReader(content))
	}))
	t.Cleanup(server.Close)
	return origin{
		address: server.Listener.Addr().String(), checksum: has("digest"),
		put: func(name string, content []byte) { files.Store(name, content) },
		url: func(address, name string) string { return "http://" + address + "/" + name },
	}
}

// originOf serves from a bucket. A zipped file is stored with Content-Encoding: gzip.
func originOf(t *testing.T, c cloud, zipped bool) origin {
	bucket := c.open(t)
	return origin{address: c.address, url: c.at, checksum: true, put: func(name string, content []byte) {
		options := &blob.WriterOptions{ContentType: "text/plain"}
		var err error
		if zipped {
			var packed bytes.Buffer
			w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed) // the level is valid
			_, err = w.Write(content)
			err = cmp.Or(err, w.Close())
			content, options.ContentEncoding = packed.Bytes(), "gzip"
		}
		if err = cmp.Or(err, bucket.WriteAll(t.Context(), name, content, options)); err != nil {
			t.Error(err)
		}
	}}
}
