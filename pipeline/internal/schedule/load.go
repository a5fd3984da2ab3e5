package schedule

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/dustin/go-humanize"

	"example.com/pipeline/internal/limits"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/source"
)

var errOutgrown = errors.New("the load outgrew its claim")

// Load reads a dataset once there is room for it, and calls admitted then. The
// graph's memory counts against the pool until free is called.
//
// A file's length says little about its graph. So a load is held to what it has
// claimed, and one that outgrows that starts over when it has the pool to itself.
func (p *Pool) Load(ctx context.Context, d job.Dataset, admitted func()) (in *input.Input, free func(), err error) {
	if in, free, err = p.load(ctx, d, admitted, false); errors.Is(err, errOutgrown) {
		return p.load(ctx, d, admitted, true)
	}
	return in, free, err
}

func (p *Pool) load(ctx context.Context, d job.Dataset, admitted func(), alone bool) (*input.Input, func(), error) {
	file, err := source.Open(ctx, job.LocationOf(d))
	if err != nil {
		return nil, nil, fault.DatasetError{Err: err}
	}
	defer file.Close()
	// With a load on every core, claims of this least size leave half for the runs.
	bytes := max(loadingMemory(d.Source, file.Size()), p.Memory/2/int64(p.Cores))
	limit := bytes
	if alone = alone || bytes >= p.Memory; alone {
		bytes, limit = p.Memory, limits.ForLoading(p.ceiling)
	}
	release, err := p.Acquire(ctx, Claim{Cores: 1, Graph: bytes})
	if err != nil {
		return nil, nil, err
	}
	defer release()
	admitted()
	in, err := input.Parse(loaders.WithMemoryLimit(ctx, limit), d, file)
	if _, tooLarge := errors.AsType[*loaders.TooLargeError](err); tooLarge {
		if debug.FreeOSMemory(); !alone {
			return nil, nil, errOutgrown
		}
	}
	if err != nil {
		return nil, nil, fault.DatasetError{Err: err}
	}
	return in, p.Hold(Claim{Graph: GraphMemory(in)}), nil
}

// CheckRun refuses a run that would not fit even if it had the machine to itself.
func (p *Pool) CheckRun(in *input.Input, c Claim) error {
	if need := GraphMemory(in) + c.Run; need > p.ceiling {
		return fmt.Errorf("a run on %d vertices and %d edges with %d threads needs about %s of memory, more than the limit of %s",
			in.Row.Vertices, in.Row.Edges, c.Cores, humanize.Bytes(uint64(need)), humanize.Bytes(uint64(p.ceiling))) //nolint:gosec // both are positive
	}
	return nil
}
