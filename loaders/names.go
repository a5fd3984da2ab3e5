package loaders

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/maphash"
	"strconv"
)

// A nameList holds the vertices' names and labels without a string for each.
// With no keys, the vertices are numbered from 1.
type nameList struct {
	keys   []int64 // a name that is a whole number, or else ^offset in text
	labels []int64 // ^offset in text; 0, or past the end, for no label
	text   []byte  // pieces, each after its length
}

func (n *nameList) name(v int) string {
	switch {
	case n.keys == nil:
		return strconv.Itoa(v + 1)
	case n.keys[v] >= 0:
		return strconv.FormatInt(n.keys[v], 10)
	}
	return string(n.piece(n.keys[v]))
}

func (n *nameList) label(v int) string {
	if v >= len(n.labels) || n.labels[v] == 0 {
		return ""
	}
	return string(n.piece(n.labels[v]))
}

// setLabel labels a vertex, unless it has a label.
func (n *nameList) setLabel(v int32, label []byte) {
	if len(label) == 0 || len(label) > maxName {
		return
	}
	for len(n.labels) <= int(v) {
		n.labels = append(n.labels, 0)
	}
	if n.labels[v] == 0 {
		n.labels[v] = n.store(label)
	}
}

func (n *nameList) store(piece []byte) int64 {
	key := ^int64(len(n.text))
	n.text = appendPiece(n.text, piece)
	return key
}

func (n *nameList) piece(key int64) []byte {
	piece, _ := cutPiece(n.text[^key:])
	return piece
}

func appendPiece(text, piece []byte) []byte {
	return append(binary.AppendUvarint(text, uint64(len(piece))), piece...)
}

func cutPiece(text []byte) (piece, rest []byte) {
	size, n := binary.Uvarint(text)
	return text[n : n+int(size)], text[n+int(size):]
}

func checkName(name []byte) error {
	if len(name) > maxName {
		return fmt.Errorf("the name %s is longer than the limit of %d KiB", quote(name), maxName>>10)
	}
	return nil
}

// An interner numbers names in order of first appearance. Whole numbers that
// are small beside the count of vertices index an array; other names are hashed.
type interner struct {
	nameList
	direct []int32 // vertex + 1, by number
	slots  []slot  // open addressing, at most half full
	used   int
	loaded int64 // only so that reads that warm the cache are not compiled away
}

type slot struct {
	key    int64
	hash   uint32
	vertex int32 // + 1, so that 0 is an empty slot
}

var hashSeed = maphash.MakeSeed()

func hashOf(number int64, name []byte) uint32 {
	if number >= 0 {
		return uint32(maphash.Comparable(hashSeed, number))
	}
	return uint32(maphash.Bytes(hashSeed, name))
}

// warm reads the memory that finding names with these hashes will need. Here
// the cache misses overlap; there, each would wait for the one before.
func (in *interner) warm(hashes []uint32) {
	if len(in.slots) == 0 {
		return
	}
	mask, sum := uint32(len(in.slots)-1), int64(0)
	for _, hash := range hashes {
		sum += in.slots[hash&mask].key
	}
	for _, hash := range hashes {
		s := in.slots[hash&mask]
		if s.hash != hash {
			s = in.slots[(hash+1)&mask]
		}
		if s.key < 0 {
			sum += int64(in.text[^s.key])
		}
	}
	in.loaded = sum
}

func (in *interner) vertex(name []byte) int32 {
	if number, ok := wholeNumber(name); ok {
		return in.number(number)
	}
	s := in.find(-1, name)
	if s.vertex == 0 {
		s.key = in.store(name)
		s.vertex = in.add(s.key) + 1
		in.used++
	}
	return s.vertex - 1
}

func (in *interner) number(number int64) int32 {
	if number < int64(len(in.direct)) && in.direct[number] != 0 {
		return in.direct[number] - 1
	}
	return in.rareNumber(number)
}

func (in *interner) rareNumber(number int64) int32 {
	if number >= int64(len(in.direct)) && number < 1<<16+32*int64(len(in.keys)) {
		in.widen(max(int(number)+1, len(in.direct)*3/2))
	}
	if number < int64(len(in.direct)) {
		if in.direct[number] == 0 {
			in.direct[number] = in.add(number) + 1
		}
		return in.direct[number] - 1
	}
	s := in.find(number, nil)
	if s.vertex == 0 {
		s.key, s.vertex = number, in.add(number)+1
		in.used++
	}
	return s.vertex - 1
}

func (in *interner) add(key int64) int32 {
	in.keys = append(in.keys, key)
	return int32(len(in.keys) - 1)
}

// widen grows the array, and copies into it the hashed numbers it now covers.
func (in *interner) widen(size int) {
	direct := make([]int32, size)
	copy(direct, in.direct)
	for _, s := range in.slots {
		if s.vertex != 0 && s.key >= 0 && s.key < int64(size) {
			direct[s.key] = s.vertex
		}
	}
	in.direct = direct
}

// find returns the slot of a number or, if that is negative, of a name. If the
// slot is empty, it is where that belongs.
func (in *interner) find(number int64, name []byte) *slot {
	if 2*in.used >= len(in.slots) {
		in.rehash()
	}
	hash := hashOf(number, name)
	for i, mask := hash, uint32(len(in.slots)-1); ; i++ {
		switch s := &in.slots[i&mask]; {
		case s.vertex == 0:
			s.hash = hash
			return s
		case s.hash != hash:
		case number >= 0 && s.key == number, number < 0 && s.key < 0 && bytes.Equal(in.piece(s.key), name):
			return s
		}
	}
}

func (in *interner) rehash() {
	slots := make([]slot, max(64, 2*len(in.slots)))
	mask := uint32(len(slots) - 1)
	for _, s := range in.slots {
		if s.vertex == 0 {
			continue
		}
		i := s.hash
		for slots[i&mask].vertex != 0 {
			i++
		}
		slots[i&mask] = s
	}
	in.slots = slots
}

// has reports whether a name has been met.
func (in *interner) has(name string) bool {
	number, ok := wholeNumber(name)
	switch {
	case !ok:
		return in.find(-1, []byte(name)).vertex != 0
	case number < int64(len(in.direct)):
		return in.direct[number] != 0
	}
	return in.find(number, nil).vertex != 0
}
