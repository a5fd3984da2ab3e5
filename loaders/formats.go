package loaders

import (
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/columnar"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/gexf"
	"example.com/pipeline/loaders/internal/gml"
	"example.com/pipeline/loaders/internal/graphml"
	"example.com/pipeline/loaders/internal/indexed"
	"example.com/pipeline/loaders/internal/pajek"
	"example.com/pipeline/loaders/internal/sif"
	"example.com/pipeline/loaders/internal/table"
	"example.com/pipeline/loaders/internal/vna"
	"example.com/pipeline/loaders/internal/xlsx"
)

// formats are asked in this order whether they recognise a file. A text that none
// does is a table, whose kind only its layout can tell.
var formats = []format.Format{
	table.EdgeList, table.CSV, table.TSV, table.MITAB, table.BioGRID, table.STRING, table.Mentha, table.Matrix,
	vna.Format,
	indexed.MatrixMarket, graphml.Format, gexf.Format, gml.Format, pajek.Format, sif.Format, indexed.DIMACS, indexed.METIS,
	columnar.Parquet, columnar.Arrow, xlsx.Format,
}

func formatNamed(name string) (format.Format, bool) {
	name = strings.ToLower(name)
	for _, f := range formats {
		if f.Name == name || slices.Contains(f.Aliases, name) {
			return f, true
		}
	}
	return format.Format{}, false
}

// Formats returns the names that Options.Format may have.
func Formats() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.Name)
	}
	return names
}
