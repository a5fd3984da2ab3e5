// Package collect gathers the vertices and edges that a format lists, and builds their graph.
package collect

import (
	"fmt"

	"example.com/pipeline/loaders/internal/scan"
)

// A Collector holds what one load has learnt so far.
type Collector struct {
	Options  Options
	Vertices Interner
	Numbered int // when not 0, the vertices are 1 to Numbered and have no other names
	Edges    edgeList
	Decimals scan.Decimals
	Tally    Tally
	Warnings []string
	Reading  reading
}

// Options are loaders.Options, which converts to this type and documents the fields.
type Options struct {
	Format       string
	Delimiter    string
	Header       *bool
	SourceColumn string
	TargetColumn string
	Weight       string
	MinScore     *float64
	Taxon        int
	Member       string
	Encoding     string
	Decimal      string
	Comment      string
	Labels       string
}

// A Reading converts to loaders.Reading, which documents the fields.
type reading struct {
	Wrappers     []string
	Member       string
	Encoding     string
	Delimiter    string
	Columns      []string
	SourceColumn string
	TargetColumn string
	Weight       string
	FirstEdges   [][2]string
	Skipped      map[string]int
}

// New returns a collector without vertices.
func New(o Options) *Collector {
	return &Collector{Options: o, Decimals: scan.NewDecimals(o.Decimal)}
}

// Weighted reports whether weights are wanted.
func (c *Collector) Weighted() bool { return c.Options.Weight != "" }

// Warn tells the user of something skipped or guessed.
func (c *Collector) Warn(format string, args ...any) {
	c.Warnings = append(c.Warnings, fmt.Sprintf(format, args...))
}
