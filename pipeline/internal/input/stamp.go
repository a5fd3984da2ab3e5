package input

import (
	"encoding/binary"
	"fmt"
	"hash/crc64"

	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/sinks"
)

// A Stamp says which bytes a batch read, and which graph it saw in them. A
// release that corrects a reader may see another.
type Stamp struct {
	Graph sinks.Graph `json:"graph"`
	// GraphDigest covers the largest component, with its weights and names.
	// The first release stored none.
	GraphDigest  string `json:"graph_digest,omitempty"`
	LabelsSHA256 string `json:"labels_sha256,omitempty"`
}

// Stamp returns the stamp of this reading.
func (in *Input) Stamp() Stamp {
	digest, _ := Memo(in, "digest", func() (string, error) { return in.digest(), nil })
	return Stamp{Graph: in.Row, GraphDigest: digest, LabelsSHA256: in.labelsSHA256}
}

// digest guards against accidents only, so a checksum serves.
func (in *Input) digest() string {
	sum := crc64.New(crc64.MakeTable(crc64.ECMA))
	buffer := fmt.Append(nil, in.Scale)
	for v := range in.Graph.Vertices() {
		buffer = append(append(buffer, in.Name(v)...), 0)
		for _, u := range in.Graph.Neighbors(v) {
			buffer = binary.LittleEndian.AppendUint32(buffer, uint32(u))
		}
		for _, weight := range in.Graph.Weights(v) {
			buffer = binary.AppendVarint(buffer, weight)
		}
		if len(buffer) >= 1<<16 {
			sum.Write(buffer)
			buffer = buffer[:0]
		}
	}
	sum.Write(buffer)
	return fmt.Sprintf("crc64:%016x", sum.Sum64())
}

// OtherGraph says how the graph of a later reading of the same bytes differs
// from the stamped one, or returns "" if it does not.
func (s Stamp) OtherGraph(now Stamp) string {
	if what := fields.Differences(s.Graph, "in the batch", now.Graph, "now", "dataset", "source", "format", "load_seconds"); what != "" {
		return what
	} else if s.GraphDigest != "" && s.GraphDigest != now.GraphDigest {
		return "it has the same size, but other names, edges or weights"
	}
	return ""
}
