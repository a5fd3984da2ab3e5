// Package report turns a batch's tables into one self-contained HTML page.
package report

import (
	"bufio"
	"crypto/sha256"
	_ "embed" // for the page's parts
	"encoding/base64"
	"errors"
	"fmt"
	"html/template"
	"io"
	"iter"
	"slices"
	"time"

	"example.com/pipeline/sinks"
)

// A Batch is what a report tells of.
type Batch struct {
	Job, ID  string
	Version  string // of the pipeline that ran it
	Finished time.Time
	Datasets []Dataset
}

// A Dataset is one dataset's part of a batch. Write reads each table once.
type Dataset struct {
	Name string
	// Error says why the dataset failed. If it is set, the rest is not used.
	Error       string
	Warnings    []string // of the loader
	Graphs      iter.Seq2[sinks.Graph, error]
	Runs        iter.Seq2[sinks.Run, error]
	Assignments iter.Seq2[sinks.Assignment, error]
	CutEdges    iter.Seq2[sinks.CutEdge, error]
	Traces      iter.Seq2[sinks.Trace, error]
	// Sketches is what WriteSketches wrote. If it is nil, no cut is drawn.
	Sketches []byte
}

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
	//go:embed page.js
	pageJS string
)

type page struct {
	Batch
	Sections   []*section
	Style      template.CSS
	Script     template.JS
	ScriptHash string // the page's content security policy admits no other script
}

// A section is the page's account of one dataset.
type section struct {
	Name, Error string
	Warnings    []string
	Graph       sinks.Graph
	Words       words
	Goals       []*goal
	Solvers     []*solver
	Convergence string
}

// words are what a dataset's readers call its parts.
type words struct{ Vertex, Vertices, Edge, Edges string }

// Write writes the report of a batch. Nothing is written unless every table
// could be read.
func Write(w io.Writer, batch Batch) error {
	layout, err := template.New("page").Funcs(formats).Parse(pageHTML)
	if err != nil {
		return err
	}
	hash := sha256.Sum256([]byte(pageJS))
	p := page{Batch: batch, Style: template.CSS(pageCSS), Script: template.JS(pageJS), ScriptHash: base64.StdEncoding.EncodeToString(hash[:])}
	var cuts []*cut
	for _, d := range batch.Datasets {
		s := &section{Name: d.Name, Error: d.Error, Warnings: d.Warnings}
		p.Sections = append(p.Sections, s)
		if d.Error != "" {
			continue
		}
		if err := s.read(d); err != nil {
			return fmt.Errorf("dataset %s: %w", d.Name, err)
		}
		for _, g := range s.Goals {
			cuts = append(cuts, g.Cuts...)
		}
	}
	trimLists(cuts)
	buffered := bufio.NewWriter(w)
	if err := layout.Execute(buffered, p); err != nil {
		return err
	}
	return buffered.Flush()
}

func (s *section) read(d Dataset) error {
	graphs, graphsErr := collect(d.Graphs)
	runs, runsErr := collect(d.Runs)
	if err := errors.Join(graphsErr, runsErr); err != nil {
		return err
	}
	if len(graphs) != 1 {
		return fmt.Errorf("has %d rows in graphs, not one", len(graphs))
	}
	s.Graph, s.Words = graphs[0], words{"vertex", "vertices", "edge", "edges"}
	if slices.Contains([]string{"mitab", "biogrid", "string"}, s.Graph.Format) {
		s.Words = words{"protein", "proteins", "interaction", "interactions"}
	}
	s.Solvers = compareSolvers(runs)
	s.Goals = goalsOf(s.Solvers)
	if err := s.readCuts(d); err != nil {
		return err
	}
	var err error
	s.Convergence, err = convergence(s.Solvers, d.Traces)
	return err
}

func (s *section) readCuts(d Dataset) error {
	cuts := map[string]*cut{}
	for _, g := range s.Goals {
		for _, c := range g.Cuts {
			c.Section, cuts[c.RunID] = s, c
		}
	}
	sketches, err := readSketches(d.Sketches)
	if err != nil {
		return err
	}
	if err := readEdges(cuts, d.CutEdges, s.Graph.Weighted); err != nil {
		return err
	}
	if err := readMembers(cuts, d.Assignments); err != nil {
		return err
	}
	var above *cut
	for _, g := range s.Goals {
		g.Cuts = mergeEqual(g.Cuts)
		for i, c := range g.Cuts {
			if i == 0 {
				c.Repeats, above = above != nil && above.fingerprint == c.fingerprint, c
			}
			if c.Repeats {
				c.Members.Rows, c.Edges.Rows = nil, nil
			} else if sketch, ok := sketches[c.RunID]; ok {
				c.Drawing = draw(sketch)
			}
		}
	}
	return nil
}

func collect[R sinks.Row](rows iter.Seq2[R, error]) (all []R, err error) {
	for row, err := range rows {
		if err != nil {
			return nil, err
		}
		all = append(all, row)
	}
	return all, nil
}
