package collect

import (
	"bytes"
	"hash/maphash"

	"example.com/pipeline/loaders/internal/scan"
)

// An Interner numbers names in order of first appearance. Whole numbers that
// are small beside the count of vertices index an array; other names are hashed.
type Interner struct {
	Names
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
func (in *Interner) warm(hashes []uint32) {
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

// Vertex returns the vertex with a name, which it adds if it is new.
func (in *Interner) Vertex(name []byte) int32 {
	if number, ok := scan.WholeNumber(name); ok {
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

func (in *Interner) number(number int64) int32 {
	if number < int64(len(in.direct)) && in.direct[number] != 0 {
		return in.direct[number] - 1
	}
	return in.rareNumber(number)
}

func (in *Interner) rareNumber(number int64) int32 {
	if number >= int64(len(in.direct)) && number < 1<<16+32*int64(len(in.Keys)) {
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

func (in *Interner) add(key int64) int32 {
	in.Keys = append(in.Keys, key)
	return int32(len(in.Keys) - 1)
}

// widen grows the array, and copies into it the hashed numbers it now covers.
func (in *Interner) widen(size int) {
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
func (in *Interner) find(number int64, name []byte) *slot {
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
		case number >= 0 && s.key == number, number < 0 && s.key < 0 && bytes.Equal(in.Piece(s.key), name):
			return s
		}
	}
}

func (in *Interner) rehash() {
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

// Has reports whether a name has been met.
func (in *Interner) Has(name string) bool {
	number, ok := scan.WholeNumber(name)
	switch {
	case !ok:
		return in.find(-1, []byte(name)).vertex != 0
	case number < int64(len(in.direct)):
		return in.direct[number] != 0
	}
	return in.find(number, nil).vertex != 0
}

// NumberAll replaces a batch's ends by their vertices, and returns the names
// that belong to later ends.
func (in *Interner) NumberAll(ends []int64, names []byte) []byte {
	hashes, ahead, sum := make([]uint32, 0, 256), names, int32(0)
	for _, end := range ends {
		var name []byte
		switch {
		case uint64(end) < uint64(len(in.direct)):
			sum += in.direct[end]
			continue
		case end < 0:
			name, ahead = cutPiece(ahead)
			_, ahead = cutPiece(ahead)
		}
		hashes = append(hashes, hashOf(end, name))
	}
	in.loaded = int64(sum)
	in.warm(hashes)

	for i, end := range ends {
		if end >= 0 {
			ends[i] = int64(in.number(end))
			continue
		}
		var name, label []byte
		name, names = cutPiece(names)
		label, names = cutPiece(names)
		v := in.Vertex(name)
		in.SetLabel(v, label)
		ends[i] = int64(v)
	}
	return names
}
