package table

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/slice"
)

// This file finds the columns of scores and weights, and judges their use.

var (
	scoreName = regexp.MustCompile(`score|^conf|confidence|^prob|similarity|^cor|weight`)
	// Such a number is no score, or is better when it is lower.
	notScoreName = regexp.MustCompile(`^(adj)?[pqe](val|value|adj)?$|fdr|pval|dist|rank|cost|tax|pmid|id$|year|time|date`)
	amountName   = regexp.MustCompile(`^(weights?|count|n|freq|frequency|strength|value|amount|edge|connected|link|linked|interacts|exists|present)$`)
)

// layOutValues finds the score and the weight.
func (t *table) layOutValues(in *format.Input, s *sample, rows []row) error {
	if err := t.findScore(in, s); err != nil {
		return err
	}
	if _, mitab := t.proteins.(mitabTable); mitab && (t.options.MinScore != nil || t.options.Weight != "") {
		t.findScoreType(in, rows)
	}
	wanted, last := t.options.Weight, t.width-1
	if wanted == "" {
		t.noteUnusedWeights(in, s, rows)
		return nil
	}
	err := t.findWeight(wanted)
	switch _, mitab := t.proteins.(mitabTable); {
	case err == nil:
	case s.most(func(r row) bool { return strings.HasPrefix(r.field(last), "{") }):
		t.weight, t.attribute = last, []byte(wanted)
	case t.score >= 0 && (mitab || strings.EqualFold(wanted, "score")):
		t.weight = t.score
	case !t.headed && t.least <= 2 && t.target == 1 && strings.EqualFold(wanted, "weight") && (t.width == 3 || s.isKONECT()):
		t.weight = 2
	default:
		return err
	}
	return nil
}

func (t *table) findScore(in *format.Input, s *sample) (err error) {
	if wanted := t.options.ScoreColumn; wanted != "" {
		if t.score, err = findColumn("score_column", wanted, t.header); err != nil {
			return err
		} else if t.score == t.source || t.score == t.target || t.score >= max(t.width, len(t.header)) {
			return fmt.Errorf("score_column: column %s holds an end of the edges, or nothing (columns count from 1)", fault.Quote(wanted))
		}
	} else if t.score < 0 {
		t.score = t.column("combinedscore", "score")
	}
	if t.options.MinScore == nil {
		return nil
	}
	if t.score < 0 {
		numbers := slice.Filter(t.numberColumns(s), func(c int) bool { return t.header != nil && !notScoreName.MatchString(plainName(t.name(c))) })
		switch scores := slice.Filter(numbers, func(c int) bool { return scoreName.MatchString(plainName(t.name(c))) }); {
		case len(scores) == 1:
			t.score = scores[0]
		case len(numbers) == 1:
			t.score = numbers[0]
			in.Warn("min_score was held against the column %s; set score_column to confirm that, or to choose another", fault.Quote(t.name(t.score)))
		default:
			return errors.New("min_score: no column is called score or combined_score, and no other is clearly the score; set score_column")
		}
	}
	in.Reading.ScoreColumn = t.name(t.score)
	return nil
}

// numberColumns returns the columns of numbers, other than the ends and an index.
func (t *table) numberColumns(s *sample) (numbers []int) {
	for c := t.indexColumns(s.body()); c < min(t.width, profiledColumns); c++ {
		if c != t.source && c != t.target && s.numeric(c) {
			numbers = append(numbers, c)
		}
	}
	return numbers
}

// noteUnusedWeights looks at the first rows for weights that no option asks for.
func (t *table) noteUnusedWeights(in *format.Input, s *sample, rows []row) {
	if t.options.MinScore != nil || t.proteins != nil || t.width == 2 {
		return
	}
	numbers := t.numberColumns(s)
	i := slices.IndexFunc(numbers, func(c int) bool { return amountName.MatchString(plainName(fieldAt(t.header, c))) })
	if c := t.column("weight"); slices.Contains(numbers, c) {
		i = slices.Index(numbers, c)
	}
	if i < 0 && len(numbers) > 0 && t.listsAllPairs(s, rows) {
		i = 0
		in.Warn("every pair of vertices has a row, so the graph is complete; set weight or min_score to use the column %s", fault.Quote(t.name(numbers[0])))
	}
	if i < 0 && len(numbers) == 1 && t.header != nil && isSparseCount(rows, numbers[0]) {
		i = 0
	}
	if i >= 0 {
		t.unused = numbers[i]
	}
	for _, r := range rows {
		if i >= 0 {
			in.NoteUnusedWeight(t.name(numbers[i]), []byte(r.field(numbers[i])), r.line)
		} else if last := r.field(t.width - 1); strings.HasPrefix(last, "{") {
			in.NoteUnusedWeight("weight", dictionaryValue([]byte(last), []byte("weight")), r.line)
		}
	}
}

// isSparseCount reports whether a column is often 0, never negative, and more than a flag.
func isSparseCount(rows []row, column int) bool {
	zeros := countRows(rows, func(r row) bool { return scan.IsZero([]byte(r.field(column))) })
	return 3*zeros >= len(rows) && len(values(rows, column)) > 2 && !slices.ContainsFunc(rows, func(r row) bool { return strings.HasPrefix(r.field(column), "-") })
}

// listsAllPairs reports whether the table has a row for each pair of 5 vertices or more.
func (t *table) listsAllPairs(s *sample, rows []row) bool {
	pairs := map[[2]string]bool{}
	for _, r := range rows {
		if u, v := r.field(t.source), r.field(t.target); u != v {
			pairs[[2]string{min(u, v), max(u, v)}] = true
		}
	}
	a, b := values(rows, t.source), values(rows, t.target)
	n := len(a) + len(b) - shared(a, b)
	return s.whole && n >= 5 && 2*len(pairs) == n*(n-1)
}

// A scoreRange sums up the scores that were held against min_score.
type scoreRange struct {
	count           int
	lowest, highest float64
	fractional      bool
}

func (r *scoreRange) add(score float64) {
	r.merge(scoreRange{1, score, score, score != math.Trunc(score)})
}

func (r *scoreRange) merge(other scoreRange) {
	if r.count == 0 {
		*r = other
	} else if other.count > 0 {
		*r = scoreRange{r.count + other.count, min(r.lowest, other.lowest), max(r.highest, other.highest), r.fractional || other.fractional}
	}
}

// judge refuses a threshold that no score reaches, and warns of one that seems
// meant for a smaller scale.
func (r *scoreRange) judge(in *format.Input) error {
	if r.count == 0 {
		return nil
	}
	switch least := *in.Options.MinScore; {
	case least > r.highest:
		return fmt.Errorf("%w: min_score is %g, and the scores run from %g to %g", fault.ErrNoEdges, least, r.lowest, r.highest)
	case least > 0 && (least < 1 && r.highest > 1 && !r.fractional || (2*least <= r.lowest || least < 1 && least <= r.lowest) && 10*least <= r.highest):
		in.Warn("min_score is %g, but the scores run from %g to %g; it applies on the file's own scale", least, r.lowest, r.highest)
	}
	return nil
}
