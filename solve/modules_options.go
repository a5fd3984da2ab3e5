package solve

import "cmp"

const (
	defaultMinSize = 3   // a pair is an edge, not a module
	defaultMaxSize = 100 // nearly every known protein complex is smaller
	// defaultMaxOverlap was chosen with the method's constants; see docs/modules.md.
	defaultMaxOverlap = 0.5
)

// ModuleOptions bound a search for modules. The zero value has the defaults.
type ModuleOptions struct {
	// MinSize and MaxSize bound a module's number of members. Zero means 3 and 100.
	MinSize, MaxSize int
	// MaxOverlap, from 0 to 1, is the largest share of a module's members that
	// may lie in better modules; 0 makes modules disjoint. Nil means 0.5.
	MaxOverlap *float64
	// Top keeps only so many of the best modules. Zero keeps all.
	Top int
	// Threads is the number of cores to use. Zero means one. The answer does
	// not depend on it.
	Threads int
	// Name gives each vertex's name, which must be its own. Names break ties, so
	// the answer does not depend on how the vertices are numbered. Nil names a
	// vertex by its number.
	Name func(v int) string
	// Progress, if set, is told how much of the work is done, by one goroutine
	// at a time.
	Progress func(done, total int)
}

// Resolve returns o with every default filled in, or an *OptionError.
func (o ModuleOptions) Resolve() (ModuleOptions, error) {
	o.MinSize = cmp.Or(o.MinSize, defaultMinSize)
	o.MaxSize = cmp.Or(o.MaxSize, defaultMaxSize)
	o.MaxOverlap = cmp.Or(o.MaxOverlap, new(defaultMaxOverlap))
	o.Threads = cmp.Or(o.Threads, 1)
	switch {
	case o.MinSize < 2:
		return o, optionError("min_size", "must be at least 2, not %d", o.MinSize)
	case o.MaxSize < o.MinSize:
		return o, optionError("max_size", "must be at least min_size, which is %d, not %d", o.MinSize, o.MaxSize)
	case !(*o.MaxOverlap >= 0 && *o.MaxOverlap <= 1):
		return o, optionError("max_overlap", "must be from 0 to 1, not %v", *o.MaxOverlap)
	case o.Top < 0:
		return o, optionError("top", "must be positive, not %d", o.Top)
	case o.Threads < 1 || o.Threads > maxThreads:
		return o, optionError("threads", "must be from 1 to %d, not %d", maxThreads, o.Threads)
	}
	return o, nil
}
