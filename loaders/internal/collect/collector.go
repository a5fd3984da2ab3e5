// Package collect gathers the vertices and edges that a format lists, and builds their graph.
package collect

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/scan"
)

// A Collector holds what one load has learnt so far.
type Collector struct {
	Options  Options
	Vertices Interner
	Numbered int // when not 0, the vertices are 1 to Numbered and have no other names
	Edges    EdgeList
	Decimals scan.Decimals
	Tally    Tally
	Warnings []string
	Hints    []string
	Reading  Reading

	MemoryLimit int64 // in bytes; 0 is none
	unused      unusedWeights
	nextCheck   int
	nextMerge   int64
	firstPart   [events]string // the part of a folder in which each event first happened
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
	Sheet        string
	Bipartite    *bool
	Repeats      string
	ScoreColumn  string
	Labels       string
}

// A Reading converts to loaders.Reading, which documents the fields.
type Reading struct {
	Wrappers     []string
	Member       string
	Sheet        string
	Parts        int
	Encoding     string
	Delimiter    string
	Columns      []string
	SourceColumn string
	TargetColumn string
	Bipartite    bool
	Weight       string
	ScoreColumn  string
	FirstEdges   [][2]string
	Skipped      map[string]int
	Labelled     int
}

// New returns a collector without vertices.
func New(o Options) *Collector {
	return &Collector{Options: o, Decimals: scan.NewDecimals(o.Decimal)}
}

// Weighted reports whether weights are wanted.
func (c *Collector) Weighted() bool { return c.Options.Weight != "" }

// Warn tells the user of something skipped or guessed, once.
func (c *Collector) Warn(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(c.Warnings, warning) {
		c.Warnings = append(c.Warnings, warning)
	}
}

// HintAtWeight says that a column or attribute with this name holds weights that
// differ, unless weights are being read.
func (c *Collector) HintAtWeight(name string) {
	if !c.Weighted() && c.Hints == nil {
		if strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }) {
			name = fault.Quote(name)
		}
		c.Hints = append(c.Hints, fmt.Sprintf("the file has weights, which were ignored; --weight %s (in a job, the key weight) uses them", name))
	}
}

// Bipartite says that the vertices are of two kinds, each numbered from 1. The
// first kind are the vertices below first, and a vertex is named KIND:NUMBER.
func (c *Collector) Bipartite(first, second int, firstKind, secondKind string) {
	c.Numbered, c.Vertices.firstOfSecond, c.Vertices.kinds = first+second, first, [2]string{firstKind + ":", secondKind + ":"}
	c.Reading.Bipartite = true
}
