package collect

import (
	"encoding/binary"
	"fmt"
	"strconv"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/limit"
)

// A Names holds the vertices' names and labels without a string for each.
// With no keys, the vertices are numbered from 1.
type Names struct {
	Keys   []int64 // a name that is a whole number, or else ^offset in text
	labels []int64 // ^offset in text; 0, or past the end, for no label

	kinds         [2]string // with no keys, what comes before the numbers of a bipartite graph
	firstOfSecond int

	text []byte // pieces, each after its length
}

// Name returns a vertex's identifier.
func (n *Names) Name(v int) string {
	switch {
	case n.Keys == nil && v < n.firstOfSecond:
		return n.kinds[0] + strconv.Itoa(v+1)
	case n.Keys == nil:
		return n.kinds[1] + strconv.Itoa(v-n.firstOfSecond+1)
	case n.Keys[v] >= 0:
		return strconv.FormatInt(n.Keys[v], 10)
	}
	return string(n.Piece(n.Keys[v]))
}

// Label returns a vertex's label, or "".
func (n *Names) Label(v int) string {
	if v >= len(n.labels) || n.labels[v] == 0 {
		return ""
	}
	return string(n.Piece(n.labels[v]))
}

// SetLabel labels a vertex, unless it has a label.
func (n *Names) SetLabel(v int32, label []byte) {
	if len(label) == 0 || len(label) > limit.Name {
		return
	}
	for len(n.labels) <= int(v) {
		n.labels = append(n.labels, 0)
	}
	if n.labels[v] == 0 {
		n.labels[v] = n.store(label)
	}
}

func (n *Names) store(piece []byte) int64 {
	key := ^int64(len(n.text))
	n.text = AppendPiece(n.text, piece)
	return key
}

// Piece returns the text that a negative key stands for.
func (n *Names) Piece(key int64) []byte {
	piece, _ := cutPiece(n.text[^key:])
	return piece
}

// AppendPiece appends a piece of text after its length.
func AppendPiece(text, piece []byte) []byte {
	return append(binary.AppendUvarint(text, uint64(len(piece))), piece...)
}

func cutPiece(text []byte) (piece, rest []byte) {
	size, n := binary.Uvarint(text)
	return text[n : n+int(size)], text[n+int(size):]
}

// CheckName refuses a name that is too long.
func CheckName(name []byte) error {
	if len(name) > limit.Name {
		return fmt.Errorf("the name %s is longer than the limit of %d KiB", fault.Quote(name), limit.Name>>10)
	}
	return nil
}
