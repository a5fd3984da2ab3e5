package storage

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"example.com/pipeline/internal/version"
)

type statusError struct {
	status int
	header http.Header
}

func (e *statusError) Error() string {
	return fmt.Sprintf("the server answered %d %s", e.status, http.StatusText(e.status))
}

// webClient follows redirects. It sends no Referer, which would hand a signed
// query to the next host, and keeps the password for the site it was given for.
var webClient = &http.Client{CheckRedirect: func(next *http.Request, earlier []*http.Request) error {
	const most = 10
	if len(earlier) >= most {
		return fmt.Errorf("stopped after %d redirects", most)
	}
	next.Header.Del("Referer")
	if first := earlier[0].URL; next.URL.User == nil && sameSite(first, next.URL) {
		next.URL.User = first.User
	}
	return nil
}}

// sameSite admits the same scheme, host and port, and the usual move from http to https.
func sameSite(from, to *url.URL) bool {
	return strings.EqualFold(from.Host, to.Host) && (from.Scheme == to.Scheme || to.Scheme == "https")
}

// get requests a file from offset on.
func get(ctx context.Context, location string, offset int64) (Download, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, location, http.NoBody)
	if err != nil {
		return Download{}, err
	}
	request.Header.Set("User-Agent", "pipeline/"+version.String())
	// Offsets and hashes count the stored bytes, so nothing may be unzipped on the way.
	request.Header.Set("Accept-Encoding", "identity")
	if offset > 0 {
		request.Header.Set("Range", fmt.Sprintf("bytes=%d-", offset))
	}
	response, err := webClient.Do(request)
	if err != nil {
		return Download{}, err
	}
	d, err := Describe(response, response.Body)
	d.Strong = d.Strong && !justModified(response.Header)
	return d, err
}

// justModified reports whether the file could be replaced within the second of
// its last change. nginx, for one, makes its ETag of that second and the size.
func justModified(header http.Header) bool {
	modified, err := http.ParseTime(header.Get("Last-Modified"))
	now, _ := http.ParseTime(header.Get("Date")) // without one, it could
	return err == nil && now.Sub(modified) <= time.Second
}
