// Package limit holds the limits on one file.
package limit

// Limits on a file, stated in docs/inputs.md. Those on vertices and edges are
// the graph package's.
const (
	Line     = 64 << 20 // bytes in a line, or in a row with quoted line ends
	Token    = 16 << 20 // bytes in a GML string, or in an XML tag or text
	Name     = 64 << 10 // bytes in a vertex's name or label
	Columns  = 1 << 16
	Nesting  = 1000     // GML lists or XML elements inside each other
	Ties     = 64 << 20 // bytes in the tie data of a VNA file
	Wrappers = 4
	Members  = 100_000 // in a tar archive
	Window   = 256 << 20

	// Past freeBytes, a file may unpack to maxExpansion times its size. Real
	// graphs stay below 100, and a gzip bomb reaches 1000.
	FreeBytes = 64 << 20
	Expansion = 250
	Unpacked  = 256 << 30

	// HeadBytes of text are examined to find the format and the layout.
	HeadBytes = 1 << 20
	// MagicBytes reach past the mark of a tar archive.
	MagicBytes = 512
)
