package solve

import (
	"context"
	"slices"

	"example.com/pipeline/graph"
)

// algorithms lists every algorithm, the default first.
var algorithms = []algorithm{autoAlgorithm, stsAMA, ls, als, arls, aga1PX, agaUX}

// An algorithm declares all that the rest of the package knows about it.
type algorithm struct {
	name   string
	can    capabilities
	params map[string]param
	// memory estimates the bytes that solve needs beyond the graph.
	memory func(vertices, edges int64, o Options) int64
	// solve gets a connected graph and resolved options, within its capabilities.
	solve func(ctx context.Context, g *graph.Graph, o Options) Result
}

// capabilities say which inputs an algorithm accepts. The others are refused.
type capabilities struct {
	weights bool // a weighted graph
	share   bool // Options.MinShare
	threads bool // Options.Threads
	prove   bool // Options.Prove and Options.Certificate
}

// A param is the default and the range of one entry of Options.Params.
type param struct{ byDefault, least, most int64 }

// Algorithms returns the names of the algorithms, the default first.
func Algorithms() []string {
	names := make([]string, len(algorithms))
	for i, a := range algorithms {
		names[i] = a.name
	}
	return names
}

// UsesWeights reports whether the named algorithm accepts a weighted graph.
func UsesWeights(name string) bool {
	a, _ := algorithmNamed(name)
	return a.can.weights
}

// Memory estimates the bytes that a run needs beyond its graph.
func Memory(vertices, edges int, o Options) int64 {
	o, _ = o.Resolve() // wrong options never run, so any estimate serves
	a, ok := algorithmNamed(o.Algorithm)
	if !ok {
		a = algorithms[0]
	}
	return a.memory(int64(vertices), int64(edges), o)
}

func algorithmNamed(name string) (algorithm, bool) {
	i := slices.IndexFunc(algorithms, func(a algorithm) bool { return a.name == name })
	if i < 0 {
		return algorithm{}, false
	}
	return algorithms[i], true
}
