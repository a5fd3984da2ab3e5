// Package table reads the formats with an edge in each row. It finds a table's
// layout from its first rows, and judges the graph that this gives against the file.
package table

import (
	"slices"

	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/slice"
)

// The formats that are tables of text. None recognises its content: a text that
// no other format recognises goes to Read, which tells these apart.
var (
	EdgeList = format.Format{Name: "edgelist", Aliases: []string{"snap", "edges"}, Options: plainOptions, Read: Read}
	CSV      = format.Format{Name: "csv", Options: plainOptions, Read: Read}
	TSV      = format.Format{Name: "tsv", Options: plainOptions, Read: Read}
	MITAB    = format.Format{Name: "mitab", Aliases: []string{"dip"}, Options: textOptions, Read: Read}
	BioGRID  = format.Format{Name: "biogrid", Aliases: []string{"tab3"}, Options: textOptions, Read: Read}
	Mentha   = format.Format{Name: "mentha", Options: textOptions, Read: Read}
	Matrix   = format.Format{Name: "matrix", Options: []string{"min_score", "bipartite", "delimiter", "comment"}, Read: Read}
	STRING   = format.Format{Name: "string", Options: textOptions, Read: Read}
)

var (
	// CellOptions are honoured by every table, whether of text or of cells.
	CellOptions  = []string{"source_column", "min_score", "score_column", "taxon", "bipartite"}
	textOptions  = slices.Concat(CellOptions, []string{"delimiter", "header", "comment"})
	plainOptions = slice.Filter(textOptions, func(key string) bool { return key != "taxon" })
)
