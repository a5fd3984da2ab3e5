package storage

import (
	"context"
	"fmt"
	"net/http"
	"strings"

	"example.com/pipeline/internal/version"
)

type statusError int

func (e statusError) Error() string {
	return fmt.Sprintf("the server answered %d %s", int(e), http.StatusText(int(e)))
}

func (e statusError) HTTPStatusCode() int { return int(e) }

// webClient sends no Referer, which would hand a signed query to the host that
// a redirect names.
var webClient = &http.Client{CheckRedirect: func(next *http.Request, earlier []*http.Request) error {
	const most = 10
	if len(earlier) >= most {
		return fmt.Errorf("stopped after %d redirects", most)
	}
	next.Header.Del("Referer")
	return nil
}}

// get requests a file from offset on.
func get(ctx context.Context, location string, offset int64) (body, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, location, http.NoBody)
	if err != nil {
		return body{}, err
	}
	request.Header.Set("User-Agent", "pipeline/"+version.String())
	// Offsets and hashes count the stored bytes, so nothing may be unzipped on the way.
	request.Header.Set("Accept-Encoding", "identity")
	if offset > 0 {
		request.Header.Set("Range", fmt.Sprintf("bytes=%d-", offset))
	}
	response, err := webClient.Do(request) //nolint:bodyclose // the caller closes it
	if err != nil {
		return body{}, err
	}
	b := body{ReadCloser: response.Body, size: response.ContentLength}
	switch header := response.Header; {
	case response.StatusCode == http.StatusOK: // the server knows no ranges
		b.skip = offset
	case response.StatusCode == http.StatusPartialContent && strings.HasPrefix(header.Get("Content-Range"), fmt.Sprintf("bytes %d-", offset)):
		if b.size >= 0 {
			b.size += offset
		}
	default:
		err = statusError(response.StatusCode)
	}
	if err != nil {
		_ = b.Close()
		return body{}, err
	}
	b.version = response.Header.Get("ETag") + response.Header.Get("Last-Modified")
	return b, nil
}
