// Package certificate checks proofs that no cut of a graph has a conductance
// below some bound. docs/certificates.md defines their format, and has the
// argument for each step.
//
// The checker shares no code with the solver, computes only with integers, and
// takes nothing in a certificate on trust.
package certificate

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"

	"example.com/pipeline/graph"
)

// MaxSize is the length in bytes of the longest certificate.
const MaxSize = 64 << 20

// ErrInvalid is in the error for a certificate that is damaged, too long, for
// another graph, or short of proving its claim.
var ErrInvalid = errors.New("the certificate does not hold")

// A Claim is what a certificate proves about the admissible cuts: those with at
// least MinShare of the volume on each side.
type Claim struct {
	// Bound is a conductance that no admissible cut is below. Its Volume is zero
	// if Infeasible.
	Bound graph.Score
	// Infeasible reports that there is no admissible cut.
	Infeasible bool
	// MinShare is an exact decimal from 0 to 0.5.
	MinShare json.Number
	// MinVolume is that share of the volume, rounded up, and at least 1.
	MinVolume int64
}

// Check reads a certificate as plain JSON, and returns its claim if it proves it
// for g. An error wraps ErrInvalid unless it comes from r or from ctx.
func Check(ctx context.Context, g *graph.Graph, r io.Reader) (Claim, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return Claim{}, err
	}
	f, err := parse(data, g)
	if err == nil {
		err = f.check(ctx, g)
	}
	switch {
	case ctx.Err() != nil:
		return Claim{}, ctx.Err()
	case err != nil:
		return Claim{}, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return Claim{Bound: f.claim, Infeasible: f.claim.Volume == 0, MinShare: json.Number(f.minShare), MinVolume: f.minVolume}, nil
}

// A target describes the cuts that would refute a claim: their conductance is
// below bound, and their smaller side's volume is from minVolume to maxVolume.
type target struct {
	bound                graph.Score
	minVolume, maxVolume int64
}

// maxCut returns the greatest weight of such a cut.
func (t target) maxCut() int64 { return mulDivUp(t.bound.Cut, t.maxVolume, t.bound.Volume) - 1 }

func (f *file) check(ctx context.Context, g *graph.Graph) (err error) {
	if f.claim.Volume == 0 {
		return checkInfeasible(ctx, g, f.minVolume)
	}
	t := target{f.claim, f.minVolume, g.Volume() / 2}
	if f.packing != nil {
		if t.maxVolume, err = f.packing.maxVolume(ctx, g, t); err != nil {
			return err
		}
	}
	if t.maxVolume < t.minVolume || t.maxCut() < 1 { // every cut of a connected graph has an edge
		return nil
	}
	if f.branching == nil {
		return fmt.Errorf("nothing rules out a better cut with a volume from %d to %d", t.minVolume, t.maxVolume)
	}
	return f.branching.check(ctx, g, t)
}

// maxSums bounds the memory of checkInfeasible.
const maxSums = 1 << 21

// checkInfeasible shows that no vertices' volumes add up to an admissible sum.
func checkInfeasible(ctx context.Context, g *graph.Graph, minVolume int64) error {
	divisor, counts := new(big.Int), map[int64]int{}
	for v := range g.Vertices() {
		counts[g.Degree(v)]++
		divisor.GCD(nil, nil, divisor, big.NewInt(g.Degree(v)))
	}
	most := g.Volume() - minVolume
	if most-most%divisor.Int64() < minVolume {
		return nil
	}
	sums, known := []int64{0}, map[int64]bool{0: true}
	for _, degree := range slices.Sorted(maps.Keys(counts)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		// All vertices of one degree take one pass. A run of additions ends at a
		// known sum, as that has a run of its own.
		for _, sum := range sums {
			for range counts[degree] {
				if sum += degree; sum > most || known[sum] {
					break
				} else if sum >= minVolume {
					return fmt.Errorf("some vertices have a volume of %d, which is admissible", sum)
				} else if len(sums) == maxSums {
					return fmt.Errorf("the vertices' volumes have over %d sums", maxSums)
				}
				sums, known[sum] = append(sums, sum), true
			}
		}
	}
	return nil
}
