package loaders

import (
	"bytes"
	"io"
	"path"
	"slices"
	"strings"
)

// A format is a kind of file. One with neither reader is a table of text.
type format struct {
	name       string
	aliases    []string
	options    []string // those it honours among the ones that only some formats do
	readText   func(*loader, *text) error
	readBinary func(*loader, io.Reader) error
}

func formats() []format {
	columns := []string{"source_column"}
	table := []string{"source_column", "delimiter", "header", "comment", "min_score"}
	proteins := append(slices.Clip(table), "taxon")
	return []format{
		{name: "edgelist", aliases: []string{"snap", "edges"}, options: table},
		{name: "csv", options: table},
		{name: "tsv", options: table},
		{name: "mitab", aliases: []string{"dip"}, options: proteins},
		{name: "biogrid", aliases: []string{"tab3"}, options: proteins},
		{name: "string", options: proteins},
		{name: "gml", readText: (*loader).readGML},
		{name: "graphml", readText: (*loader).readGraphML},
		{name: "dimacs", aliases: []string{"col"}, readText: (*loader).readDIMACS},
		{name: "metis", readText: (*loader).readMETIS},
		{name: "mtx", aliases: []string{"matrixmarket", "matrix-market"}, readText: (*loader).readMatrixMarket},
		{name: "parquet", options: columns, readBinary: (*loader).readParquet},
		{name: "arrow", aliases: []string{"feather"}, options: columns, readBinary: (*loader).readArrow},
	}
}

func formatNamed(name string) (format, bool) {
	name = strings.ToLower(name)
	for _, f := range formats() {
		if f.name == name || slices.Contains(f.aliases, name) {
			return f, true
		}
	}
	return format{}, false
}

func formatNames() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

func binaryFormat(head []byte) (format, bool) {
	switch {
	// A gene may be called PAR1, but no text goes on with a control character.
	case bytes.HasPrefix(head, []byte("PAR1")) && hasControl(head):
		return formatNamed("parquet")
	case bytes.HasPrefix(head, []byte(arrowFileMagic)), bytes.HasPrefix(head, []byte(arrowStreamMagic)):
		return formatNamed("arrow")
	}
	return format{}, false
}

// extension returns a file's extension in lower case, past those of compression.
func extension(name string) string {
	name = strings.ToLower(name)
	for slices.Contains([]string{".gz", ".bz2", ".zst", ".zstd", ".xz"}, path.Ext(name)) {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return path.Ext(name)
}
