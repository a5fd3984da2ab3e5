package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
)

// taxonCounts count the partners of the rows by their taxa, which are few.
type taxonCounts []taxonCount

type taxonCount struct{ taxon, count int }

// countedTaxa bounds the list. Partners of any further taxon count as the last.
const countedTaxa = 1000

func (t *taxonCounts) add(taxon, count int) {
	for i := range *t {
		if c := &(*t)[i]; c.taxon == taxon || i == countedTaxa {
			c.count += count
			return
		}
	}
	*t = append(*t, taxonCount{taxon, count})
}

// judge warns of a mix of species, whose borders would pass for bottlenecks.
func (t taxonCounts) judge(in *format.Input) {
	const shown, strays = 3, 0.02 // a smaller share of other species is not worth a warning
	total := 0
	for _, c := range t {
		total += c.count
	}
	slices.SortStableFunc(t, func(a, b taxonCount) int { return b.count - a.count })
	if len(t) < 2 || float64(total-t[0].count) < strays*float64(total) {
		return
	}
	var shares []string
	for i, c := range t {
		if i == shown || i >= 2 && 100*c.count < total {
			shares = append(shares, "and the rest of "+fault.Plural(len(t)-i, "other"))
			break
		}
		shares = append(shares, fmt.Sprintf("%.2g%% of taxon %d", 100*float64(c.count)/float64(total), c.taxon))
	}
	in.Warn("the file mixes species, so a cut may only part one from another: its rows' partners are %s; set taxon to keep one, such as %d", strings.Join(shares, ", "), t[0].taxon)
}
