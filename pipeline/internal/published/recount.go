package published

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/sinks/export"
)

// on marks the listed result on the input's whole graph, from which it is
// recounted first, or on its own vertices if the input is nil.
func (r *listing) on(in *input.Input) (*export.Result, error) {
	network := export.Network{Title: r.dataset.Name, Vertices: r.vertices(), Name: r.name, Label: r.label}
	if in != nil {
		if err := r.renumber(in.Whole()); err != nil {
			return nil, err
		} else if err := r.recount(in.Whole()); err != nil {
			return nil, err
		}
		network = in.Network()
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
func (r *listing) renumber(whole *loaders.Dataset) error {
	numbers := make([]int, r.vertices())
	for i := range numbers {
		v, err := whole.Find(r.name(i))
		if numbers[i] = v; err != nil || whole.Name(v) != r.name(i) {
			return r.dataset.mismatch("the vertex " + r.name(i))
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

func (r *listing) recount(whole *loaders.Dataset) error {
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
