// Package report turns a batch's tables into one self-contained HTML page.
package report

import (
	"bufio"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"iter"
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

// A Dataset is one dataset's part of a batch. Write reads each table once, and
// takes a nil table for an empty one.
type Dataset struct {
	Name string
	// Error says why the dataset failed. If it is set, no table is read.
	Error       string
	Warnings    []string
	Graphs      iter.Seq2[sinks.Graph, error]
	Runs        iter.Seq2[sinks.Run, error]
	Assignments iter.Seq2[sinks.Assignment, error]
	CutEdges    iter.Seq2[sinks.CutEdge, error]
	Traces      iter.Seq2[sinks.Trace, error]
	// Sketches is what WriteSketches wrote. If it is nil, no cut is drawn.
	Sketches []byte

	// Searches names the searches for modules, so that one that found none is told of too.
	Searches      []string
	Modules       iter.Seq2[sinks.Module, error]
	ModuleMembers iter.Seq2[sinks.ModuleMember, error]
	// ModuleSketches is what WriteModuleSketches wrote. If it is nil, no module is drawn.
	ModuleSketches []byte
	Profile        iter.Seq2[sinks.ProfilePoint, error]
	// Checked lists the RunID of each run whose certificate the checker accepted.
	Checked []string
}

var (
	//go:embed page/*.html
	templates embed.FS
	//go:embed page/page.css
	styleSheet string
	//go:embed page/cuts.js
	cutsScript string
	//go:embed page/drawing.js
	drawingScript string
	//go:embed page/modules.js
	modulesScript string
)

type page struct {
	Batch
	Sections   []*section
	HasCuts    bool      // some dataset has runs
	Searches   []*search // of all datasets
	Style      template.CSS
	Script     template.JS
	ScriptHash string // the page's content security policy admits no other script
}

// Write writes the report of a batch. Nothing is written unless every table
// could be read.
func Write(w io.Writer, batch Batch) error {
	layout, err := template.New("page.html").Funcs(formats).ParseFS(templates, "page/*.html")
	if err != nil {
		return err
	}
	script := cutsScript + drawingScript + modulesScript
	hash := sha256.Sum256([]byte(script))
	p := page{Batch: batch, Style: template.CSS(styleSheet), Script: template.JS(script), ScriptHash: base64.StdEncoding.EncodeToString(hash[:])}
	var cuts []*cut
	for i, d := range batch.Datasets {
		s := &section{Index: i, Name: d.Name, Error: d.Error, Warnings: d.Warnings}
		p.Sections = append(p.Sections, s)
		if d.Error != "" {
			continue
		}
		if err := s.read(d); err != nil {
			return fmt.Errorf("dataset %s: %w", d.Name, err)
		}
		for _, g := range s.Goals {
			cuts, p.HasCuts = append(cuts, g.Cuts...), true
		}
		p.Searches = append(p.Searches, s.Searches...)
	}
	trimLists(cuts)
	trimModules(p.Searches)
	buffered := bufio.NewWriter(w)
	if err := layout.Execute(buffered, p); err != nil {
		return err
	}
	return buffered.Flush()
}
