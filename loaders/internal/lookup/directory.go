// Package lookup finds vertices by the names that people call them, and reads
// the two kinds of file that hold such names: lists, and tables of labels.
// A vertex is known here by its position in the graph's file.
package lookup

import (
	"fmt"
	"hash/maphash"
	"iter"
	"math/bits"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// A Directory holds every name of every vertex. But for Relabel, it is safe
// for concurrent use.
type Directory struct {
	vertices int
	// layers give a vertex's names, or "", in the order in which they are tried:
	// the identifier, then the labels from the newest to the file's own.
	layers []func(position int) string
	index  func() *index // built on first use
}

// New returns the directory of a file's identifiers and labels.
func New(vertices int, identifier, label func(position int) string) *Directory {
	d := &Directory{vertices: vertices, layers: []func(int) string{identifier, label}}
	d.index = sync.OnceValue(d.buildIndex)
	return d
}

// Label returns a vertex's newest label, or "".
func (d *Directory) Label(position int) string {
	for _, layer := range d.layers[1:] {
		if label := layer(position); label != "" {
			return label
		}
	}
	return ""
}

// Describe quotes a vertex's identifier and its label, for a message.
func (d *Directory) Describe(position int) string {
	text := fmt.Sprintf("%.40q", d.layers[0](position))
	if label := d.Label(position); label != "" {
		text += fmt.Sprintf(", labelled %.40q", label)
	}
	return text
}

// Relabel shows each vertex by labels[position], unless that is empty. The
// earlier labels are still found.
func (d *Directory) Relabel(labels []string) {
	d.layers = slices.Insert(d.layers, 1, func(position int) string { return labels[position] })
	d.index = sync.OnceValue(d.buildIndex)
}

// A Match is the vertices that a name fits best, in rising order.
type Match struct {
	Positions []int
	// Rank is 0 for an identifier, and higher for a label, an earlier label, and
	// last any of them in another letter case.
	Rank  int
	Exact bool
}

// Find returns the vertices that a name fits best, if it fits any.
func (d *Directory) Find(name string) Match {
	folded, best := fold(name), Match{Rank: len(d.layers)}
	for e := range d.index().candidates(folded) {
		rank := int(e.layer)
		if known := d.layers[e.layer](int(e.position)); known != name {
			if rank = len(d.layers); fold(known) != folded {
				continue
			}
		}
		if rank < best.Rank {
			best = Match{Rank: rank, Exact: true}
		}
		if rank == best.Rank {
			best.Positions = append(best.Positions, int(e.position))
		}
	}
	slices.Sort(best.Positions)
	best.Positions = slices.Compact(best.Positions)
	return best
}

func (d *Directory) has(name string) bool { return len(d.Find(name).Positions) > 0 }

// fold removes the differences that a person would not count: letter case,
// spaces at the ends, and whether accents are joined to their letters.
func fold(name string) string {
	name = strings.TrimSpace(name)
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return norm.NFC.String(cases.Fold().String(name))
		}
	}
	return strings.ToLower(name)
}

// An index is a chained hash table of the folded names. It stores no text.
type index struct {
	seed    maphash.Seed
	heads   []uint32 // by hash: 1 + the newest entry, or 0
	entries []entry
}

type entry struct {
	hash, next      uint32
	position, layer int32
}

func (d *Directory) buildIndex() *index {
	x := &index{seed: maphash.MakeSeed(), entries: make([]entry, 0, d.vertices)}
	for layer, nameOf := range d.layers {
		for position := range d.vertices {
			if name := nameOf(position); name != "" || layer == 0 {
				x.entries = append(x.entries, entry{hash: x.hash(fold(name)), position: int32(position), layer: int32(layer)})
			}
		}
	}
	x.heads = make([]uint32, 1<<bits.Len(uint(len(x.entries))))
	for i := range x.entries {
		head := x.head(x.entries[i].hash)
		x.entries[i].next, *head = *head, uint32(i+1)
	}
	return x
}

func (x *index) hash(folded string) uint32 { return uint32(maphash.String(x.seed, folded)) }
func (x *index) head(hash uint32) *uint32  { return &x.heads[hash&uint32(len(x.heads)-1)] }

// candidates visits the entries that have the hash of a folded name.
func (x *index) candidates(folded string) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		hash := x.hash(folded)
		for i := *x.head(hash); i != 0; i = x.entries[i-1].next {
			if e := x.entries[i-1]; e.hash == hash && !yield(e) {
				return
			}
		}
	}
}
