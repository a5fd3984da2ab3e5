package cloud

import (
	"context"
	"encoding/binary"
	"io"
	"net/http/httptrace"
	"strconv"
	"sync/atomic"

	gcs "cloud.google.com/go/storage"
	"gocloud.dev/blob"

	"example.com/pipeline/internal/storage"
)

type gcsDriver struct{ storage.Plain }

func (gcsDriver) Tune(bucket *blob.Bucket) {
	const attempts = 3 // as the other SDKs; this one would go on for ever
	var client *gcs.Client
	if bucket.As(&client) {
		client.SetRetry(gcs.WithMaxAttempts(attempts), gcs.WithErrorFunc(func(err error) bool {
			return storage.RetryAfter(err) == 0 && gcs.ShouldRetry(err)
		}))
	}
}

func (gcsDriver) Download(ctx context.Context, bucket *blob.Bucket, key string, offset int64) (storage.Download, error) {
	body := &oneAnswer{}
	ctx, body.cancel = context.WithCancel(ctx)
	r, err := bucket.NewRangeReader(httptrace.WithClientTrace(ctx, &httptrace.ClientTrace{GetConn: body.onRequest}), key, offset, -1, nil)
	if err != nil {
		body.cancel()
		return storage.Download{}, err
	}
	body.ReadCloser = r
	body.begun.Store(true)
	var raw *gcs.Reader
	r.As(&raw)
	about := raw.Attrs
	d := storage.Download{ReadCloser: body, Start: about.StartOffset, Size: about.Size, Unzipped: about.Decompressed}
	if about.Generation > 0 {
		d.Version, d.Strong = strconv.FormatInt(about.Generation, 10), true
	}
	if d.Unzipped {
		d.Size = -1
	} else if about.CRC32C != 0 {
		d.Checksum = &storage.Checksum{Name: "CRC-32C", Hash: storage.NewCRC32C(), Want: binary.BigEndian.AppendUint32(nil, about.CRC32C)}
	}
	return d, nil
}

// oneAnswer ends a download where the SDK would resume it by itself. The SDK
// does not look at which bytes the next answer holds, and has no setting for this.
type oneAnswer struct {
	io.ReadCloser
	cancel         context.CancelFunc
	begun, resumed atomic.Bool
}

func (a *oneAnswer) onRequest(string) {
	if a.begun.Load() {
		a.resumed.Store(true)
		a.cancel()
	}
}

func (a *oneAnswer) Read(p []byte) (int, error) {
	n, err := a.ReadCloser.Read(p)
	if a.resumed.Load() {
		return 0, io.ErrUnexpectedEOF
	}
	return n, err
}

func (a *oneAnswer) Close() error {
	defer a.cancel()
	return a.ReadCloser.Close()
}
