package modules

import (
	"context"
	"sync"
	"sync/atomic"
)

// sharesPerThread is into how many shares a loop is cut for each thread, so
// that none is left alone with a long one at the end.
const sharesPerThread = 512

// A team has a grower for each thread.
type team []*grower

// each calls do for every number below count, in no order, until ctx ends.
func (t team) each(ctx context.Context, count int, do func(g *grower, i int)) {
	var next atomic.Int64
	var threads sync.WaitGroup
	share := 1 + count/(sharesPerThread*len(t))
	work := func(g *grower) {
		for {
			first := int(next.Add(int64(share))) - share
			for i := first; i < first+share; i++ {
				if i >= count || ctx.Err() != nil {
					return
				}
				do(g, i)
			}
		}
	}
	for _, g := range t[1:max(1, min(count, len(t)))] {
		threads.Go(func() { work(g) })
	}
	work(t[0])
	threads.Wait()
}
