package chalupa

import (
	"math"
	"slices"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func onGrid(width, height int) *Search {
	return New(testgraph.Grid(width, height), budget.Unlimited(), random.New(1))
}

// withCuts returns distinct individuals of 64 vertices, with the given cuts.
func withCuts(cuts ...int64) population {
	p := newPopulation(len(cuts), 64)
	for i, cut := range cuts {
		p[i].bits.flip(i + 1)
		p[i].score = graph.Score{Cut: cut, Volume: 100}
	}
	return p
}

func cutsOf(p population) (cuts []int64) {
	for _, x := range p {
		cuts = append(cuts, x.score.Cut)
	}
	return cuts
}

func TestEachHalvingHalvesTheDensity(t *testing.T) {
	const n = 1 << 16
	x := newBitString(n)
	for halvings := 1; halvings <= 4; halvings++ {
		x.sample(n, halvings, random.New(1))
		var ones float64
		for v := range n {
			ones += float64(x.bit(v))
		}
		if want := float64(int(n) >> halvings); math.Abs(ones/want-1) > 0.05 {
			t.Errorf("%d halvings set %v bits, want about %v", halvings, ones, want)
		}
	}
}

func TestARestartHalvesTheDensityUnlessItWasWorse(t *testing.T) {
	s := onGrid(4, 4) // 16 vertices allow four halvings
	cuts := []int64{9, 8, 8, 9, 7, 7, 7, 7, 7, 7}
	var got []int
	s.restartAdaptively(func(halvings int, _ graph.Score) graph.Score {
		if got = append(got, halvings); len(got) == len(cuts) {
			s.worker.Finish(budget.Target)
		}
		return graph.Score{Cut: cuts[len(got)-1], Volume: 10}
	})
	if want := []int{1, 2, 3, 4, 1, 2, 3, 4, 1, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAFirstIndividualIsTheLastBeforeAWorseOne(t *testing.T) {
	s, x := onGrid(16, 16), newPopulation(1, 256)
	cuts := []int64{9, 7, 7, 8, 1}
	var got []int
	s.halveUntilWorse(&x[0], func(halvings int) {
		s.cut, s.volume = cuts[len(got)], 10
		got = append(got, halvings)
	})
	if want := []int{1, 2, 3, 4}; !slices.Equal(got, want) || x[0].cut != 7 {
		t.Errorf("got the cut %d after %v, want 7 after %v", x[0].cut, got, want)
	}
}

func TestATournamentIsWonByTheBestEntrant(t *testing.T) {
	const trials = 20_000
	p, rng := withCuts(3, 1, 4, 2), random.New(1)
	for _, size := range []int{1, 2, 3} {
		wins := map[int64]float64{}
		for range trials {
			a, b := p.parents(size, rng)
			if wins[a.score.Cut] += 1.0 / trials; a == b {
				t.Fatal("one individual is both parents")
			}
		}
		for rank := range int64(4) {
			// No entrant is better, and not all are worse.
			want := math.Pow(float64(4-rank)/4, float64(size)) - math.Pow(float64(3-rank)/4, float64(size))
			if got := wins[rank+1]; math.Abs(got-want) > 0.015 {
				t.Errorf("of %d entrants, rank %d wins %.3f, want %.3f", size, rank+1, got, want)
			}
		}
	}
}

func TestOnlyANewOffspringReplacesTheWorst(t *testing.T) {
	all := withCuts(3, 5, 4, 9)
	p, offspring := all[:3], &all[3]
	if p.replaceWorst(&p[0], 64); !slices.Equal(cutsOf(p), []int64{3, 5, 4}) {
		t.Errorf("a repeat entered: %v", cutsOf(p))
	}
	if p.replaceWorst(offspring, 64); !slices.Equal(cutsOf(p), []int64{3, 9, 4}) || !slices.Equal(p[1].bits, offspring.bits) {
		t.Errorf("got %v, want the offspring in place of the worst", cutsOf(p))
	}
}

func TestTheEliteSurvivesAGeneration(t *testing.T) {
	s := onGrid(20, 20)
	parents, next := newPopulation(10, 400), newPopulation(11, 400)
	for i := range parents {
		if s.loadRandom(parents[i].bits, 1); i == 6 {
			s.descend()
		}
		s.store(&parents[i])
	}
	s.nextGeneration(Genetic{Tournament: 1, Uniform: true}, parents, next)
	for i := range parents {
		if survives := next[:10].contains(&parents[i], 400); survives != (i == 6) {
			t.Errorf("parent %d survives: %v", i, survives)
		}
	}
}

// A budget of one scan of the classes lets a descent make one flip.
func TestEachStepOfADescentIsTheBestFlip(t *testing.T) {
	eachSearch(func(seed int, s *Search) {
		want := s.score()
		for v := range s.side {
			if score := s.g.Score(flipped(s.side, v)); score.Less(want) {
				want = score
			}
		}
		budget.Run(t.Context(), budget.Settings{Steps: int64(len(s.classes.all)) + 1, Threads: 1}, func(_ int, w *budget.Worker) {
			s.worker = w
			s.descend()
		})
		if !testgraph.Tie(s.score(), want) {
			t.Fatalf("seed %d: got %v, want %v", seed, s.score(), want)
		}
	})
}
