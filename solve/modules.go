package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/modules"
)

// A Module is a small connected set of vertices that is tied more closely
// within than to the rest of the graph.
type Module struct {
	// Members are in the order of their names.
	Members []int
	// Score, from 0 to 1, is what the search ranks by; lower is better. It is a
	// regularised conductance in which an edge counts for more the more
	// neighbours its ends share.
	Score float64
	// Cut is the weight of the edges that leave the members, and Volume the sum
	// of their degrees, even where that is over half of the graph's.
	Cut, Volume int64
}

// Modules returns the modules of a graph, which need not be connected, best
// first. It makes no random choice. If ctx ends first, it returns ctx's error.
func Modules(ctx context.Context, g *graph.Graph, o ModuleOptions) ([]Module, error) {
	f, err := NewModuleFinder(g, o)
	if err != nil {
		return nil, err
	}
	sets, err := f.network.All(ctx, f.options.Threads, f.options.Progress)
	if err != nil {
		return nil, err
	}
	if top := f.options.Top; top > 0 {
		sets = sets[:min(top, len(sets))]
	}
	found := make([]Module, len(sets))
	for i, set := range sets {
		found[i] = f.module(set)
	}
	return found, nil
}

// A ModuleFinder finds the modules around chosen vertices of one graph. It
// looks only at the part of the graph near them, and remembers what it learns
// for the next query. It is safe for concurrent use; queries take turns.
type ModuleFinder struct {
	graph   *graph.Graph
	options ModuleOptions
	mu      sync.Mutex
	network *modules.Network
}

// NewModuleFinder prepares for queries on a graph, which need not be connected.
// Of the options, MinSize, MaxSize and Name bear on them.
func NewModuleFinder(g *graph.Graph, o ModuleOptions) (*ModuleFinder, error) {
	o, err := o.Resolve()
	if err != nil {
		return nil, err
	}
	if g == nil || g.Edges() == 0 {
		return nil, errors.New("the graph has no edges")
	}
	if o.Name == nil {
		o.Name = strconv.Itoa
	}
	limits := modules.Limits{MinSize: o.MinSize, MaxSize: o.MaxSize, MaxOverlap: *o.MaxOverlap}
	return &ModuleFinder{graph: g, options: o, network: modules.New(g, o.Name, limits)}, nil
}

// Around returns the module that holds the given vertices, however weak it is.
// It is smaller than MinSize only if their component is. The answer depends
// neither on the order of the vertices nor on earlier queries. If they cannot
// be joined, the error is a *JoinError.
func (f *ModuleFinder) Around(ctx context.Context, vertices []int) (Module, error) {
	if len(vertices) == 0 {
		return Module{}, errors.New("no vertex was given to search around")
	}
	pinned := make([]int32, len(vertices))
	for i, v := range vertices {
		if v < 0 || v >= f.graph.Vertices() {
			return Module{}, fmt.Errorf("the graph has no vertex %d", v)
		}
		pinned[i] = int32(v)
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	set, err := f.network.Around(ctx, pinned)
	switch {
	case errors.Is(err, modules.ErrDisconnected), errors.Is(err, modules.ErrTooFar):
		return Module{}, &JoinError{MaxSize: f.options.MaxSize, Disconnected: errors.Is(err, modules.ErrDisconnected)}
	case err != nil:
		return Module{}, err
	}
	return f.module(set), nil
}

// A JoinError says that no module holds all the vertices of a query.
type JoinError struct {
	MaxSize int
	// Disconnected is true if no path joins them, so that no MaxSize would do.
	Disconnected bool
}

func (e *JoinError) Error() string {
	if e.Disconnected {
		return "no module can join these vertices: they lie in different components, with no path between them"
	}
	return fmt.Sprintf("no module within max_size %d can join these vertices; raise it, or ask for fewer at a time", e.MaxSize)
}

// module puts a set's members in the order of their names.
func (f *ModuleFinder) module(set modules.Set) Module {
	type named struct {
		name   string
		vertex int
	}
	members := make([]named, len(set.Members))
	for i, v := range set.Members {
		members[i] = named{f.options.Name(int(v)), int(v)}
	}
	slices.SortFunc(members, func(a, b named) int { return cmp.Or(strings.Compare(a.name, b.name), a.vertex-b.vertex) })
	m := Module{Members: make([]int, len(members)), Score: set.Score, Cut: set.Cut, Volume: set.Volume}
	for i, member := range members {
		m.Members[i] = member.vertex
	}
	return m
}
