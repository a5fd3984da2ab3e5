package report

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/pipeline/sinks"
)

// A section is the page's account of one dataset.
type section struct {
	Index       int
	Name, Error string
	Warnings    []string
	ReusedFrom  []string // the batches from which results were copied
	Graph       sinks.Graph
	Words       words
	Searches    []*search
	Goals       []*goal
	Profile     *profile
	Solvers     []*solver // nil unless there are runs to compare
	Convergence string
}

// words are what a dataset's readers call its parts.
type words struct{ Vertex, Vertices, Edge, Edges string }

func (s *section) read(d Dataset) error {
	graphs, graphsErr := collect(d.Graphs)
	runs, runsErr := collect(d.Runs)
	err := errors.Join(graphsErr, runsErr)
	if err != nil {
		return err
	}
	if len(graphs) != 1 {
		return fmt.Errorf("has %d rows in graphs, not one", len(graphs))
	}
	s.Graph, s.Words = graphs[0], words{"vertex", "vertices", "edge", "edges"}
	if slices.Contains([]string{"mitab", "biogrid", "string", "mentha"}, s.Graph.Format) {
		s.Words = words{"protein", "proteins", "interaction", "interactions"}
	}
	for _, run := range runs {
		s.noteReuse(run.ReusedFrom)
	}
	solvers := compareSolvers(runs)
	s.Goals = goalsOf(solvers, d.Checked)
	if len(runs) > 1 {
		s.Solvers = solvers
		s.Convergence, err = convergence(solvers, d.Traces)
	}
	return errors.Join(err, s.readCuts(d), s.readSearches(d), s.readProfile(d.Profile))
}

// noteReuse notes the batch of a copied result, whose ID starts JOB/BATCH/.
func (s *section) noteReuse(id *string) {
	if id == nil {
		return
	}
	_, rest, _ := strings.Cut(*id, "/")
	if batch, _, _ := strings.Cut(rest, "/"); !slices.Contains(s.ReusedFrom, batch) {
		s.ReusedFrom = append(s.ReusedFrom, batch)
	}
}

// rowsOf returns a table's rows: none if the table is nil.
func rowsOf[R sinks.Row](table iter.Seq2[R, error]) iter.Seq2[R, error] {
	if table == nil {
		return func(func(R, error) bool) {}
	}
	return table
}

func collect[R sinks.Row](table iter.Seq2[R, error]) (all []R, err error) {
	for row, err := range rowsOf(table) {
		if err != nil {
			return nil, err
		}
		all = append(all, row)
	}
	return all, nil
}
