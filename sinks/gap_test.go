package sinks

import "testing"

func TestGapUsesEveryProofThatHolds(t *testing.T) {
	others := []Run{
		{MinShare: 0.1, Conductance: new(0.25), LowerBound: new(0.25), Optimal: true},
		{MinShare: 0.3, LowerBound: new(0.375)},
	}
	for want, run := range map[string]Run{
		"-":                         {Conductance: new(0.25)},
		"gap 66.7%":                 {Conductance: new(0.3), LowerBound: new(0.1)},
		"gap 0.1%":                  {Conductance: new(0.2), LowerBound: new(0.2)},
		"gap 50.0%":                 {MinShare: 0.1, Conductance: new(0.5), LowerBound: new(0.125)},
		"gap 25.0%":                 {MinShare: 0.4, Conductance: new(0.5)},
		"optimal":                   {MinShare: 0.2, Conductance: new(0.25)},
		"optimal (rounded weights)": {Conductance: new(0.1), Optimal: true, WeightsRounded: new(true)},
	} {
		if got := GapOf(run, others).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBoundsAreNeverRoundedUp(t *testing.T) {
	for bound, want := range map[float64]string{2.0 / 3: "0.666666", 0.25: "0.25", 0.99999999: "0.999999", 1.9999999e-7: "1.99999e-07", 0: "0"} {
		if got := FormatBound(bound); got != want {
			t.Errorf("%v is written %s, want %s", bound, got, want)
		}
	}
}
