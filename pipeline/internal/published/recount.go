package published

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/sinks/export"
)

// On marks the result on the input's whole graph, from which it is recounted
// first. If the input is nil, there are only the tables' own vertices.
func (r *Result) On(in *input.Input) (*export.Result, error) {
	network := export.Network{Title: r.dataset.Name, Vertices: r.vertices()}
	if in == nil {
		network.Name, network.Label = r.name, r.label
	} else {
		whole := in.Whole()
		if err := r.renumber(whole); err != nil {
			return nil, err
		} else if err := r.recount(whole); err != nil {
			return nil, err
		}
		network.Graph, network.Vertices, network.Scale = whole.Graph, whole.Graph.Vertices(), whole.Scale
		network.Name, network.Label = whole.Name, whole.Label
	}
	modules := make([]export.Module, len(r.sets))
	for i, s := range r.sets {
		if modules[i] = s.Module; len(s.Members) != s.size {
			return nil, r.dataset.mismatch(s.ID)
		}
	}
	if r.side0 != nil {
		return export.Cut(network, modules[0].Members, r.side0), nil
	}
	return export.Modules(network, modules), nil
}

// renumber gives the members their numbers in the whole graph.
func (r *Result) renumber(whole *loaders.Dataset) error {
	numbers, next := make([]int, r.vertices()), 0
	for i := range numbers {
		name := r.name(i)
		// Assignments are in the graph's order, which spares indexing its names.
		for next < whole.Graph.Vertices() && whole.Name(next) != name {
			next++
		}
		if numbers[i] = next; next < whole.Graph.Vertices() {
			next++
		} else if v, err := whole.Find(name); err == nil && whole.Name(v) == name {
			numbers[i] = v
		} else {
			return r.dataset.mismatch("the vertex " + name)
		}
	}
	lists := [][]int{r.side0}
	for _, s := range r.sets {
		lists = append(lists, s.Members)
	}
	for _, members := range lists {
		for i, v := range members {
			members[i] = numbers[v]
		}
	}
	return nil
}

func (r *Result) recount(whole *loaders.Dataset) error {
	g, marked := whole.Graph, make([]bool, whole.Graph.Vertices())
	for _, s := range r.sets {
		for _, v := range s.Members {
			marked[v] = true
		}
		var score graph.Score
		for _, v := range s.Members {
			score.Cut, score.Volume = score.Cut+g.CutDegree(v, marked), score.Volume+g.Degree(v)
		}
		for _, v := range s.Members {
			marked[v] = false
		}
		if float64(score.Cut)/whole.Scale != s.cut || float64(score.Volume)/whole.Scale != s.volume {
			return r.dataset.mismatch(s.ID)
		}
	}
	return nil
}
