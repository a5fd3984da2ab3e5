package collect

import (
	"bytes"
	"slices"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/scan"
)

// unusedWeights sums up the weights that a file has and no option asks for.
type unusedWeights struct {
	name   string
	first  []byte
	differ bool
	zeroAt int // the first line with a weight of 0
}

// NoteUnusedWeight takes the text of a weight that is being ignored, and the name
// by which the weight option would ask for it.
func (c *Collector) NoteUnusedWeight(name string, weight []byte, line int) {
	u := &c.unused
	if len(weight) == 0 || c.Weighted() {
		return
	} else if u.first == nil {
		u.name, u.first = name, slices.Clone(weight)
	}
	u.differ = u.differ || !bytes.Equal(weight, u.first)
	if u.zeroAt == 0 && scan.IsZero(weight) {
		u.zeroAt = line
	}
}

func (c *Collector) reportUnusedWeights() {
	switch u := &c.unused; {
	case !u.differ:
	case u.zeroAt > 0:
		c.Warn("edges of weight 0, first at %s %d, count as edges, since weights are ignored; set weight to %s to leave them out", c.unit(), u.zeroAt, fault.Quote(u.name))
	default:
		c.HintAtWeight(u.name)
	}
}
