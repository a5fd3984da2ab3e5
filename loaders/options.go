package loaders

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/table"
)

// Options say how to read a file. The zero value finds everything from the
// content and ignores weights.
type Options struct {
	Format       string   `yaml:"format,omitempty" json:"format,omitempty" doc:"The file's format, such as edgelist, csv, mitab, graphml or parquet. Default: found from the content."`
	Delimiter    string   `yaml:"delimiter,omitempty" json:"delimiter,omitempty" doc:"What separates columns: one character, or tab, space, comma, semicolon or pipe. Default: found from the content."`
	Header       *bool    `yaml:"header,omitempty" json:"header,omitempty" doc:"Whether the first row is a header and not an edge. Default: found from the content."`
	SourceColumn string   `yaml:"source_column,omitempty" json:"source_column,omitempty" doc:"The column with one end of each edge, by name or by number from 1."`
	TargetColumn string   `yaml:"target_column,omitempty" json:"target_column,omitempty" doc:"The column with the other end of each edge, by name or by number from 1."`
	Weight       string   `yaml:"weight,omitempty" json:"weight,omitempty" doc:"The column (name or number) or attribute with the edge weights; 'weight' in METIS, DIMACS and Matrix Market. Default: unweighted."`
	MinScore     *float64 `yaml:"min_score,omitempty" json:"min_score,omitempty" doc:"Keep only the rows with at least this score, on the file's own scale."`
	Taxon        int      `yaml:"taxon,omitempty" json:"taxon,omitempty" doc:"Keep only interactions whose two partners have this NCBI taxon id (MITAB, BioGRID, STRING, mentha)."`
	Member       string   `yaml:"member,omitempty" json:"member,omitempty" doc:"The file to read inside a zip or tar archive. Default: its only graph file."`
	Encoding     string   `yaml:"encoding,omitempty" json:"encoding,omitempty" doc:"The text encoding, such as utf-8, utf-16le, windows-1252 or shift_jis. Default: found from the content."`
	Decimal      string   `yaml:"decimal,omitempty" json:"decimal,omitempty" doc:"The decimal mark in weights and scores: point or comma. Default: found from the content."`
	Comment      string   `yaml:"comment,omitempty" json:"comment,omitempty" doc:"The characters that start a comment line in an edge table, or none. Default: # and %."`
	Sheet        string   `yaml:"sheet,omitempty" json:"sheet,omitempty" doc:"The sheet to read in a workbook, by name or by number from 1. Default: its only sheet of edges."`
	Bipartite    *bool    `yaml:"bipartite,omitempty" json:"bipartite,omitempty" doc:"Whether the two ends are different kinds of thing, such as users and items. Each vertex is then named COLUMN:ID. Default: as the file says."`
	Repeats      string   `yaml:"repeats,omitempty" json:"repeats,omitempty" doc:"The weight of an edge that is listed several times: max, sum or mean. Listing both directions does not double a sum, and without a weight, sum counts the rows. Default: max."`
	ScoreColumn  string   `yaml:"score_column,omitempty" json:"score_column,omitempty" doc:"The column (name or number) that min_score applies to. Default: the one called score, confidence or the like."`
	// Labels is a location, which Load leaves to its caller to open.
	Labels string `yaml:"labels,omitempty" json:"labels,omitempty" doc:"A file with an identifier or present label in its first column, and the label to show in its second."`
}

// Validate reports the first option that is wrong whatever the file holds.
// The message starts with the option's key and a colon.
func (o Options) Validate() error {
	if _, ok := formatNamed(o.Format); !ok && o.Format != "" {
		return fmt.Errorf("format: %q is unknown; use one of %s", o.Format, strings.Join(Formats(), ", "))
	}
	if _, ok := table.DelimiterNamed(o.Delimiter); !ok && o.Delimiter != "" {
		return fmt.Errorf("delimiter: %q is neither one ASCII punctuation mark nor tab, space, comma, semicolon or pipe", o.Delimiter)
	}
	if err := o.validateColumns(); err != nil {
		return err
	}
	if o.MinScore != nil && (math.IsNaN(*o.MinScore) || math.IsInf(*o.MinScore, 0)) {
		return fmt.Errorf("min_score: %v is not a finite number", *o.MinScore)
	}
	if _, ok := scan.EncodingNamed(o.Encoding); !ok && o.Encoding != "" {
		return fmt.Errorf("encoding: %q is unknown; use a name such as utf-8, utf-16le, windows-1252 or shift_jis", o.Encoding)
	}
	if _, ok := scan.DecimalMarks[strings.ToLower(o.Decimal)]; !ok {
		return fmt.Errorf("decimal: %q is neither point nor comma", o.Decimal)
	}
	switch {
	case !slices.Contains([]string{"", "max", "sum", "mean"}, o.Repeats):
		return fmt.Errorf("repeats: %q is none of max, sum and mean", o.Repeats)
	case o.Repeats == "mean" && o.Weight == "":
		return errors.New("repeats: a mean needs a weight too")
	case o.ScoreColumn != "" && o.MinScore == nil:
		return fmt.Errorf("score_column: %q needs a min_score too", o.ScoreColumn)
	}
	if o.Comment != "none" && strings.ContainsFunc(o.Comment, func(r rune) bool { return r <= ' ' || r >= utf8.RuneSelf || r == '"' || scan.IsDigit(byte(r)) }) {
		return fmt.Errorf("comment: %q is neither none nor ASCII characters such as #%%", o.Comment)
	}
	if f, ok := formatNamed(o.Format); ok {
		return f.Suit(collect.Options(o))
	}
	return nil
}

func (o Options) validateColumns() error {
	for _, c := range [][2]string{{"source_column", o.SourceColumn}, {"target_column", o.TargetColumn}, {"weight", o.Weight}, {"score_column", o.ScoreColumn}} {
		if n, err := strconv.Atoi(c[1]); err == nil && (n < 1 || n > limit.Columns) {
			return fmt.Errorf("%s: columns are numbered from 1 to %d, not %d", c[0], limit.Columns, n)
		}
	}
	switch {
	case o.SourceColumn == "" && o.TargetColumn != "":
		return fmt.Errorf("target_column: %q needs a source_column too", o.TargetColumn)
	case o.SourceColumn != "" && o.TargetColumn == "":
		return fmt.Errorf("source_column: %q needs a target_column too", o.SourceColumn)
	case o.SourceColumn != "" && o.SourceColumn == o.TargetColumn:
		return fmt.Errorf("target_column: %q is the source_column too", o.TargetColumn)
	}
	return nil
}
