package solve

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/pipeline/certificate"
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/proof"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

// A document is a certificate that a test can change.
type document struct {
	Format   string           `json:"format"`
	Graph    map[string]int64 `json:"graph"`
	MinShare float64          `json:"min_share"`
	Claim    struct {
		Cut    int64 `json:"cut"`
		Volume int64 `json:"volume"`
	} `json:"claim"`
	Packing *struct {
		Capacity int64     `json:"capacity"`
		Routings [][]int64 `json:"routings"`
		Detours  [][]int64 `json:"detours"`
	} `json:"packing"`
	Branching *struct {
		Outside int64     `json:"outside"`
		Merges  [][]int64 `json:"merges"`
		Tree    string    `json:"tree"`
	} `json:"branching"`
}

// mutate changes one of a certificate's choices.
func (d *document) mutate(rng *rand.Rand) {
	vertex := func() int64 { return rng.Int64N(d.Graph["vertices"]) }
	if p := d.Packing; p != nil {
		r := p.Routings[rng.IntN(len(p.Routings))]
		switch rng.IntN(5) {
		case 0:
			p.Capacity -= rng.Int64N(p.Capacity)
		case 1:
			r[0], r[1] = vertex(), rng.Int64N(1<<32+1)
		case 2:
			r[2], r[3] = rng.Int64()>>rng.IntN(63), rng.Int64N(1000)-500
		case 3:
			p.Routings = p.Routings[1:]
		default:
			p.Detours = append(p.Detours, []int64{rng.Int64() >> rng.IntN(12), vertex(), vertex(), vertex()}[:3+rng.IntN(2)])
		}
	}
	if b := d.Branching; b != nil {
		words := strings.Fields(b.Tree)
		at := rng.IntN(len(words))
		leaf := []string{"v", fmt.Sprint("s", rng.IntN(1025)), fmt.Sprint("c", rng.IntN(4096))}[rng.IntN(3)]
		switch rng.IntN(5) {
		case 0: // a lost branch
			words = slices.Delete(words, at, at+1)
		case 1: // a subtree becomes a leaf, or a leaf gets another price
			end := at
			for open := 1; open > 0; end++ {
				if open--; strings.ContainsAny(words[end], "io") {
					open += 2
				}
			}
			words = slices.Replace(words, at, end, leaf)
		case 2:
			words[at] = fmt.Sprint("i", vertex(), " ", words[at], " ", leaf)
		case 3:
			b.Outside = vertex()
		default:
			b.Merges = append(b.Merges, []int64{vertex(), vertex()})
		}
		b.Tree = strings.Join(words, " ")
	}
}

// forge checks many changed copies of a certificate. Most of them claim barely
// more than is true. It returns how many claims were false.
func forge(t *testing.T, rng *rand.Rand, g *graph.Graph, data []byte, share float64) (refuted int) {
	t.Helper()
	other := testgraph.Random(rng, g.Vertices(), testgraph.Weighting(rng.IntN(int(testgraph.Weightings))))
	for i := range 8 {
		var d document
		if err := json.Unmarshal(data, &d); err != nil {
			t.Fatal(err)
		}
		g := g
		switch d.MinShare = share; i {
		case 0:
			g = other
			d.Graph = map[string]int64{"vertices": int64(g.Vertices()), "edges": int64(g.Edges()), "volume": g.Volume()}
		case 1:
			d.MinShare *= rng.Float64()
		case 2:
			d.Claim.Cut, d.Claim.Volume = 1, 0
		}
		optimum := testgraph.Optimum(g, leastVolume(d.MinShare, g.Volume()))
		if i > 2 && optimum.Volume > 0 {
			d.Claim.Volume = optimum.Volume + rng.Int64N(1<<61)>>rng.IntN(62)
			cut := new(big.Int).Mul(big.NewInt(optimum.Cut), big.NewInt(d.Claim.Volume))
			d.Claim.Cut = cut.Div(cut, big.NewInt(optimum.Volume)).Int64() + 1
		}
		if i > 3 {
			d.mutate(rng)
		}
		if !optimum.Less(graph.Score(d.Claim)) {
			continue
		}
		refuted++
		forged, _ := json.Marshal(d)
		if _, err := certificate.Check(t.Context(), g, bytes.NewReader(forged)); !errors.Is(err, certificate.ErrInvalid) {
			t.Fatalf("the optimum is %v, but got %v for %s", optimum, err, forged)
		}
	}
	return refuted
}

