package chalupa

import (
	"math"
	"slices"
	"testing"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

// eachSearch visits searches on seeded graphs, each at a random string.
func eachSearch(visit func(seed int, s *Search)) {
	for seed := range 200 {
		g := testgraph.Random(testgraph.Rand(seed), 2+seed%90, testgraph.Unweighted)
		s := New(g, budget.Unlimited(), random.New(uint64(seed)))
		s.loadRandom(newBitString(g.Vertices()), 1+seed%3)
		visit(seed, s)
	}
}

func flipped(side []bool, vertices ...int) []bool {
	side = slices.Clone(side)
	for _, v := range vertices {
		side[v] = !side[v]
	}
	return side
}

func TestEveryDeltaEqualsARecount(t *testing.T) {
	eachSearch(func(seed int, s *Search) {
		for range 40 {
			u, v := s.rng.Below(len(s.side)), s.rng.Below(len(s.side))
			cut, volume := s.cut+int64(s.moves[u].cut), s.volume+int64(s.moves[u].volume)
			if got, want := s.scoreOf(cut, volume), s.g.Score(flipped(s.side, u)); got != want {
				t.Fatalf("seed %d: one flip scores %v, want %v", seed, got, want)
			}
			cut, volume = cut+int64(s.moves[v].cut)+s.pairCorrection(u, v), volume+int64(s.moves[v].volume)
			if got, want := s.scoreOf(cut, volume), s.g.Score(flipped(s.side, u, v)); u != v && got != want {
				t.Fatalf("seed %d: two flips score %v, want %v", seed, got, want)
			}
			s.flip(u)
		}
	})
}

func TestClassesOfferTheirBestAndDescentEndsAtALocalOptimum(t *testing.T) {
	eachSearch(func(seed int, s *Search) {
		s.classes.fill(s.moves)
		for i := range s.classes.all {
			class := &s.classes.all[i]
			top, cut := s.classes.top(class)
			for v, m := range s.moves {
				if m.volume == class.volume && (top == none || m.cut < cut || s.moves[top] != move{cut, m.volume}) {
					t.Fatalf("seed %d: the class of %d offers %d at %d", seed, v, top, cut)
				}
			}
		}
		s.descend()
		for v := range s.side {
			if s.score() != s.g.Score(s.side) || s.g.Score(flipped(s.side, v)).Less(s.score()) {
				t.Fatalf("seed %d: flipping %d improves %v", seed, v, s.score())
			}
		}
	})
}

func TestRandomisedSearchNeverWorsens(t *testing.T) {
	eachSearch(func(seed int, s *Search) {
		for range 300 {
			before := s.score()
			_, improved := s.tryFlips(1)
			if now := s.g.Score(s.side); now != s.score() || before.Less(now) || improved != now.Less(before) {
				t.Fatalf("seed %d: from %v to %v, recounted as %v", seed, before, s.score(), now)
			}
		}
	})
}

func TestOffspringScoreAsARecount(t *testing.T) {
	eachSearch(func(seed int, s *Search) {
		n := len(s.side)
		parents, next := newPopulation(5, n), newPopulation(6, n)
		for i := range parents {
			s.loadRandom(parents[i].bits, 1+i%2)
			s.store(&parents[i])
		}
		s.breed(Genetic{Tournament: 2, Uniform: seed%2 == 0}, parents, next)
		for _, o := range next[:5] {
			if s.load(o.bits); o.score != s.g.Score(s.side) {
				t.Fatalf("seed %d: got %v, want %v", seed, o.score, s.g.Score(s.side))
			}
		}
	})
}

func TestAStringAndItsComplementAreOnePartition(t *testing.T) {
	for _, n := range []int{2, 63, 64, 65, 128} {
		x, y := newBitString(n), newBitString(n)
		x.sample(n, 1, random.New(1))
		copy(y, x)
		for v := range n {
			if y.flip(v); x.samePartition(y, n) != (v == n-1) {
				t.Fatalf("%d bits: wrong after %d flips", n, v+1)
			}
		}
	}
}

func TestMutationFlipsEachBitOnceInN(t *testing.T) {
	const n, trials = 10, 100_000
	rng, flips := random.New(1), make([]float64, n)
	for range trials {
		x := newBitString(n)
		x.mutate(n, chanceOfNoFlip(n), rng)
		for v := range flips {
			flips[v] += float64(x.bit(v)) / trials
		}
	}
	for v, rate := range flips {
		if math.Abs(rate-1.0/n) > 0.004 {
			t.Errorf("bit %d flips at a rate of %v", v, rate)
		}
	}
}

func TestInnerLoopsAllocateNothing(t *testing.T) {
	g := testgraph.Grid(20, 20)
	w := budget.Unlimited()
	w.Offer(nil, g.Score(slices.Concat(slices.Repeat([]bool{true}, 200), make([]bool, 200)))) // nothing beats it
	s, parents, next := New(g, w, random.New(1)), newPopulation(4, 400), newPopulation(4, 400)
	if allocations := testing.AllocsPerRun(10, func() {
		for i := range parents {
			s.loadRandom(parents[i].bits, 1)
			s.randomisedSearch(1000, false)
			s.descend()
			s.store(&parents[i])
		}
		s.breed(Genetic{Tournament: 2}, parents, next)
	}); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
