package solve

import (
	"math"
	"slices"

	"example.com/pipeline/solve/internal/chalupa"
)

type algorithm struct {
	name   string
	params map[string]param
	// baseline is one of the paper's six, which know no weights, shares,
	// threads or proofs. It is nil for auto.
	baseline func(s *chalupa.Search, params map[string]int64)
}

type param struct{ standard, least, most int64 }

// The defaults are those of section 5.1 of the paper.
var (
	population = param{100, 2, 100_000}
	tournament = param{2, 1, 1000}
	iterations = param{1_000_000, 1, math.MaxInt64}
)

// algorithms lists the default first.
var algorithms = []algorithm{
	{name: "auto"},
	{
		name:   "sts-ama",
		params: map[string]param{"population": population, "tournament": tournament, "local_search_length": {iterations.standard, 0, iterations.most}},
		baseline: func(s *chalupa.Search, p map[string]int64) {
			s.StSAMA(int(p["population"]), int(p["tournament"]), p["local_search_length"])
		},
	},
	{name: "ls", baseline: func(s *chalupa.Search, _ map[string]int64) { s.LS() }},
	{name: "als", baseline: func(s *chalupa.Search, _ map[string]int64) { s.ALS() }},
	{
		name:     "arls",
		params:   map[string]param{"restart_after": iterations},
		baseline: func(s *chalupa.Search, p map[string]int64) { s.ARLS(p["restart_after"]) },
	},
	genetic("aga-1px", false),
	genetic("aga-ux", true),
}

func genetic(name string, uniform bool) algorithm {
	return algorithm{
		name:   name,
		params: map[string]param{"population": population, "tournament": tournament, "restart_after": iterations},
		baseline: func(s *chalupa.Search, p map[string]int64) {
			s.AGA(chalupa.Genetic{
				Population: int(p["population"]), Tournament: int(p["tournament"]),
				RestartAfter: p["restart_after"], Uniform: uniform,
			})
		},
	}
}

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
	a, ok := algorithmNamed(name)
	return ok && a.baseline == nil
}

// Memory estimates the bytes that a run needs beyond its graph.
func Memory(vertices, edges int, o Options) int64 {
	o, _ = o.Resolve() // wrong options never run, so any estimate serves
	n, m := int64(vertices), int64(edges)
	if UsesWeights(o.Algorithm) {
		return int64(o.Threads) * (200*n + 48*m)
	}
	return 32*n + o.Params["population"]*(n/4+128)
}

func algorithmNamed(name string) (algorithm, bool) {
	i := slices.IndexFunc(algorithms, func(a algorithm) bool { return a.name == name })
	if i < 0 {
		return algorithm{}, false
	}
	return algorithms[i], true
}
