package modules

// A candidate is a vertex that a growing set has met.
type candidate struct {
	strength int64 // of its edges to the members
	toPinned int64 // likewise to the pinned ones
	volume   int64 // 0 until it is known
	vertex   int32
	edges    int32 // to the members
	slot     int32 // in the frontier's table
	member   bool
}

// link counts an edge from a member.
func (c *candidate) link(strength float32, pinned bool) {
	if c.member {
		return
	}
	c.edges++
	c.strength += int64(strength)
	if pinned {
		c.toPinned += int64(strength)
	}
}

// A frontier lists the candidates. It finds them through a hash table, which
// stays in the cache where an array over a large graph would not.
type frontier struct {
	candidates []candidate
	table      []int32 // a candidate's index plus 1, or 0
}

const firstTableSize = 1 << 12

func (f *frontier) clear() {
	for _, c := range f.candidates {
		f.table[c.slot] = 0
	}
	f.candidates = f.candidates[:0]
}

// slot returns where v is in the table, or would be.
func (f *frontier) slot(v int32) int32 {
	mask := int32(len(f.table) - 1)
	at := int32(uint64(v)*0x9e3779b97f4a7c15>>33) & mask
	for f.table[at] != 0 && f.candidates[f.table[at]-1].vertex != v {
		at = (at + 1) & mask
	}
	return at
}

// meet returns v's candidate, which is valid until the next call.
func (f *frontier) meet(v int32) *candidate {
	if 4*len(f.candidates) >= len(f.table) {
		f.table = make([]int32, max(firstTableSize, 2*len(f.table)))
		for i := range f.candidates {
			c := &f.candidates[i]
			c.slot = f.slot(c.vertex)
			f.table[c.slot] = int32(i + 1)
		}
	}
	at := f.slot(v)
	if f.table[at] == 0 {
		f.candidates = append(f.candidates, candidate{vertex: v, slot: at})
		f.table[at] = int32(len(f.candidates))
	}
	return &f.candidates[f.table[at]-1]
}
