// Package parallel makes many small requests to a store at once.
package parallel

import (
	"cmp"
	"context"

	"golang.org/x/sync/errgroup"
)

// Requests is how many small files are read or written at once.
const Requests = 16

// Do calls do for each i below n, until one fails.
func Do(ctx context.Context, n int, do func(ctx context.Context, i int) error) error {
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(Requests)
	for i := 0; i < n && groupCtx.Err() == nil; i++ {
		group.Go(func() error { return do(groupCtx, i) })
	}
	return cmp.Or(group.Wait(), ctx.Err())
}
