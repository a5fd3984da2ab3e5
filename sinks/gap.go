package sinks

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Gap is what is proven about one run's cut. The zero Gap says that nothing is.
type Gap struct {
	// LowerBound is a conductance that no cut with the run's MinShare is below.
	LowerBound float64
	// Share is 1 − LowerBound / conductance: the most that a better cut could save.
	Share   float64
	Optimal bool
	// WeightsRounded says that the proof is for the weights after rounding.
	WeightsRounded bool
}

// GapOf returns what a run, and the other runs of its dataset in its batch,
// prove about its cut. A bound for one MinShare holds for every larger one too.
func GapOf(run Run, others []Run) Gap {
	gap := Gap{WeightsRounded: run.WeightsRounded != nil && *run.WeightsRounded}
	use := func(proof Run) {
		if proof.MinShare > run.MinShare {
			return
		}
		if proof.LowerBound != nil {
			gap.LowerBound = max(gap.LowerBound, *proof.LowerBound)
		}
		if proof.Optimal && proof.Conductance != nil && run.Conductance != nil {
			gap.Optimal = gap.Optimal || *proof.Conductance == *run.Conductance
		}
	}
	use(run)
	for _, other := range others {
		use(other)
	}
	if run.Conductance != nil && gap.LowerBound > 0 && !gap.Optimal {
		// A gap too small for a float is still a gap.
		gap.Share = max(1 - gap.LowerBound / *run.Conductance, math.SmallestNonzeroFloat64)
	}
	return gap
}

// String returns "optimal", "optimal (rounded weights)", a gap such as
// "gap 12.5%", which is rounded up, or "-" if nothing is proven.
func (g Gap) String() string {
	switch {
	case g.Optimal && g.WeightsRounded:
		return "optimal (rounded weights)"
	case g.Optimal:
		return "optimal"
	case g.Share == 0:
		return "-"
	}
	return fmt.Sprintf("gap %.1f%%", math.Ceil(1000*g.Share)/10)
}

// FormatBound writes a lower bound in six digits, rounded down, so that the
// text claims no more than the number does.
func FormatBound(bound float64) string {
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(bound, 'e', -1, 64), "e")
	short, _ := strconv.ParseFloat(digits[:min(len(digits), len("1.23456"))]+"e"+exponent, 64) // it was a number before
	return fmt.Sprintf("%.6g", short)
}
