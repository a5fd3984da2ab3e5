package collect

import (
	"errors"
	"math"

	"example.com/pipeline/graph"
)

const exactPowers, mostPowers = 22, 300 // of ten, in a float64

// fillBuilder moves the edges into a builder, with whole weights.
func (c *Collector) fillBuilder() (_ *graph.Builder, scale float64, exact bool, err error) {
	scale, exact, err = c.Edges.scale()
	if err != nil {
		return nil, 0, false, err
	}
	if !exact {
		c.Warn("weights were rounded to multiples of %g, and to at least that, so that their sum stays exact", 1/scale)
	}
	var builder graph.Builder
	for k, ends := range c.Edges.ends {
		var whole []int64
		if c.Edges.weights != nil {
			whole = make([]int64, len(ends))
			for i, w := range c.Edges.weights[k] {
				whole[i] = int64(min(max(math.Round(w*scale), 1), graph.MaxTotalWeight))
			}
			c.Edges.weights[k] = nil
		}
		builder.Adopt(ends, whole)
	}
	c.Edges = EdgeList{}
	return &builder, scale, exact, nil
}

// scale returns the least power of ten that makes every weight whole or, if
// their sum would then pass the graph's limit, the greatest that fits.
func (e *EdgeList) scale() (scale float64, exact bool, err error) {
	if e.weights == nil {
		return 1, true, nil
	}
	total, places := 0.0, 0
	for edge, w := range e.All() {
		if edge[0] == edge[1] {
			continue
		}
		total += w
		for places <= exactPowers && math.Round(w*math.Pow10(places))/math.Pow10(places) != w {
			places++
		}
	}
	if math.IsInf(total, 0) {
		return 0, false, errors.New("the weights add up to more than a float64 holds")
	}
	// The margin covers the error of the sum, and rounding up.
	room := graph.MaxTotalWeight*(1-1e-6) - float64(e.held())
	if places <= exactPowers && total*math.Pow10(places) <= room {
		return math.Pow10(places), true, nil
	}
	for places = mostPowers; total*math.Pow10(places) > room; {
		places--
	}
	return math.Pow10(places), false, nil
}
