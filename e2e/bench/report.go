package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"time"

	"example.com/pipeline/e2e/internal/peer"
	"example.com/pipeline/e2e/internal/reference"
)

// slow is the time, in seconds, below which a difference matters to nobody.
const slow = 0.1

// report turns the results so far into tables, figures and the plot.
func report(rows []reference.Row, _ time.Duration) error {
	small, err := readResults("cuts")
	if err != nil {
		return err
	}
	big, err := readResults("large")
	if err != nil {
		return err
	}
	slices.Sort(big.contests)
	if len(small.contests) > 0 {
		summarise(small)
		listRows(rows, small)
	}
	if len(big.contests) == 0 {
		return nil
	}
	listLarge(big)
	for _, name := range []string{peer.KaMinPar, peer.MtKaHyPar} {
		listFirstBisections(big, name)
	}
	if *plotFile == "" {
		return nil
	}
	return os.WriteFile(*plotFile, plot(big), 0o644)
}

// ratios are how many times sooner we were.
type ratios []float64

func (r ratios) String() string {
	if len(r) == 0 {
		return ""
	}
	var sum float64
	for _, x := range r {
		sum += math.Log(x)
	}
	return fmt.Sprintf("%.2f (%d)", math.Exp(sum/float64(len(r))), len(r))
}

// summarise compares us with each program. Both are timed to the worse of their
// final values, and rows are chosen by a rule that does not know which is which.
func summarise(all results) {
	header("Against", "Better", "Equal", "Worse", "Times sooner (rows)", "Where either needs over 0.1 s", "Rows over 0.1 s later")
	for _, name := range append(slices.Clone(peers), earlier) {
		var better, worse, later int
		var every, slower ratios
		rows := 0
		for _, runs := range all.runs {
			own := runs[ours]
			other, ok := runs[name]
			if !ok {
				continue
			}
			rows, better, worse = rows+1, better+count(own.final() < other.final()), worse+count(own.final() > other.final())
			shared := max(own.final(), other.final())
			if math.IsInf(shared, 1) {
				continue
			}
			a, b := own.secondsTo(shared), other.secondsTo(shared)
			if every, later = append(every, b/a), later+count(a > b+slow); max(a, b) > slow {
				slower = append(slower, b/a)
			}
		}
		if name == earlier && rows > 0 { // it stops at our value, so it may have had better to come
			line("The previous release", better, rows-better, "", every, slower, later)
		} else if rows > 0 {
			line(name, better, rows-better-worse, worse, every, slower, later)
		}
	}
	fmt.Println()
}

// cells says how far above a conductance each program ended, and when it got there.
func cells(runs map[string]run, base float64) (cells []any) {
	for _, name := range append([]string{ours}, peers...) {
		switch r, ok := runs[name]; {
		case !ok:
			cells = append(cells, "not run")
		case len(r.Trace) == 0:
			cells = append(cells, "no cut")
		default:
			cells = append(cells, fmt.Sprintf("%s, %.2f s", over(r.final(), base), r.secondsTo(r.final())))
		}
	}
	return cells
}

func programHeader(before ...any) {
	columns := append(slices.Clone(before), "`auto`")
	for _, name := range peers {
		columns = append(columns, name)
	}
	header(columns...)
}

func listRows(rows []reference.Row, all results) {
	programHeader("Graph", "Best known")
	for _, row := range rows {
		if runs, ok := all.runs[row.Name()]; ok {
			line(append([]any{row.Name(), row.Best}, cells(runs, row.Best.Conductance())...)...)
		}
	}
	fmt.Println()
}

func bestPeer(runs map[string]run) float64 {
	best := math.Inf(1)
	for _, name := range peers {
		best = min(best, runs[name].final())
	}
	return best
}

func listLarge(all results) {
	programHeader("Graph", "Best peer's conductance")
	better, compared, worst := 0, 0, math.Inf(-1)
	for _, name := range all.contests {
		runs := all.runs[name]
		if best := bestPeer(runs); !math.IsInf(best, 1) {
			line(append([]any{name, fmt.Sprintf("%.6g", best)}, cells(runs, best)...)...)
			better, compared, worst = better+count(runs[ours].final() < best), compared+1, max(worst, runs[ours].final()/best)
		}
	}
	fmt.Printf("\n`auto` is better than every peer on %d of %d cases. At its worst it is %s against the best of them.\n\n", better, compared, over(worst, 1))
}

func listFirstBisections(all results, name string) {
	header("Graph", name+"'s first value", "Its time (s)", "Our time to that (s)", "Times sooner")
	var sooner ratios
	for _, contest := range all.contests {
		if other := all.runs[contest][name]; other.First > 0 {
			theirs, own := other.secondsTo(other.First), all.runs[contest][ours].secondsTo(other.First)
			sooner = append(sooner, theirs/own)
			line(contest, fmt.Sprintf("%.6g", other.First), fmt.Sprintf("%.2f", theirs), fmt.Sprintf("%.2f", own), fmt.Sprintf("%.2f", theirs/own))
		}
	}
	if len(sooner) > 0 {
		fmt.Printf("\nTimes sooner than %s, in the geometric mean (cases): %v. The least is %.2f.\n\n", name, sooner, slices.Min(sooner))
	}
}
