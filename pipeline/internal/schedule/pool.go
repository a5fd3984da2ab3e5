// Package schedule shares a machine's cores and memory between loads and runs.
package schedule

import (
	"cmp"
	"context"
	"sync"

	"golang.org/x/sync/semaphore"

	"example.com/pipeline/internal/limits"
)

// A Claim is what a piece of work holds: cores, and bytes for a graph or a run.
type Claim struct {
	Cores      int
	Graph, Run int64
}

// A Pool shares a machine's cores and memory between loads and runs.
type Pool struct {
	Cores   int
	Memory  int64               // that work is fitted into
	ceiling int64               // that no dataset may need more than
	idle    *semaphore.Weighted // cores; first come, first served, so a wide run is not starved

	mu           sync.Mutex
	graphs, runs int64         // bytes held
	freed        chan struct{} // closed and replaced when bytes are given back
}

// NewPool takes its defaults from the container's limits.
func NewPool(cores int, memory, maxMemory int64) *Pool {
	cores, ceiling := cmp.Or(cores, limits.Cores()), limits.Ceiling(maxMemory)
	memory = min(cmp.Or(memory, limits.Memory()/10*8), ceiling/10*8)
	return &Pool{Cores: cores, Memory: memory, ceiling: ceiling, idle: semaphore.NewWeighted(int64(cores)), freed: make(chan struct{})}
}

// Acquire waits until the claim can be met. Calling release twice is harmless.
func (p *Pool) Acquire(ctx context.Context, c Claim) (release func(), err error) {
	for p.mu.Lock(); !p.fits(c); p.mu.Lock() {
		freed := p.freed
		p.mu.Unlock()
		select {
		case <-freed:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	p.graphs, p.runs = p.graphs+c.Graph, p.runs+c.Run
	p.mu.Unlock()
	cores := int64(min(c.Cores, p.Cores))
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
func (p *Pool) fits(c Claim) bool {
	alone := (c.Graph == 0 || p.graphs == 0) && (c.Run == 0 || p.runs == 0)
	return alone || c.Graph+c.Run <= p.Memory-p.graphs-p.runs
}

// Hold counts memory that is already in use.
func (p *Pool) Hold(c Claim) (release func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.graphs, p.runs = p.graphs+c.Graph, p.runs+c.Run
	return sync.OnceFunc(func() { p.giveBack(c) })
}

// Held returns the bytes that graphs and runs hold now.
func (p *Pool) Held() int64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.graphs + p.runs
}

func (p *Pool) giveBack(c Claim) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.graphs, p.runs = p.graphs-c.Graph, p.runs-c.Run
	close(p.freed)
	p.freed = make(chan struct{})
}
