package table

import (
	"cmp"

	"example.com/pipeline/loaders/internal/format"
)

// findings are what the rows show beside their edges. Each batch has its own,
// and the table their sum.
type findings struct {
	scores  scoreRange
	zeroAt  int // the first row with 0 for its unused weight
	taxa    taxonCounts
	aliases map[string]string // by a protein's name, a field that gives it several identifiers
}

func (f *findings) merge(later *findings) {
	f.zeroAt = cmp.Or(f.zeroAt, later.zeroAt)
	f.scores.merge(later.scores)
	for _, t := range later.taxa {
		f.taxa.add(t.taxon, t.count)
	}
	for name, ids := range later.aliases {
		f.noteAliases([]byte(name), []byte(ids))
	}
}

// Judge holds the graph against the table, once every row has been read. With
// judgeEnds, which sees the first rows, it is the step that every table passes.
func (t *table) Judge(in *format.Input) error {
	if err := t.found.scores.judge(in); err != nil {
		return err
	}
	if t.proteins != nil {
		t.found.taxa.judge(in)
		judgeAliases(in, t.found.aliases, t.prefixes)
		return nil
	}
	if t.found.zeroAt > 0 {
		in.NoteUnusedWeight(t.name(t.unused), []byte{'0'}, t.found.zeroAt)
	}
	judgeNames(in, t.prefixes)
	checkCounts(in, t.counts)
	if t.header == nil && t.numericNames && t.options.Bipartite == nil && !t.konect {
		judgeSides(in)
	}
	// Few vertices in many wide rows: the ends are probably flags or kinds.
	if n := len(in.Vertices.Keys); t.width > 2 && t.options.SourceColumn == "" && n <= 4 && in.Edges.Count > n*n+2 && !t.named {
		in.Warn("%d rows give only %d vertices; if the ends are in other columns, set source_column and target_column, and if this is a matrix, set format to matrix", in.Edges.Count, n)
	}
	return nil
}
