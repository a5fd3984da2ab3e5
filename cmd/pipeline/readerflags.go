package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/loaders"
)

// addReaderFlags adds a flag for each of a dataset's reader options.
func addReaderFlags(cmd *cobra.Command, o *loaders.Options) {
	formats := loaders.Formats()
	flags := cmd.Flags()
	flags.StringVar(&o.Format, "format", "", "the file's `format`, if not the one found: "+strings.Join(formats, ", "))
	flags.StringVar(&o.Delimiter, "delimiter", "", "the `mark` between columns: a character, or tab, space, comma, semicolon or pipe")
	flags.BoolFunc("header", "the first row is a header; --header=false says that it is an edge", setBool(&o.Header))
	flags.StringVar(&o.SourceColumn, "source-column", "", "the `column` with one end of each edge, by name or by number from 1")
	flags.StringVar(&o.TargetColumn, "target-column", "", "the `column` with the other end")
	flags.StringVar(&o.Weight, "weight", "", "the `column` or attribute with the edge weights (default: unweighted)")
	flags.Func("min-score", "keep only the rows with at least this `score`, on the file's own scale", func(text string) error {
		score, err := strconv.ParseFloat(text, 64)
		if o.MinScore = &score; err != nil {
			return errors.New("it must be a number, such as 700 or 0.45")
		}
		return nil
	})
	flags.Func("taxon", "keep only interactions within the taxon with this NCBI `id`", func(text string) (err error) {
		if o.Taxon, err = strconv.Atoi(text); err != nil {
			return errors.New("it must be an NCBI taxon's number, such as 9606 for human, 10090 for mouse or 559292 for yeast")
		}
		return nil
	})
	flags.StringVar(&o.Member, "member", "", "the `file` to read inside a zip or tar archive")
	flags.StringVar(&o.Encoding, "encoding", "", "the text's `encoding`, if not the one found: utf-8, windows-1252, shift_jis, ...")
	flags.StringVar(&o.Decimal, "decimal", "", "the decimal `mark` in weights and scores: point or comma")
	flags.StringVar(&o.Comment, "comment", "", "the `characters` that start a comment line, or none (default # and %)")
	flags.StringVar(&o.Sheet, "sheet", "", "the `sheet` to read in a workbook, by name or by number from 1")
	flags.BoolFunc("bipartite", "the two ends are different kinds of thing, and each vertex is named COLUMN:ID", setBool(&o.Bipartite))
	flags.StringVar(&o.Repeats, "repeats", "", "the `rule` for the weight of a repeated edge: max, sum or mean (default max)")
	flags.StringVar(&o.ScoreColumn, "score-column", "", "the `column` that --min-score applies to")
	flags.StringVar(&o.Labels, "labels", "", "a `file` with an identifier or present label on each line, and then the label to show")
	completeWith(cmd, "format", formats...)
	completeWith(cmd, "delimiter", "tab", "space", "comma", "semicolon", "pipe")
	completeWith(cmd, "repeats", "max", "sum", "mean")
	completeWith(cmd, "decimal", "point", "comma")
}

// checkReaderFlags returns a usage error that names the flag, not the job key.
func checkReaderFlags(o loaders.Options) error {
	if err := o.Validate(); err != nil {
		key, reason, _ := strings.Cut(err.Error(), ": ")
		return usageError(fmt.Errorf("--%s: %s", strings.ReplaceAll(key, "_", "-"), reason))
	}
	return nil
}

// setBool sets an option that is true, false or left to the file.
func setBool(option **bool) func(string) error {
	return func(text string) error {
		value, err := strconv.ParseBool(text)
		if *option = &value; err != nil {
			return errors.New("it must be true or false")
		}
		return nil
	}
}
