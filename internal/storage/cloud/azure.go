package cloud

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"github.com/Azure/azure-sdk-for-go/sdk/azcore/policy"
	"github.com/Azure/azure-sdk-for-go/sdk/storage/azblob/container"
	"gocloud.dev/blob"

	"example.com/pipeline/internal/storage"
)

type azureDriver struct{ storage.Plain }

func (azureDriver) Context(ctx context.Context) context.Context {
	busy := []int{http.StatusInternalServerError, http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout}
	return policy.WithRetryOptions(ctx, policy.RetryOptions{ShouldRetry: func(response *http.Response, err error) bool {
		return err != nil || slices.Contains(busy, response.StatusCode) && response.Header.Get("Retry-After") == ""
	}})
}

func (azureDriver) Download(ctx context.Context, bucket *blob.Bucket, key string, offset int64) (storage.Download, error) {
	var response *http.Response
	r, err := bucket.NewRangeReader(policy.WithCaptureResponse(ctx, &response), key, offset, -1, nil)
	if err != nil {
		return storage.Download{}, err
	}
	return storage.Describe(response, r)
}

// BeforeList asks for the metadata that IsFolder reads.
func (azureDriver) BeforeList(as func(any) bool) error {
	var options *container.ListBlobsHierarchyOptions
	if as(&options) {
		options.Include.Metadata = true
	}
	return nil
}

// IsFolder knows the folders of a hierarchical namespace, which are listed as empty blobs.
func (azureDriver) IsFolder(object *blob.ListObject) bool {
	var item container.BlobItem
	object.As(&item)
	for name, value := range item.Metadata {
		if strings.EqualFold(name, storage.FolderMark) && value != nil {
			return strings.EqualFold(*value, "true")
		}
	}
	return false
}
