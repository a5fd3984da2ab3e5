package schedule

import (
	"math"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/names"
)

// loadingMemory guesses the peak of loading a file from its length. Where that
// is unknown, the guess is so large that the file loads alone.
func loadingMemory(location string, size int64) int64 {
	const (
		unknown   = math.MaxInt64 / 4
		buffers   = 32 << 20
		perByte   = 4 // of text: the edge list, the graph and its largest component
		unpacking = 5
	)
	if size <= 0 { // a pipe has the size 0
		return unknown
	}
	if _, name := storage.Split(location); names.Wrappers.MatchString(name) || strings.HasSuffix(name, ".parquet") {
		size *= unpacking
	}
	return buffers + perByte*size
}

// GraphMemory estimates the bytes that a loaded graph and its names occupy.
func GraphMemory(in *input.Input) int64 {
	const perVertex, perName = 12, 32
	perEdge := int64(8)
	if in.Row.Weighted {
		perEdge += 16
	}
	return perEdge*int64(in.Row.Edges) + perVertex*int64(in.Row.Vertices) + perName*int64(in.Row.InputVertices)
}
