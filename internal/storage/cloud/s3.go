package cloud

import (
	"context"
	"errors"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	awsmiddleware "github.com/aws/aws-sdk-go-v2/aws/middleware"
	"github.com/aws/aws-sdk-go-v2/service/s3"
	"github.com/aws/smithy-go/logging"
	"github.com/aws/smithy-go/middleware"
	smithyhttp "github.com/aws/smithy-go/transport/http"
	"gocloud.dev/blob"

	"example.com/pipeline/internal/storage"
)

type s3Driver struct{ storage.Plain }

func (s3Driver) Tune(bucket *blob.Bucket) {
	var client *s3.Client
	if !bucket.As(&client) {
		return
	}
	*client = *s3.New(client.Options(), func(o *s3.Options) {
		// It would write a line to standard error for each object that lacks a
		// checksum, which breaks quiet and JSON logs. No URL setting stops it.
		o.Logger = logging.Nop{}
		o.Retryer = politeRetryer{o.Retryer}
		o.APIOptions = append(o.APIOptions, func(stack *middleware.Stack) error {
			return stack.Initialize.Add(middleware.InitializeMiddlewareFunc("AbortAfterCancel", abortAfterCancel), middleware.Before)
		})
	})
}

type politeRetryer struct{ aws.Retryer }

func (r politeRetryer) IsErrorRetryable(err error) bool {
	return storage.RetryAfter(err) == 0 && r.Retryer.IsErrorRetryable(err)
}

// abortAfterCancel gives a cancelled multipart upload a second to learn its ID
// and to abort. S3 keeps, and charges for, the parts of one that is not aborted.
func abortAfterCancel(ctx context.Context, in middleware.InitializeInput, next middleware.InitializeHandler) (middleware.InitializeOutput, middleware.Metadata, error) {
	switch in.Parameters.(type) {
	case *s3.CreateMultipartUploadInput, *s3.AbortMultipartUploadInput:
		lingering, cancel := context.WithCancel(context.WithoutCancel(ctx))
		defer cancel()
		defer context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, cancel) })()
		return next.HandleInitialize(lingering, in)
	}
	return next.HandleInitialize(ctx, in)
}

func (s3Driver) Download(ctx context.Context, bucket *blob.Bucket, key string, offset int64) (storage.Download, error) {
	r, err := bucket.NewRangeReader(ctx, key, offset, -1, nil)
	if err != nil {
		return storage.Download{}, err
	}
	var output s3.GetObjectOutput
	r.As(&output)
	response, ok := awsmiddleware.GetRawResponse(output.ResultMetadata).(*smithyhttp.Response)
	if !ok {
		return storage.Download{}, errors.Join(errors.New("the SDK hides the answer's headers"), r.Close())
	}
	return storage.Describe(response.Response, r)
}
