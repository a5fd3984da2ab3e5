package loaders

import (
	"context"
	"errors"

	"example.com/pipeline/loaders/internal/collect"
)

type memoryLimitKey struct{}

// WithMemoryLimit returns a context under which a load fails, with a
// *TooLargeError, as soon as its graph is seen to need more than so many bytes.
// The limit is for each load on its own, and 0 is none.
func WithMemoryLimit(ctx context.Context, bytes int64) context.Context {
	return context.WithValue(ctx, memoryLimitKey{}, bytes)
}

// A TooLargeError says how much of a graph had been read when it passed the
// limit of WithMemoryLimit.
type TooLargeError struct {
	Vertices, Edges int
	Bytes, Limit    int64 // Bytes is an estimate of what building that much would take
}

func (e *TooLargeError) Error() string { return (*collect.TooLarge)(e).Error() }

func newCollector(ctx context.Context, o Options) *collect.Collector {
	c := collect.New(collect.Options(o))
	c.MemoryLimit, _ = ctx.Value(memoryLimitKey{}).(int64)
	return c
}

// exported turns the collector's error into the one that callers can name.
func exported(err error) error {
	if large, ok := errors.AsType[*collect.TooLarge](err); ok {
		return (*TooLargeError)(large)
	}
	return err
}
