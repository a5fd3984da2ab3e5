// Package format says what a format of graph files is. The list of them is in
// loaders/formats.go.
package format

import (
	"fmt"
	"slices"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/unpack"
)

// A Format is a kind of file.
type Format struct {
	Name    string
	Aliases []string
	// Options are the keys that it honours, of those that only some formats do.
	Options []string
	// Binary says that it is read from Input.File, and not from Input.Text.
	Binary bool
	// Recognise reports whether the content is of this format, from the Head of
	// the File or Text. If it is nil, the format is read only when it is stated.
	Recognise func(*Input) bool
	// Read lists the vertices and edges in the collector.
	Read func(*Input) error
}

// An Input is a file that is being read, and the collector of its edges.
type Input struct {
	*collect.Collector
	File   *unpack.File
	Text   *scan.Text // nil for a binary format
	Format string     // "" until it is stated or found
	Table  Table      // nil unless the file is a table, whose layout has been found
}

// A Table is the layout of a table of edges. The parts of a folder share one.
type Table interface {
	// Judge holds the graph against the table, once every row has been read.
	Judge(*Input) error
}

// Choose settles the format.
func (in *Input) Choose(f Format) error {
	in.Format, in.Reading.Weight = f.Name, in.Options.Weight
	return f.Suit(in.Options)
}

// Ext returns the innermost file's extension, which is only a hint.
func (in *Input) Ext() string { return unpack.Extension(in.File.Name) }

// Start returns enough of the text for a pattern to recognise, with a line end.
func (in *Input) Start() []byte {
	return append(slices.Clip(in.Text.Head[:min(len(in.Text.Head), 64<<10)]), '\n')
}

// Tabular reports whether the options say that the file is a table.
func (in *Input) Tabular() bool {
	return in.Options.Delimiter != "" || in.Options.Header != nil || in.Options.SourceColumn != ""
}

// Suit refuses an option that the format would ignore, since the user would
// take the result for a filtered one.
func (f Format) Suit(o collect.Options) error {
	for _, option := range []struct {
		key string
		set bool
	}{
		{"delimiter", o.Delimiter != ""},
		{"header", o.Header != nil},
		{"comment", o.Comment != ""},
		{"source_column", o.SourceColumn != ""},
		{"min_score", o.MinScore != nil},
		{"score_column", o.ScoreColumn != ""},
		{"taxon", o.Taxon != 0},
		{"sheet", o.Sheet != ""},
		{"bipartite", o.Bipartite != nil && *o.Bipartite},
	} {
		if option.set && !slices.Contains(f.Options, option.key) {
			return fmt.Errorf("%s: does not apply to the %s format", option.key, f.Name)
		}
	}
	return nil
}
