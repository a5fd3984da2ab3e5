// Package table reads the formats with an edge in each row. It finds a table's
// layout from its first rows, and judges the graph that this gives against the file.
package table

import (
	"slices"

	"example.com/pipeline/loaders/internal/format"
)

// The formats that are tables of text. None recognises its content: a text that
// no other format recognises goes to Read, which tells these apart.
var (
	EdgeList = format.Format{Name: "edgelist", Aliases: []string{"snap", "edges"}, Options: textOptions, Read: Read}
	CSV      = format.Format{Name: "csv", Options: textOptions, Read: Read}
	TSV      = format.Format{Name: "tsv", Options: textOptions, Read: Read}
	MITAB    = format.Format{Name: "mitab", Aliases: []string{"dip"}, Options: proteinOptions, Read: Read}
	BioGRID  = format.Format{Name: "biogrid", Aliases: []string{"tab3"}, Options: proteinOptions, Read: Read}
	STRING   = format.Format{Name: "string", Options: proteinOptions, Read: Read}
)

var (
	// CellOptions are honoured by every table, whether of text or of cells.
	CellOptions    = []string{"source_column", "min_score", "score_column", "bipartite"}
	textOptions    = slices.Concat(CellOptions, []string{"delimiter", "header", "comment"})
	proteinOptions = slices.Concat(textOptions, []string{"taxon"})
)

// kind returns what a table needs to know of its format.
func kind(name string) format.Format {
	if slices.Contains([]string{"edgelist", "csv", "tsv"}, name) {
		return format.Format{Name: name, Options: textOptions}
	}
	return format.Format{Name: name, Options: proteinOptions}
}
