package chalupa

import "example.com/pipeline/graph"

// descend is LS^1: it makes the best flip until none is an improvement.
func (s *Search) descend() {
	if s.worker.Stopped() {
		return
	}
	c := &s.classes
	c.fill(s.moves)
	for s.worker.Spend(len(c.all)) {
		best, bestScore := none, s.score()
		for i := range c.all {
			class := &c.all[i]
			if v, cut := c.top(class); v != none {
				if score := s.scoreOf(s.cut+int64(cut), s.volume+int64(class.volume)); score.Less(bestScore) {
					best, bestScore = v, score
				}
			}
		}
		if best == none {
			break
		}
		s.flip(int(best))
		c.refile(best, s.moves[best])
		for _, u := range s.g.Neighbors(int(best)) {
			c.refile(u, s.moves[u])
		}
	}
	s.offer()
}

const none int32 = -1

// classes spare descent a scan of every vertex. Flips of vertices of one side
// and one degree change the volume alike, so only the one that adds least to
// the cut can win, and there are O(sqrt m) such classes. Each is a bucket queue.
type classes struct {
	all      []class
	ofDegree []int32 // the class outside S; the next one is inside
	// Doubly linked lists: vertices first, then one head for each bucket.
	links []link
}

type class struct {
	volume     int32 // what a flip adds to the volume of S
	first, end int   // the heads of its buckets, from a change in cut of -degree upward
	lowest     int   // the buckets before this one are empty
}

type link struct{ previous, next uint32 }

const endOfList = ^uint32(0)

func newClasses(g *graph.Graph) classes {
	var present []bool
	for v := range g.Vertices() {
		degree := int(g.Degree(v))
		if degree >= len(present) {
			present = append(present, make([]bool, degree+1-len(present))...)
		}
		present[degree] = true
	}
	c := classes{ofDegree: make([]int32, len(present))}
	heads := g.Vertices()
	for degree, ok := range present {
		if !ok {
			continue
		}
		c.ofDegree[degree] = int32(len(c.all))
		for _, volume := range []int{degree, -degree} {
			c.all = append(c.all, class{volume: int32(volume), first: heads, end: heads + degree + 1})
			heads += degree + 1
		}
	}
	c.links = make([]link, heads)
	return c
}

func (c *classes) fill(moves []move) {
	for head := len(moves); head < len(c.links); head++ {
		c.links[head].next = endOfList
	}
	for i := range c.all {
		c.all[i].lowest = c.all[i].end
	}
	for v, m := range moves {
		c.file(int32(v), m)
	}
}

func (c *classes) file(v int32, m move) {
	degree := max(m.volume, -m.volume)
	class := &c.all[c.ofDegree[degree]-m.volume>>31]
	head := class.first + int(m.cut+degree)/2
	class.lowest = min(class.lowest, head)
	next := c.links[head].next
	c.links[v] = link{uint32(head), next}
	c.links[head].next = uint32(v)
	if next != endOfList {
		c.links[next].previous = uint32(v)
	}
}

func (c *classes) refile(v int32, m move) {
	l := c.links[v]
	c.links[l.previous].next = l.next
	if l.next != endOfList {
		c.links[l.next].previous = l.previous
	}
	c.file(v, m)
}

// top returns the class's best vertex, or none, and what it adds to the cut.
func (c *classes) top(class *class) (v, cut int32) {
	for ; class.lowest < class.end; class.lowest++ {
		if v := c.links[class.lowest].next; v != endOfList {
			return int32(v), int32(2*class.lowest - class.first - class.end + 1)
		}
	}
	return none, 0
}
