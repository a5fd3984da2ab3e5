package proof

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/exact"
	"example.com/pipeline/solve/internal/flow"
)

// certify raises the bound to what the packing proves.
func (k *packing) certify() {
	fitting := 1 / k.congestion()
	k.raise(k.boundAt(fitting * (1 - 0x1p-40)))
	if k.minVolume > 1 {
		k.raise(k.boundAt(1 / k.limit))
		k.raise(k.boundAt(1.06 / k.limit))
	}
	// Leave the last flow as much room again as the packing is short.
	best := k.worker.Best().Score
	short := 1 - min(1, fitting/best.Conductance())
	if slope := 2 + int64(2*grid*short); slope < grid/8 && k.finishes(newClaim(k.g, best, k.minVolume), slope) {
		k.raise(best)
	}
}

// boundAt returns the bound that the packing gives when multiplied by p. A cut
// with x on its small side is crossed by p*x, so cut >= p*x - overload, where
// overload is what the edges carry beyond their weights; and x >= minVolume.
func (k *packing) boundAt(p float64) graph.Score {
	nothing := graph.Score{Volume: 1}
	if !(p > 0) || !k.worker.Spend(len(k.load)) {
		return nothing
	}
	factor, minVolume := int64(min(p, 1)*one), k.scale*int64(k.minVolume)
	var overload int64
	for e, load := range k.load {
		if overload += max(0, exact.Ceil(load, factor, one)-k.scale*k.weight[e]); overload > minVolume {
			return nothing
		}
	}
	return graph.Score{Cut: max(0, factor-exact.Ceil(overload, one, minVolume)), Volume: one}
}

// finishes reports whether the packing, at the claim's price less slope, and one
// exact flow to a hub, at slope, together prove the claim. Averaging never
// shares a whisker's few edges quite evenly; the flow fills what it leaves.
func (k *packing) finishes(c claim, slope int64) bool {
	var network flow.Network
	fits := true
	if !network.Build(k.g, identity(k.g.Vertices()), k.worker, func(e int, weight int64) int64 {
		used := c.carried(k.load[e], k.scale, grid-slope)
		fits = fits && used <= c.scale()*weight
		return c.scale()*weight - used
	}, nil) || !fits {
		return false
	}
	for v, volume := range k.g.Volumes {
		network.Excess[v] = slope * c.supply(volume)
	}
	// The flow is asked about the side without the root, so any root will do.
	network.Excess[k.root()] = -c.scale() * k.g.Total
	enough := -c.ceiling(grid) - 1
	return network.Solve(enough, k.worker) && network.TotalExcess() <= enough
}
