// Package cloud adds s3://, gs:// and azblob:// to package storage. It stands
// apart so that only programs, not libraries, pay for building the SDKs.
//
// Each SDK may repeat a request a few times by itself, which saves an upload
// from starting over. None does so after a Retry-After; package storage waits that out.
package cloud

import (
	"gocloud.dev/blob/azureblob"
	"gocloud.dev/blob/gcsblob"
	"gocloud.dev/blob/s3blob"

	"example.com/pipeline/internal/storage"
)

func init() {
	storage.Drivers[s3blob.Scheme] = s3Driver{}
	storage.Drivers[gcsblob.Scheme] = gcsDriver{}
	storage.Drivers[azureblob.Scheme] = azureDriver{}
}
