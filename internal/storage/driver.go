package storage

import (
	"context"
	"fmt"

	"gocloud.dev/blob"
)

// A Driver is what a kind of bucket needs beyond gocloud.dev/blob.
type Driver interface {
	// Tune adjusts a bucket that has just been opened.
	Tune(bucket *blob.Bucket)
	// Context adjusts the context of a request.
	Context(ctx context.Context) context.Context
	// Download requests a file from offset on.
	Download(ctx context.Context, bucket *blob.Bucket, key string, offset int64) (Download, error)
	// BeforeList is the option of that name in blob.ListOptions.
	BeforeList(as func(any) bool) error
	// IsFolder reports whether a listed object stands for a folder.
	IsFolder(object *blob.ListObject) bool
}

// Drivers holds the driver for each scheme. Package cloud fills it.
var Drivers = map[string]Driver{}

// Plain is the driver that adds nothing. Others embed it.
type Plain struct{}

// Tune does nothing.
func (Plain) Tune(*blob.Bucket) {}

// Context returns ctx.
func (Plain) Context(ctx context.Context) context.Context { return ctx }

// BeforeList does nothing.
func (Plain) BeforeList(func(any) bool) error { return nil }

// IsFolder knows no such objects.
func (Plain) IsFolder(*blob.ListObject) bool { return false }

// Download knows a file's version only by its time.
func (Plain) Download(ctx context.Context, bucket *blob.Bucket, key string, offset int64) (Download, error) {
	r, err := bucket.NewRangeReader(ctx, key, offset, -1, nil)
	if err != nil {
		return Download{}, err
	}
	return Download{ReadCloser: r, Start: offset, Size: r.Size(), Version: fmt.Sprint(r.ModTime().UnixNano())}, nil
}
