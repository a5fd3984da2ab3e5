package solve

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

const (
	defaultTimeLimit = 10 * time.Second
	maxThreads       = 1024
)

// Options choose an algorithm and its budget. The zero value runs the default
// algorithm for ten seconds on one thread.
type Options struct {
	// Algorithm is one of Algorithms().
	Algorithm string
	// Params override the algorithm's default parameters.
	Params map[string]int64
	// Seed fixes every random choice.
	Seed int64
	// TimeLimit bounds the run's wall time. Zero means ten seconds, or no
	// limit if MaxEvaluations is set.
	TimeLimit time.Duration
	// MaxEvaluations bounds the run's work. Under it alone, a seed and a
	// thread count give one result on any machine. Zero means no limit.
	MaxEvaluations int64
	// Threads is the number of cores that the run keeps busy. Zero means one.
	Threads int
	// MinShare, from 0 to 0.5, is the least share of the volume on each side.
	MinShare float64
	// Target ends the run once the conductance is at most this.
	Target float64
	// Prove is "auto", "off" or "full": how much of the budget goes to proving
	// the cut optimal. Empty means "auto" where the algorithm can prove.
	Prove string
	// Certificate asks for Result.Certificate. Prove must not be "off".
	Certificate bool
	// Start, if set, is a cut to start from: a side for each vertex. If it
	// honours MinShare, the result is never worse, and is this cut on a tie.
	// The paper's algorithms define their own starts, and ignore it.
	Start []bool
	// Progress, if set, is told of each improvement, by one goroutine at a time.
	Progress func(Improvement)
}

// An OptionError says which option is wrong, and why.
type OptionError struct {
	Key    string // as a job file spells it, such as "min_share" or "params.population"
	Reason string
}

func (e *OptionError) Error() string { return e.Key + ": " + e.Reason }

func optionError(key, format string, args ...any) error {
	return &OptionError{Key: key, Reason: fmt.Sprintf(format, args...)}
}

// Resolve returns o with every default filled in, or an *OptionError.
func (o Options) Resolve() (Options, error) {
	o.Algorithm = cmp.Or(o.Algorithm, algorithms[0].name)
	a, ok := algorithmNamed(o.Algorithm)
	if !ok {
		return o, optionError("algorithm", "unknown algorithm %q; choose from %s", o.Algorithm, strings.Join(Algorithms(), ", "))
	}
	if o.TimeLimit == 0 && o.MaxEvaluations == 0 {
		o.TimeLimit = defaultTimeLimit
	}
	o.Threads = cmp.Or(o.Threads, 1)
	if !a.can.prove && (o.Prove == "" || o.Prove == "auto") {
		o.Prove = "off"
	}
	o.Prove = cmp.Or(o.Prove, "auto")
	if err := o.check(a); err != nil {
		return o, err
	}
	var err error
	o.Params, err = a.resolveParams(o.Params)
	return o, err
}

func (o Options) check(a algorithm) error {
	_, knownEffort := efforts[o.Prove]
	switch {
	case o.TimeLimit < 0:
		return optionError("time_limit", "must be positive, not %v", o.TimeLimit)
	case o.MaxEvaluations < 0:
		return optionError("max_evaluations", "must be positive, not %d", o.MaxEvaluations)
	case o.Threads < 1 || o.Threads > maxThreads:
		return optionError("threads", "must be from 1 to %d, not %d", maxThreads, o.Threads)
	case !(o.MinShare >= 0 && o.MinShare <= 0.5):
		return optionError("min_share", "must be from 0 to 0.5, not %v", o.MinShare)
	case !(o.Target >= 0 && o.Target <= 1):
		return optionError("target", "must be from 0 to 1, not %v", o.Target)
	case !knownEffort:
		return optionError("prove", "must be auto, off or full, not %q", o.Prove)
	case !a.can.share && o.MinShare > 0:
		return optionError("min_share", "%s cannot honour a minimum share; use algorithm auto", a.name)
	case !a.can.threads && o.Threads > 1:
		return optionError("threads", "%s runs on one thread; use algorithm auto, or more runs", a.name)
	case !a.can.prove && o.Prove == "full":
		return optionError("prove", "%s proves nothing; use algorithm auto", a.name)
	case !a.can.prove && o.Certificate:
		return optionError("certificate", "%s proves nothing; use algorithm auto", a.name)
	case o.Prove == "off" && o.Certificate:
		return optionError("certificate", "needs a proof, but prove is off")
	}
	return nil
}

func (a algorithm) resolveParams(given map[string]int64) (map[string]int64, error) {
	resolved := map[string]int64{}
	for name, p := range a.params {
		resolved[name] = p.byDefault
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		p, ok := a.params[name]
		if !ok {
			known := cmp.Or(strings.Join(slices.Sorted(maps.Keys(a.params)), ", "), "none")
			return nil, optionError("params."+name, "%s has no such parameter; it has %s", a.name, known)
		}
		if given[name] < p.least || given[name] > p.most {
			return nil, optionError("params."+name, "must be from %d to %d, not %d", p.least, p.most, given[name])
		}
		resolved[name] = given[name]
	}
	return resolved, nil
}
