// Package cloud adds s3://, gs:// and azblob:// to package storage. It stands
// apart so that only programs, not libraries, pay for building the SDKs.
package cloud

import (
	_ "gocloud.dev/blob/azureblob" // azblob://
	_ "gocloud.dev/blob/gcsblob"   // gs://
	_ "gocloud.dev/blob/s3blob"    // s3://
)
