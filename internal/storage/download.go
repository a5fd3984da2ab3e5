package storage

import (
	"cmp"
	"crypto/md5"  //nolint:gosec // the stores' own checksum
	"crypto/sha1" //nolint:gosec // likewise
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"io"
	"net/http"
	"regexp"
	"strconv"
	"strings"
)

// A Download is one answer of a store: some of the bytes of a file.
type Download struct {
	io.ReadCloser
	Start int64 // the offset of its first byte, whatever was asked for
	Size  int64 // of the whole file, or -1
	// OpenEnded says that the file may go on where this answer ends.
	OpenEnded bool
	// Version differs if the file was replaced. If it is Strong, an equal
	// version also proves that the file was not.
	Version string
	Strong  bool
	// Unzipped says that the file is unzipped on the way. A range would count
	// the stored bytes, so such a file can only be read from its start.
	Unzipped bool
	Checksum *Checksum // of the whole file, if the store gives one
}

// A Checksum is what a store says that a file's bytes add up to.
type Checksum struct {
	Name string
	Hash hash.Hash
	Want []byte
}

var contentRange = regexp.MustCompile(`^bytes (?:(\d{1,18})-\d+|\*)/(?:(\d{1,18})|\*)$`)

// Describe reads from a response's status and headers what body holds (RFC 9110, 8.8 and 14).
func Describe(response *http.Response, body io.ReadCloser) (Download, error) {
	header := response.Header
	etag := header.Get("ETag")
	d := Download{
		ReadCloser: body, Size: response.ContentLength, Unzipped: response.Uncompressed,
		Version: etag + header.Get("Last-Modified"), Strong: etag != "" && !strings.HasPrefix(etag, "W/"),
	}
	if response.StatusCode == http.StatusOK {
		// Where only the connection's end marks the body's, a break looks the same.
		unframed := d.Size < 0 && response.ProtoMajor == 1 && len(response.TransferEncoding) == 0 && !d.Unzipped
		d.OpenEnded = unframed && header.Get("Accept-Ranges") == "bytes"
		if !d.Unzipped {
			d.Checksum = checksumIn(header)
		}
		return d, nil
	}
	parts := contentRange.FindStringSubmatch(header.Get("Content-Range"))
	switch {
	case response.StatusCode == http.StatusPartialContent && parts != nil && parts[1] != "":
		d.Start, _ = strconv.ParseInt(parts[1], 10, 64) // the pattern admits only numbers
		d.Size, _ = strconv.ParseInt(cmp.Or(parts[2], "-1"), 10, 64)
		d.OpenEnded = true
		return d, nil
	case response.StatusCode == http.StatusRequestedRangeNotSatisfiable && parts != nil && parts[2] != "":
		size, _ := strconv.ParseInt(parts[2], 10, 64)
		return Download{ReadCloser: http.NoBody, Start: size, Size: size}, body.Close()
	}
	_ = body.Close()
	if response.StatusCode == http.StatusPartialContent {
		return Download{}, fmt.Errorf("the server sent a part with the range %q", header.Get("Content-Range"))
	}
	return Download{}, &statusError{response.StatusCode, header}
}

// NewCRC32C returns the hash that GCS keeps of every object.
func NewCRC32C() hash.Hash { return crc32.New(crc32.MakeTable(crc32.Castagnoli)) }

// checksums are the headers that carry a whole file's checksum in base64, cheapest first.
var checksums = []struct {
	name, header, prefix string
	newHash              func() hash.Hash
}{
	{"CRC-32C", "X-Goog-Hash", "crc32c=", NewCRC32C},
	{"CRC-32C", "X-Amz-Checksum-Crc32c", "", NewCRC32C},
	{"CRC-32", "X-Amz-Checksum-Crc32", "", func() hash.Hash { return crc32.NewIEEE() }},
	{"CRC-64", "X-Amz-Checksum-Crc64nvme", "", func() hash.Hash { return crc64.New(crc64.MakeTable(0x9a6c9329ac4bc9b5)) }},
	{"SHA-256", "X-Amz-Checksum-Sha256", "", sha256.New},
	{"SHA-256", "Repr-Digest", "sha-256=", sha256.New}, // RFC 9530
	{"SHA-1", "X-Amz-Checksum-Sha1", "", sha1.New},
	{"MD5", "Content-Md5", "", md5.New},
}

func checksumIn(header http.Header) *Checksum {
	if header.Get("X-Goog-Stored-Content-Encoding") == "gzip" && header.Get("Content-Encoding") != "gzip" {
		return nil // it is that of the zipped bytes
	}
	for _, kind := range checksums {
		for item := range strings.SplitSeq(strings.Join(header.Values(kind.header), ","), ",") {
			// S3's checksum of the checksums of parts ends in "-N", and so does not decode.
			text, found := strings.CutPrefix(strings.TrimSpace(item), kind.prefix)
			want, err := base64.StdEncoding.DecodeString(strings.Trim(text, ":"))
			if !found || err != nil || len(want) == 0 {
				continue
			}
			if sum := kind.newHash(); len(want) == sum.Size() {
				return &Checksum{kind.name, sum, want}
			}
		}
	}
	return nil
}
