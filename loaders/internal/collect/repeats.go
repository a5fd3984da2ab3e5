package collect

import (
	"math"
	"slices"
)

// firstEdges are shown to the user, and the very first may turn out to be a line
// of counts, so they are held as listed until the end.
const firstEdges = 5

func arcKey(u, v int32) uint64 { return uint64(u)<<32 | uint64(v) }

// mostlyRepeats estimates whether at most a third of the edges held are distinct.
// It counts those whose hash falls in a small share of all hashes.
func (e *EdgeList) mostlyRepeats() bool {
	const shareBits = 8
	sample := map[uint64]struct{}{}
	for _, chunk := range e.ends {
		for _, edge := range chunk {
			if hash := HashArc(edge[0], edge[1], 0); hash>>(64-shareBits) == 0 {
				sample[hash] = struct{}{}
			}
		}
	}
	return 3*len(sample)<<shareBits <= e.held()
}

// merge holds each edge once for each direction, in order of first appearance,
// with the largest of its weights or, under the rules sum and mean, their sum.
// It leaves the first few as they are, and returns the place of each other one.
func (e *EdgeList) merge(rule string, spared int) map[uint64]int32 {
	var ends [][2]int32
	var weights []float64
	var times []int32
	weighted, place, i := e.weights != nil || rule == "sum", map[uint64]int32{}, -1
	for edge, w := range e.All() {
		listed := int32(1)
		if i++; i < len(e.times) {
			listed = e.times[i]
		}
		key := arcKey(edge[0], edge[1])
		p, seen := place[key]
		if !seen {
			if i >= spared {
				place[key] = int32(len(ends))
			}
			if ends = append(ends, *edge); weighted {
				weights = append(weights, w)
			}
			if rule == "mean" {
				times = append(times, listed)
			}
			continue
		}
		if e.merged++; edge[0] == edge[1] {
			e.mergedLoops++
		}
		switch {
		case rule == "mean":
			times[p] += listed
			fallthrough
		case rule == "sum":
			weights[p] = decimal(weights[p] + w)
		case weighted && w != weights[p]:
			weights[p], e.unequal = max(weights[p], w), e.unequal || edge[0] != edge[1]
		}
	}
	e.ends, e.times = [][][2]int32{slices.Clip(ends)}, times
	if weighted {
		e.weights = [][]float64{weights}
	}
	return place
}

// decimal rounds to the 15 digits that a float64 always keeps, so that 0.1 + 0.2
// is 0.3, and needs no rounding later.
func decimal(x float64) float64 {
	if x == math.Trunc(x) {
		return x
	}
	places := 14 - int(math.Floor(math.Log10(x)))
	if places < 0 || places > exactPowers {
		return x
	}
	return math.Round(x*math.Pow10(places)) / math.Pow10(places)
}

// combineRepeats gives every repeat of an edge, in either direction, the sum or
// the mean of their weights.
func (c *Collector) combineRepeats() {
	e, rule := &c.Edges, c.Options.Repeats
	place := e.merge(rule, 0)
	ends, weights := e.ends[0], e.weights[0]
	var pairs [][2]int32 // the places of an edge's two directions
	oneWay, equal := 0, true
	for p, edge := range ends {
		switch q, ok := place[arcKey(edge[1], edge[0])]; {
		case !ok:
			oneWay++
		case int(q) > p:
			pairs = append(pairs, [2]int32{int32(p), q})
			equal = equal && weights[p] == weights[q]
		}
	}
	// A file of an undirected graph may list each edge from both its ends.
	mirrored := equal && len(pairs) >= oneWay
	if rule == "sum" && equal && len(pairs) > 0 && oneWay > 0 && c.Weighted() {
		verdict := map[bool]string{true: "most are, so each was counted once", false: "most are not, so both directions were added"}
		c.Warn("repeats: %d of %d edges are listed in both directions with one weight; %s", len(pairs), len(pairs)+oneWay, verdict[mirrored])
	}
	mirrored = mirrored && (oneWay == 0 || c.Weighted())
	for _, pair := range pairs {
		p, q := pair[0], pair[1]
		if rule == "mean" {
			e.times[p] += e.times[q]
			e.times[q] = e.times[p]
		} else if mirrored {
			continue
		}
		weights[p] = decimal(weights[p] + weights[q])
		weights[q] = weights[p]
	}
	for p, times := range e.times {
		if times > 1 {
			weights[p] = decimal(weights[p] / float64(times))
		}
	}
}
