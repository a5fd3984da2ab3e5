package loaders

import (
	"bytes"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var missingValues = []string{"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", `\N`, "<NA>"}

// checkNames warns of names that betray a fault in a table, though any text is a name.
func (l *loader) checkNames() {
	const few = 20
	in := &l.vertices
	var words []string
	numbers, twins := 0, false
	for _, key := range in.keys {
		if key >= 0 {
			numbers++
			continue
		}
		name := in.piece(key)
		if isNumber(name) {
			numbers++
		} else if len(words) <= few {
			words = append(words, string(name))
		}
		if usual := usualSpelling(name); !twins && usual != "" && in.has(usual) {
			twins = true
			l.warn("%+.80q and %+.80q are different vertices, since names are compared as they are written", name, usual)
		}
	}
	if missing := filter(missingValues, in.has); len(missing) > 0 {
		l.warn("%s was read as a vertex's name; if it marks a missing value, leave such fields empty", quote(missing[0]))
	} else if len(words) > 0 && len(words) <= min(few, numbers) {
		l.warn("most names are numbers, but not %s; check that their lines are edges", quoteAll(words))
	}
}

var invisible = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "", "\u200e", "", "\u200f", "", "\u2060", "", "\u00ad", "")

// usualSpelling returns a name without what software adds unseen: ".0" after a
// whole number, odd spaces, accents apart from their letters. It returns "" if
// there is nothing of the kind.
func usualSpelling(name []byte) string {
	if whole, ok := bytes.CutSuffix(name, []byte(".0")); ok && isNumber(whole) {
		return string(whole)
	}
	if plainPrefix(name) == len(name) {
		return ""
	}
	if usual := norm.NFC.String(invisible.Replace(string(name))); usual != string(name) {
		return usual
	}
	return ""
}
