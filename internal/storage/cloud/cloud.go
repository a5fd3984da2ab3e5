// Package cloud adds s3://, gs:// and azblob:// to package storage. It stands
// apart so that only programs, not libraries, pay for building the SDKs.
package cloud

import (
	"github.com/aws/aws-sdk-go-v2/service/s3"
	"github.com/aws/smithy-go/logging"
	"gocloud.dev/blob"
	_ "gocloud.dev/blob/azureblob" // azblob://
	_ "gocloud.dev/blob/gcsblob"   // gs://
	_ "gocloud.dev/blob/s3blob"    // s3://

	"example.com/pipeline/internal/storage"
)

func init() {
	// The S3 client writes a line to standard error for each object that lacks
	// a checksum, which would break quiet and JSON logs. No URL setting stops it.
	storage.Tune = func(bucket *blob.Bucket) {
		var client *s3.Client
		if bucket.As(&client) {
			*client = *s3.New(client.Options(), func(o *s3.Options) { o.Logger = logging.Nop{} })
		}
	}
}
