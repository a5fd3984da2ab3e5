package pipeline

import (
	"cmp"
	"context"
	"io"
	"math"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sync/semaphore"

	"example.com/pipeline/internal/limits"
	"example.com/pipeline/internal/storage"
)

// A claim is what a piece of work holds: cores, and bytes for a graph or a run.
type claim struct {
	cores      int
	graph, run int64
}

// A pool shares a machine's cores and memory between loads and runs.
type pool struct {
	cores  int
	memory int64
	idle   *semaphore.Weighted // cores; first come, first served, so a wide run is not starved

	mu           sync.Mutex
	graphs, runs int64         // bytes held
	freed        chan struct{} // closed and replaced when bytes are given back
}

// newPool takes its defaults from the container's limits, which GOMAXPROCS follows.
func newPool(cores int, memory int64) *pool {
	cores = cmp.Or(cores, runtime.GOMAXPROCS(0))
	memory = cmp.Or(memory, limits.Memory()/10*8, math.MaxInt64)
	return &pool{cores: cores, memory: memory, idle: semaphore.NewWeighted(int64(cores)), freed: make(chan struct{})}
}

// acquire waits until the claim can be met. Calling release twice is harmless.
func (p *pool) acquire(ctx context.Context, c claim) (release func(), err error) {
	for p.mu.Lock(); !p.fits(c); p.mu.Lock() {
		freed := p.freed
		p.mu.Unlock()
		select {
		case <-freed:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	p.graphs, p.runs = p.graphs+c.graph, p.runs+c.run
	p.mu.Unlock()
	cores := int64(min(c.cores, p.cores))
	if err := p.idle.Acquire(ctx, cores); err != nil {
		p.giveBack(c)
		return nil, err
	}
	return sync.OnceFunc(func() {
		p.idle.Release(cores)
		p.giveBack(c)
	}), nil
}

// fits always admits one graph and one run, however large, so work never stops.
func (p *pool) fits(c claim) bool {
	alone := (c.graph == 0 || p.graphs == 0) && (c.run == 0 || p.runs == 0)
	return alone || c.graph+c.run <= p.memory-p.graphs-p.runs
}

// hold counts memory that is already in use.
func (p *pool) hold(c claim) (release func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.graphs, p.runs = p.graphs+c.graph, p.runs+c.run
	return sync.OnceFunc(func() { p.giveBack(c) })
}

func (p *pool) giveBack(c claim) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.graphs, p.runs = p.graphs-c.graph, p.runs-c.run
	close(p.freed)
	p.freed = make(chan struct{})
}

// loadingMemory guesses the peak of loading a file from its length. Where that
// is unknown, the guess is so large that the file loads alone.
func loadingMemory(d Dataset, file io.Reader) int64 {
	const (
		unknown   = math.MaxInt64 / 4
		buffers   = 32 << 20
		perByte   = 4 // of text: the edge list, the graph and its largest component
		unpacking = 5
	)
	sized, ok := file.(*storage.Reader)
	if !ok || sized.Size() < 0 {
		return unknown
	}
	size := sized.Size()
	if _, name := storage.Split(d.Source); wrappers.MatchString(name) || strings.HasSuffix(name, ".parquet") {
		size *= unpacking
	}
	return buffers + perByte*size
}

// memory estimates the bytes that a loaded graph and its names occupy.
func (in *Input) memory() int64 {
	const perVertex, perName = 12, 32
	perEdge := int64(8)
	if in.Row.Weighted {
		perEdge += 16
	}
	return perEdge*int64(in.Row.Edges) + perVertex*int64(in.Row.Vertices) + perName*int64(in.Row.InputVertices)
}
