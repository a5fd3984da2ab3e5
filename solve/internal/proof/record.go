package proof

import (
	"strconv"

	"example.com/pipeline/graph"
)

// MaxCertificate is the length in bytes of the longest certificate.
const MaxCertificate = 64 << 20

// A Proof is a bound with the choices that prove it, which are those of
// docs/certificates.md. They are complete only if the prover was recording.
type Proof struct {
	// Bound has no volume if no cut is admissible.
	Bound     graph.Score
	Packing   *Packing
	Branching *Branching
}

// Infeasible reports that no cut honours the minimum volume.
func (p Proof) Infeasible() bool { return p.Bound.Volume == 0 }

// A Packing says how to rebuild the loads.
type Packing struct {
	Routings []Routing
	// Detours has for each an amount, a path and endOfDetour.
	Detours  []int64
	Capacity int64
}

const endOfDetour = -1

// A Routing is one step of a packing.
type Routing struct {
	Root                int32
	Share, Gain, Offset int64
}

// A Branching is a closed search tree, in the input's vertices.
type Branching struct {
	Merges  [][2]int32
	Outside int32
	Tree    []byte // its words, each after a space
}

// record adds a word to the tree: a letter, and a number unless that is negative.
func (b *branching) record(letter byte, number int64) {
	if !b.recording || len(b.tree) > MaxCertificate {
		return
	}
	if b.tree = append(b.tree, ' ', letter); number >= 0 {
		b.tree = strconv.AppendInt(b.tree, number, 10)
	}
}

// Certificate returns the proof as JSON, or nil if that is longer than MaxCertificate.
func (p Proof) Certificate(g *graph.Graph, minShare string) []byte {
	w := writer(nil)
	w.put(`{`+"\n"+`"format":"pipeline-certificate-1",`+"\n"+`"graph":{"vertices":`, int64(g.Vertices()))
	w.put(`,"edges":`, int64(g.Edges()))
	w.put(`,"volume":`, g.Volume())
	w.put("},\n"+`"min_share":`+minShare+",\n"+`"claim":{"cut":`, p.Bound.Cut)
	w.put(`,"volume":`, p.Bound.Volume)
	w.put("}")
	if p.Packing != nil {
		w.packing(p.Packing)
	}
	if b := p.Branching; b != nil {
		w.put(",\n"+`"branching":{"outside":`, int64(b.Outside))
		w.put(`,"merges":[`)
		for _, m := range b.Merges {
			w.item(int64(m[0]), int64(m[1]))
		}
		w.put(`],"tree":"`)
		w = append(append(w, b.Tree[1:]...), `"}`...)
	}
	if w.put("\n}\n"); len(w) > MaxCertificate {
		return nil
	}
	return w
}

// A writer builds JSON. Lists of millions of numbers would take encoding/json a
// slice for each detour.
type writer []byte

// put adds text, and then numbers with commas between them.
func (w *writer) put(text string, numbers ...int64) {
	*w = append(*w, text...)
	for i, number := range numbers {
		if i > 0 {
			*w = append(*w, ',')
		}
		*w = strconv.AppendInt(*w, number, 10)
	}
}

// item adds a list of numbers to the list that is open.
func (w *writer) item(numbers ...int64) {
	if (*w)[len(*w)-1] != '[' {
		w.put(",")
	}
	w.put("[", numbers...)
	w.put("]")
}

func (w *writer) packing(p *Packing) {
	w.put(",\n"+`"packing":{"capacity":`, p.Capacity)
	w.put(`,"routings":[`)
	for _, r := range p.Routings {
		w.item(int64(r.Root), r.Share, r.Gain, r.Offset)
	}
	w.put(`],"detours":[`)
	start := 0
	for i, number := range p.Detours {
		if number == endOfDetour {
			w.item(p.Detours[start:i]...)
			start = i + 1
		}
	}
	w.put("]}")
}
