package solve

import (
	"fmt"
	"time"
)

// Before this many evaluations a run's own pace says little, so a slow one is
// assumed: that of a graph far larger than the processor's cache.
const (
	pacedEvaluations = 100_000
	slowEvaluation   = 200 * time.Nanosecond
)

// warnOfShortfall says that a limit ended the run too soon, and what limit would
// allow the needed evaluations.
func (r *Result) warnOfShortfall(needed int64, threads int) {
	const warning = "the run ended before its first multilevel cut, so this cut may be far from the best: raise %s to about %v"
	needed = max(needed, 2*r.Evaluations)
	switch r.StopReason {
	case StopMaxEvaluations:
		r.Warnings = append(r.Warnings, fmt.Sprintf(warning, "max_evaluations", roundUp(needed*int64(threads))))
	case StopTimeLimit:
		pace := slowEvaluation.Seconds()
		if r.Evaluations >= pacedEvaluations {
			pace = r.Elapsed.Seconds() / float64(r.Evaluations)
		}
		seconds := roundUp(1 + int64(max(pace*float64(needed), 2*r.Elapsed.Seconds())))
		r.Warnings = append(r.Warnings, fmt.Sprintf(warning, "time_limit", fmt.Sprint(seconds, "s")))
	default:
	}
}

// roundUp rounds up to one significant digit.
func roundUp(x int64) int64 {
	unit := int64(1)
	for x > 10*unit {
		unit *= 10
	}
	return (x + unit - 1) / unit * unit
}
