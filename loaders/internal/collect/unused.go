package collect

import "strconv"

// UnusedWeights watches the weights of a file that is read without them.
type UnusedWeights struct {
	first string
	zeros int
	line  int // of the first zero
}

// Note takes an edge's weight.
func (u *UnusedWeights) Note(c *Collector, weight []byte, line int) {
	if u.first == "" {
		u.first = string(weight)
	} else if u.first != string(weight) {
		c.HintAtWeight("weight")
	}
	if len(weight) > 0 && weight[0] == '0' {
		if x, err := strconv.ParseFloat(string(weight), 64); err == nil && x == 0 {
			if u.zeros++; u.zeros == 1 {
				u.line = line
			}
		}
	}
}

// Report warns of the edges that have weight 0, and were read as edges all the same.
func (u *UnusedWeights) Report(c *Collector) {
	if u.zeros > 0 && !c.Weighted() {
		c.Warn("edges of weight 0 were read as edges (%d, first at line %d); set weight to leave them out", u.zeros, u.line)
	}
}
