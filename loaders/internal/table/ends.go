package table

import (
	"fmt"
	"slices"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/slice"
)

// This file holds the chosen ends against the columns that they leave out.

// judgeEnds refuses ends that other columns fit better, and warns of columns
// that were dropped although they seem to hold vertices.
func (t *table) judgeEnds(in *format.Input, rows []row, named bool) error {
	all := make([]*profile, min(t.width, profiledColumns))
	if t.width == 2 || max(t.source, t.target) >= len(all) {
		return nil
	}
	for i := range all {
		all[i] = profileOf(rows, t.header, i)
	}
	a, b := all[t.source], all[t.target]
	dropped := slice.Filter(all, func(p *profile) bool { return p != a && p != b && p.mayBeEnd() })
	if named {
		if err := t.judgeNamedEnds(in, rows, all[min(t.indexColumns(rows), len(all)):], a, b); err != nil {
			return err
		}
	} else if err := t.judgeGuessedEnds(in, rows, all, dropped); err != nil {
		return err
	}
	for _, p := range dropped {
		vertices := countRows(rows, func(r row) bool {
			name := r.field(p.column)
			return name != r.field(a.column) && name != r.field(b.column) && (a.values[name] || b.values[name])
		})
		if p.kind == words && 2*vertices > p.filled && vertices >= 3 && !determines(rows, a, p) && !determines(rows, b, p) || p.kind == words && !named && len(a.values) == len(rows) && 2*vertices > p.filled {
			in.Warn(droppedNames, fault.Quote(t.name(p.column)))
			break
		}
	}
	return nil
}

const droppedNames = "the column %s was left out, though it seems to hold vertices too; if a row has several neighbours or edges, write one row for each edge, or else set source_column and target_column"

// judgeNamedEnds looks for a pair that starts in the first column after the
// index and is more like the ends than a and b are: from and to may be years,
// and source may say where the evidence came from.
func (t *table) judgeNamedEnds(in *format.Input, rows []row, all []*profile, a, b *profile) error {
	// Ends whose values never recur determine every column, and that shows nothing.
	recur := len(a.values)+len(b.values)-shared(a.values, b.values) < a.filled+b.filled-len(rows)/4
	follows := func(p *profile) bool {
		return p == a || p == b || recur && (determines(rows, a, p) || determines(rows, b, p))
	}
	unlike := shared(a.values, b.values) == 0 || a.kind == times || b.kind == times || a.kind == fractions
	for i, x := range all[:min(2, len(all))] {
		for _, y := range all[i+1:] {
			first := x == all[0] && y == all[1]
			plausible := x.mayBeEnd() && y.mayBeEnd() && linked(x, y) ||
				first && a.kind == times && b.kind == times && x.kind != times && y.mayBeEnd() && x.mayBeEnd() ||
				first && y == b && x != a && x.mayBeEnd() && a.kind == words && len(a.values) < len(x.values) && len(x.values) < x.filled // as in drug, target, source
			if !plausible || follows(x) && follows(y) && noMoreVertices(x, y, a, b) {
				continue
			}
			others := fmt.Sprintf("%s and %s", fault.Quote(t.name(x.column)), fault.Quote(t.name(y.column)))
			chosen := fmt.Sprintf("%s and %s", fault.Quote(t.name(a.column)), fault.Quote(t.name(b.column)))
			switch {
			case x != a && y != b && !noMoreVertices(x, y, a, b) && determines(rows, x, a) && determines(rows, y, b) && len(x.values) < len(rows):
				return fmt.Errorf("the columns %s give one name to different vertices of %s; set source_column and target_column to the pair that you mean", chosen, others)
			case follows(x) && follows(y):
			case unlike && (first || x.kind == words):
				return fmt.Errorf("the columns %s are named like the ends of the edges, but %s look more like them; set source_column and target_column", chosen, others)
			case first && x.kind == words && x != a && x != b && y != a && y != b && noMoreVertices(a, b, x, y):
				in.Warn("the columns %s were taken for the ends of the edges, though %s could be too; set source_column and target_column to choose", chosen, others)
			}
		}
	}
	return nil
}

// noMoreVertices reports whether the pair x, y has no more vertices than a, b.
func noMoreVertices(x, y, a, b *profile) bool {
	return len(x.values)+len(y.values)-shared(x.values, y.values) <= len(a.values)+len(b.values)-shared(a.values, b.values)
}

// judgeGuessedEnds looks at the numbers beside ends that no header names.
func (t *table) judgeGuessedEnds(in *format.Input, rows []row, all, dropped []*profile) error {
	a, b := all[t.source], all[t.target]
	later := all[t.target+1:]
	if len(later) == 0 {
		return nil
	}
	few := func(p *profile) bool {
		return len(p.values) <= 2 || 2*len(p.values) <= len(a.values) && 2*p.largest <= a.largest
	}
	wide := a
	if len(b.values) > len(a.values) {
		wide = b
	}
	switch like := slice.Filter(dropped, func(p *profile) bool { return resembles(p, wide) }); {
	case len(later) >= 2 && few(b) && few(later[1]) && shared(b.values, later[1].values) > 0 && len(a.values) > len(b.values) && len(later[0].values) > len(b.values) && shared(a.values, later[0].values) >= 2:
		return fault.Atf(rows[0].line, "%s seems to be a vertex, its layer, a vertex and its layer; set source_column to %d and target_column to %d, or to the columns that you mean", fault.Quote(rows[0].text), a.column+1, b.column+2)
	case len(like) >= 2, few(b) && len(like) == 1 && linked(a, like[0]) && !resembles(b, a):
		in.Warn(droppedNames, fault.Quote(t.name(like[0].column)))
	case len(like) == 1 && isThirdVertex(rows, a, b, like[0]):
		in.Warn(droppedNames, fault.Quote(t.name(like[0].column)))
	case b.kind == fractions && a.kind != fractions:
		in.Warn("the column %s was taken for an end of the edges, though it holds fractions; set source_column and target_column", fault.Quote(t.name(b.column)))
	}
	return nil
}

// isThirdVertex reports whether a column takes the ends' numbers and yet never that
// of its own row, in so many rows that a weight would have by chance.
func isThirdVertex(rows []row, a, b, p *profile) bool {
	return len(p.values) >= 8 && p.largest == max(a.largest, b.largest) && int64(len(rows)) >= p.largest &&
		!slices.ContainsFunc(rows, func(r row) bool {
			return r.field(p.column) == r.field(a.column) || r.field(p.column) == r.field(b.column)
		})
}
