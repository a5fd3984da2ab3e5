// Package peer is what a practitioner would use in our place: METIS bisection
// with degrees as vertex weights, followed by MQI. It needs libmetis-dev.
package peer

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -lmetis
#include <metis.h>
#include "mqi.h"
*/
import "C"

import (
	"fmt"
	"time"

	"example.com/pipeline/graph"
)

// A Peer holds a graph in METIS's form, and the best cut found so far.
type Peer struct {
	Best graph.Score
	// ToBest is the time from New until Best was found.
	ToBest time.Duration

	start                      time.Time
	minShare                   float64
	offsets, neighbors, degree []C.idx_t
	side                       []C.idx_t
}

// New copies an unweighted graph, and starts the clock.
func New(g *graph.Graph, minShare float64) *Peer {
	offsets, neighbors, _ := g.CSR()
	p := &Peer{
		minShare: minShare, offsets: make([]C.idx_t, len(offsets)), neighbors: make([]C.idx_t, len(neighbors)),
		degree: make([]C.idx_t, g.Vertices()), side: make([]C.idx_t, g.Vertices()),
	}
	for v := range p.degree {
		p.offsets[v+1], p.degree[v] = C.idx_t(offsets[v+1]), C.idx_t(g.Degree(v))
	}
	for i, u := range neighbors {
		p.neighbors[i] = C.idx_t(u)
	}
	p.start = time.Now()
	return p
}

// imbalances are in thousandths of a half.
var imbalances = []C.idx_t{30, 1, 100, 300, 10, 500, 900}

// Restart makes the given try: one bisection, and MQI on its smaller side.
func (p *Peer) Restart(try int) error {
	var options [C.METIS_NOPTIONS]C.idx_t
	C.METIS_SetDefaultOptions(&options[0])
	options[C.METIS_OPTION_SEED] = C.idx_t(try + 1)
	options[C.METIS_OPTION_UFACTOR] = min(imbalances[try%len(imbalances)], max(1, C.idx_t(1000*(1-2*p.minShare))))
	n, constraints, parts, cut := C.idx_t(len(p.side)), C.idx_t(1), C.idx_t(2), C.idx_t(0)
	var status C.int
	if try%2 == 0 {
		status = C.METIS_PartGraphRecursive(&n, &constraints, &p.offsets[0], &p.neighbors[0], &p.degree[0],
			nil, nil, &parts, nil, nil, &options[0], &cut, &p.side[0])
	} else {
		status = C.METIS_PartGraphKway(&n, &constraints, &p.offsets[0], &p.neighbors[0], &p.degree[0],
			nil, nil, &parts, nil, nil, &options[0], &cut, &p.side[0])
	}
	if status != C.METIS_OK {
		return fmt.Errorf("METIS failed with status %d", status)
	}
	if 2*p.score().Volume > int64(len(p.neighbors)) {
		for v := range p.side {
			p.side[v] ^= 1
		}
	}
	for {
		s := p.score()
		if s.Volume == 0 || float64(s.Volume) < p.minShare*float64(len(p.neighbors)) {
			return nil
		}
		if s.Less(p.Best) {
			p.Best, p.ToBest = s, time.Since(p.start)
		}
		if C.mqi_step(n, &p.offsets[0], &p.neighbors[0], &p.side[0], C.int64_t(s.Cut), C.int64_t(s.Volume)) == 0 {
			return nil
		}
	}
}

// Search restarts until the time is up, or the conductance is at most target.
func (p *Peer) Search(limit time.Duration, target float64) error {
	for try := 0; time.Since(p.start) < limit && p.Best.Conductance() > target; try++ {
		if err := p.Restart(try); err != nil {
			return err
		}
	}
	return nil
}

// score counts the cut and volume of side 1.
func (p *Peer) score() (s graph.Score) {
	for v, in := range p.side {
		if in == 0 {
			continue
		}
		s.Volume += int64(p.degree[v])
		for _, u := range p.neighbors[p.offsets[v]:p.offsets[v+1]] {
			s.Cut += int64(1 - p.side[u])
		}
	}
	return s
}
