package loaders

// Limits on a file, stated in docs/inputs.md. Those on vertices and edges are
// the graph package's.
const (
	maxLine     = 64 << 20 // bytes in a line, or in a row with quoted line ends
	maxToken    = 16 << 20 // bytes in a GML string, or in an XML tag or text
	maxName     = 64 << 10 // bytes in a vertex's name or label
	maxColumns  = 1 << 16
	maxNesting  = 1000 // GML lists or XML elements inside each other
	maxWrappers = 4
	maxMembers  = 100_000 // in a tar archive
	maxWindow   = 256 << 20

	// Past freeBytes, a file may unpack to maxExpansion times its size. Real
	// graphs stay below 100, and a gzip bomb reaches 1000.
	freeBytes    = 64 << 20
	maxExpansion = 250
	maxUnpacked  = 256 << 30

	// headBytes of text are examined to find the format and the layout.
	headBytes = 1 << 20
	// magicBytes reach past the mark of a tar archive.
	magicBytes = 512
)
