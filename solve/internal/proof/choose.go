package proof

import "math"

// These were tuned on social networks and meshes, with and without a share.
const (
	// A root is the best of rootFinalists, each of which is the best of rootDraws.
	// More finalists lead to the idle corners of a mesh, which have few ways in.
	rootFinalists, rootDraws = 4, 8
	// A root's edges count as full at rootCeiling times the congestion of a busy edge.
	rootCeiling = 0.9
	// Remoteness is a mean over about this many routings.
	remoteMemory = 10
	// A vertex has all its headroom up to headroomFrom times the congestion of a
	// busy edge. It always has leastHeadroom, or a whisker would block all routings.
	headroomFrom, leastHeadroom = 0.5, 0.2
	// The first routings know little of where the graph is narrow, so their weights
	// rise in equal steps up to this one's.
	warmUp = 8
)

// A site is what the packing remembers of a vertex, to choose roots and shares.
type site struct {
	congestion float32 // the mean of its edges'
	// Its distance from recent roots, as a multiple of the median vertex's. That is
	// large in a whisker, since every way out is congested and therefore long.
	remoteness float32
}

// root draws a vertex whose edges have much room, since they must carry everything.
func (k *packing) root() (best int32) {
	most := math.Inf(-1)
	for range rootFinalists {
		v := k.finalist()
		room := (float64(rootCeiling*k.busy) - float64(k.sites[v].congestion)) * float64(k.graph.Volumes[v])
		if room > most {
			best, most = v, room
		}
	}
	k.worker.Spend(rootFinalists * rootDraws)
	return best
}

// finalist draws a vertex of high volume that is not remote. The edges inside a
// whisker have room too, but a root there would draw the whole graph through its
// few ways in.
func (k *packing) finalist() (best int32) {
	var most float64
	for range rootDraws {
		v := k.graph.Heads[k.rng.Below(len(k.graph.Heads))]
		if merit := float64(k.graph.Volumes[v]) / float64(max(1, k.sites[v].remoteness)); merit > most {
			best, most = v, merit
		}
	}
	return best
}

// caused returns the mean congestion that the last routing gives the edges of v.
func (k *packing) caused(v int) float64 {
	congestion := float64(k.held[v]) / float64(k.graph.Volumes[v])
	if k.distance[v] == 0 {
		return congestion
	}
	return float64(2 * congestion) // in and out
}

// weigh returns the last routing's weight: the most at which it adds no more than
// its headroom to the mean congestion of any vertex's edges. Detours cannot lower
// that mean. Headroom is 1 at a quiet vertex, and less by what earlier routings
// left there, so that the peaks of two routings do not add up.
func (k *packing) weigh() float64 {
	var worst float64
	quiet := float64(headroomFrom * k.busy)
	for v, s := range k.sites {
		headroom := 1 - float64(k.weight*(float64(s.congestion)-quiet))
		if caused := k.caused(v); caused > leastHeadroom*worst {
			worst = max(worst, caused/min(1, max(leastHeadroom, headroom)))
		}
	}
	k.worker.Spend(len(k.sites))
	return min(1, float64(len(k.routings)+1)/warmUp) / worst
}

// remember blends the last routing into the sites.
func (k *packing) remember(share float64) {
	median := float64(k.distance[k.order[len(k.order)/2]])
	rate := 1 / float64(min(len(k.routings), remoteMemory))
	for v, s := range k.sites {
		k.sites[v] = site{toward(s.congestion, k.caused(v), share), toward(s.remoteness, float64(k.distance[v])/median, rate)}
	}
	k.worker.Spend(len(k.sites))
}

// toward moves a mean by a part of the way to a new value.
func toward(mean float32, value, part float64) float32 {
	return float32(float64(mean) + float64(part*(value-float64(mean))))
}
