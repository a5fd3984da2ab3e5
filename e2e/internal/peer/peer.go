// Package peer is what a practitioner would use in our place: a partitioner's
// bisection with degrees as vertex weights, followed by MQI, and restarted.
package peer

/*
#cgo CFLAGS: -O2
#include "mqi.h"
*/
import "C"

import (
	"errors"
	"time"

	"example.com/pipeline/graph"
)

// The partitioners. METIS needs libmetis-dev, and the others their Python packages.
const (
	METIS     = "METIS"
	KaMinPar  = "KaMinPar"
	MtKaHyPar = "Mt-KaHyPar"
	KaHIP     = "KaHIP"
)

// imbalances are tried in turn. They are in thousandths of a half, and start
// with the partitioners' own default.
var imbalances = []int{30, 1, 100, 300, 10, 500, 900}

// errLate says that a bisection was stopped at its time limit.
var errLate = errors.New("out of time")

// A partitioner bisects one graph.
type partitioner interface {
	// bisect writes 0 or 1 for each vertex, and returns the time that the
	// partitioner itself took. It may give up after limit, with errLate.
	bisect(try, imbalance int, limit time.Duration, side []C.int) (time.Duration, error)
	close()
}

// A Step is a moment at which the best cut got better.
type Step struct {
	Elapsed time.Duration
	Score   graph.Score
}

// A Peer searches one unweighted graph. Its clock runs only while it bisects or
// runs MQI, so that neither starting Python nor converting the graph counts.
type Peer struct {
	Trace   []Step
	Elapsed time.Duration
	// First is the best cut of the first bisection and its MQI.
	First graph.Score

	partitioner partitioner
	minShare    float64
	target      float64
	tries       int
	arrays
	side []C.int
}

// arrays are a graph in METIS's form.
type arrays struct{ offsets, neighbors, degrees []C.int }

// New prepares the named partitioner. Python is the interpreter that has its
// package. The caller must Close the peer.
func New(name, python string, g *graph.Graph, minShare float64) (*Peer, error) {
	offsets, neighbors, _ := g.CSR()
	a := arrays{make([]C.int, len(offsets)), make([]C.int, len(neighbors)), make([]C.int, g.Vertices())}
	for v := range a.degrees {
		a.offsets[v+1], a.degrees[v] = C.int(offsets[v+1]), C.int(g.Degree(v))
	}
	for i, u := range neighbors {
		a.neighbors[i] = C.int(u)
	}
	p := &Peer{partitioner: metis{a}, minShare: minShare, arrays: a, side: make([]C.int, g.Vertices())}
	var err error
	if name != METIS {
		p.partitioner, err = startPython(python, name, g)
	}
	return p, err
}

// Close ends the partitioner's process, if it has one.
func (p *Peer) Close() { p.partitioner.close() }

// Best returns the best cut so far.
func (p *Peer) Best() graph.Score {
	if len(p.Trace) == 0 {
		return graph.Score{}
	}
	return p.Trace[len(p.Trace)-1].Score
}

// Search restarts until the time is up, or the conductance is at most target.
func (p *Peer) Search(limit time.Duration, target float64) error {
	for p.target = target; p.Elapsed < limit && p.Best().Conductance() > target; {
		if err := p.restart(limit); err != nil {
			return err
		}
	}
	return nil
}

// restart makes one bisection, and runs MQI on its smaller side for as long as
// that honours the share. Nothing counts that is found after limit.
func (p *Peer) restart(limit time.Duration) error {
	imbalance := min(imbalances[p.tries%len(imbalances)], max(1, int(1000*(1-2*p.minShare))))
	took, err := p.partitioner.bisect(p.tries, imbalance, limit-p.Elapsed, p.side)
	if errors.Is(err, errLate) {
		p.Elapsed = limit
		return nil
	} else if err != nil {
		return err
	}
	start := time.Now().Add(-took - p.Elapsed)
	if 2*p.score().Volume > int64(len(p.neighbors)) {
		for v := range p.side {
			p.side[v] ^= 1
		}
	}
	for s := p.score(); p.admits(s) && time.Since(start) <= limit; s = p.score() {
		if s.Less(p.Best()) {
			p.Trace = append(p.Trace, Step{time.Since(start), s})
		}
		if s.Conductance() <= p.target || !p.shrink(s, limit-time.Since(start)) {
			break
		}
	}
	if p.tries++; p.tries == 1 {
		p.First = p.Best()
	}
	p.Elapsed = time.Since(start)
	return nil
}

// shrink is one flow of MQI on side 1, and reports whether it found a better subset in time.
func (p *Peer) shrink(s graph.Score, limit time.Duration) bool {
	return C.mqi_step(C.int(len(p.side)), &p.offsets[0], &p.neighbors[0], &p.side[0], C.int64_t(s.Cut), C.int64_t(s.Volume), C.double(limit.Seconds())) != 0
}

func (p *Peer) admits(s graph.Score) bool {
	return s.Volume > 0 && float64(s.Volume) >= p.minShare*float64(len(p.neighbors))
}

// score counts the cut and volume of side 1.
func (p *Peer) score() (s graph.Score) {
	for v, in := range p.side {
		if in == 0 {
			continue
		}
		s.Volume += int64(p.degrees[v])
		for _, u := range p.neighbors[p.offsets[v]:p.offsets[v+1]] {
			s.Cut += int64(1 - p.side[u])
		}
	}
	return s
}