func randomCase(seed int) (rng *rand.Rand, g *graph.Graph, share float64) {
	rng = testgraph.Rand(seed)
	g = testgraph.Random(rng, 2+rng.IntN(10), testgraph.Weighting(seed)%testgraph.Weightings)
	return rng, g, []float64{0, 0, 0, 1e-9, 0.1, 0.25, 0.45, 0.5}[rng.IntN(8)]
}

func TestCertificatesHoldAndForgeriesDoNot(t *testing.T) {
	t.Parallel()
	seen, refuted := map[StopReason]int{}, 0
	for seed := range 2000 {
		rng, g, share := randomCase(seed)
		o := Options{Seed: int64(seed), MinShare: share, Prove: "full", Threads: 1 + seed%7/4*(1+seed%3), Certificate: true}
		o.MaxEvaluations = 8 << rng.IntN(11)
		if share == 0.5 && seed%2 == 0 {
			o.MaxEvaluations = 50_000 // enough to find that no cut is admissible
		}
		r, err := Solve(t.Context(), g, o)
		if err != nil {
			t.Fatal(err)
		}
		seen[r.StopReason]++
		claim, err := certificate.Check(t.Context(), g, bytes.NewReader(r.Certificate))
		if err != nil || claim.MinVolume != leastVolume(share, g.Volume()) || claim.Infeasible != (r.StopReason == StopInfeasible) ||
			r.Optimal && !testgraph.Tie(claim.Bound, r.Score) || r.LowerBound > claim.Bound.Conductance() {
			t.Fatalf("seed %d: got %+v and %v for %v at %v\n%s", seed, claim, err, r.StopReason, r.LowerBound, r.Certificate)
		}
		refuted += forge(t, rng, g, r.Certificate, share)
	}
	if seen[StopOptimal] < 200 || seen[StopInfeasible] < 30 || seen[StopMaxEvaluations] < 200 || refuted < 5000 {
		t.Errorf("too few of some kind: %v, and %d false claims", seen, refuted)
	}
}

// On small graphs branch and bound wins, so whole runs seldom end with a packing.
func TestPackingsHoldAndForgeriesDoNot(t *testing.T) {
	t.Parallel()
	var packings, detours int
	for seed := range 400 {
		rng, g, share := randomCase(seed)
		minVolume, w := leastVolume(share, g.Volume()), budget.Unlimited()
		w.Offer(make([]bool, g.Vertices()), testgraph.Optimum(g, minVolume))
		p := proof.New(proof.Pack, level.Of(g), partition.MinVolume(minVolume), w, random.New(uint64(seed)))
		p.Record()
		for range 1 + seed%23 {
			p.Step()
		}
		p.Close()
		var r Result
		r.certify(g, p.Proof(), share)
		if _, err := certificate.Check(t.Context(), g, bytes.NewReader(r.Certificate)); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, r.Certificate)
		}
		if forge(t, rng, g, r.Certificate, share); p.Proof().Packing != nil {
			packings, detours = packings+1, detours+len(p.Proof().Packing.Detours)
		}
	}
	if packings < 200 || detours == 0 {
		t.Errorf("only %d packings and %d numbers in detours", packings, detours)
	}
}

func TestRecordingChangesNothingElse(t *testing.T) {
	o := Options{MaxEvaluations: 100_000, Prove: "full", Threads: 2}
	plain, _ := Solve(t.Context(), testgraph.Grid(30, 20), o)
	o.Certificate = true
	recorded, _ := Solve(t.Context(), testgraph.Grid(30, 20), o)
	if plain.Certificate != nil || recorded.Certificate == nil || plain.LowerBound != recorded.LowerBound ||
		plain.Evaluations != recorded.Evaluations || !reflect.DeepEqual(plain.Side, recorded.Side) {
		t.Errorf("got %+v without a certificate, and %+v with one", plain, recorded)
	}
}

func TestATooLongCertificateIsLeftOutWithAWarning(t *testing.T) {
	if proof.MaxCertificate != certificate.MaxSize {
		t.Error("the solver and the checker differ on the limit")
	}
	r := Result{LowerBound: 0.5}
	r.certify(testgraph.Grid(2, 2), proof.Proof{Branching: &proof.Branching{Tree: make([]byte, certificate.MaxSize)}}, 0)
	if r.Certificate != nil || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "64 MiB") || r.LowerBound != 0.5 {
		t.Errorf("got %d bytes and the warnings %q", len(r.Certificate), r.Warnings)
	}
}
