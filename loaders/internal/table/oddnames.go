package table

import (
	"bytes"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/slice"
)

var missingValues = []string{"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", `\N`, "<NA>"}

// checkNames warns of names that betray a fault in a table, though any text is a name.
func checkNames(in *format.Input) {
	const few = 20
	names := &in.Vertices
	var words []string
	numbers, twins := 0, false
	for _, key := range names.Keys {
		if key >= 0 {
			numbers++
			continue
		}
		name := names.Piece(key)
		if scan.IsNumber(name) {
			numbers++
		} else if len(words) <= few {
			words = append(words, string(name))
		}
		if usual := usualSpelling(name); !twins && usual != "" && names.Has(usual) {
			twins = true
			in.Warn("%+.80q and %+.80q are different vertices, since names are compared as they are written", name, usual)
		}
	}
	if missing := slice.Filter(missingValues, names.Has); len(missing) > 0 {
		in.Warn("%s was read as a vertex's name; if it marks a missing value, leave such fields empty", fault.Quote(missing[0]))
	} else if len(words) > 0 && len(words) <= min(few, numbers) {
		in.Warn("most names are numbers, but not %s; check that their lines are edges", fault.QuoteAll(words))
	}
}

var invisible = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "", "\u200e", "", "\u200f", "", "\u2060", "", "\u00ad", "")

// usualSpelling returns a name without what software adds unseen: ".0" after a
// whole number, odd spaces, accents apart from their letters. It returns "" if
// there is nothing of the kind.
func usualSpelling(name []byte) string {
	if whole, ok := bytes.CutSuffix(name, []byte(".0")); ok && scan.IsNumber(whole) {
		return string(whole)
	}
	if scan.PlainPrefix(name) == len(name) {
		return ""
	}
	if usual := norm.NFC.String(invisible.Replace(string(name))); usual != string(name) {
		return usual
	}
	return ""
}
