package e2e

import (
	"io"
	"log"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"sync/atomic"
	"testing"
)

// startProxy puts handle before the server at address, and returns its own address.
func startProxy(t *testing.T, address string, handle func(w http.ResponseWriter, r *http.Request, forward http.Handler)) string {
	forward := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: address})
	forward.ErrorLog = log.New(io.Discard, "", 0)
	forward.Transport = &http.Transport{DisableCompression: true, DisableKeepAlives: true}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handle(w, r, forward) }))
	t.Cleanup(server.Close)
	return server.Listener.Addr().String()
}

// relay sends an answer's status and headers with the given body.
func relay(w http.ResponseWriter, answer *httptest.ResponseRecorder, body []byte) {
	maps.Copy(w.Header(), answer.Header())
	w.WriteHeader(answer.Code)
	_, _ = w.Write(body)
	_ = http.NewResponseController(w).Flush()
}

// A flakyProxy spoils every fifth request to a server, in four ways by turns.
type flakyProxy struct {
	address  string
	requests atomic.Int64
}

func startFlakyProxy(t *testing.T, address string) *flakyProxy {
	p := &flakyProxy{}
	p.address = startProxy(t, address, p.handle)
	return p
}

func (p *flakyProxy) faults() int { return int(p.requests.Load() / 5) }

func (p *flakyProxy) handle(w http.ResponseWriter, r *http.Request, forward http.Handler) {
	switch answer := httptest.NewRecorder(); p.requests.Add(1) % 20 {
	default:
		forward.ServeHTTP(w, r)
		return
	case 0:
		http.Error(w, "try later", http.StatusServiceUnavailable)
		return
	case 5: // the request is lost
	case 10: // it takes effect, but the answer is lost
		forward.ServeHTTP(answer, r)
	case 15: // the answer breaks half way
		forward.ServeHTTP(answer, r)
		relay(w, answer, answer.Body.Bytes()[:answer.Body.Len()/2])
	}
	panic(http.ErrAbortHandler)
}
