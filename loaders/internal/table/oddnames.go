package table

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/slice"
)

var missingValues = []string{"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", `\N`, "<NA>"}

// placeholders are what people and programs write for a missing value, in any case.
var placeholders = []string{
	"-", "--", "---", "–", "—", ".", "?", "??", "n/a", "n.a.", "n.a", "na", "nan", "<na>", "#n/a", "null", "<null>", "(null)", "none", "(none)", "nil",
	"unknown", "missing", "undefined", "(blank)", "n.d.", "n/d", "tbd", `\n`, "NaN", "NaT",
}

// A census counts the names of each sort, and keeps the first of each.
type census struct {
	numbers, words                                          int
	firstWords                                              []string
	dates, serials, rounded, padded, escaped, lists, absent example
	twins                                                   [][2]string // two spellings of what may be one name
	negative                                                []string
}

type example struct {
	count int
	name  string
}

func (e *example) add(name []byte) {
	if e.count++; e.count == 1 {
		e.name = string(name)
	}
}

const (
	fewNames   = 20
	shownTwins = 5
	// Patterns and other cases are tried on so many names, which bounds their cost.
	examinedNames = 20_000
)

var (
	months      = `(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-zé]*\.?`
	dateName    = regexp.MustCompile(`(?i)^(\d\d?(-|\. ?|/| )` + months + `(-\d{2,4})?|(mar|sep|oct|dec|feb|apr|nov)-\d\d|\d{4}-\d\d-\d\d([ T]00:00:00\S*)?|\d\d?[./]\d\d?[./](\d\d|\d{4}))$`)
	absenceName = regexp.MustCompile(`(?i)^(not?[ _-]?(hits?|match|partner|data|value|name|found|detected|available|applicable|known|interactor|prey)|un(assigned|identified|mapped|specified|available|matched)|nd|empty|blank|[-?*_.]+)$`)
	// A float shows at most 17 digits, and a spreadsheet keeps 15.
	roundedName = regexp.MustCompile(`^(\d([.,]\d+)?[eE]\+(1[1-9]|[2-9]\d)|\d{17,}\.0|\d{15}00+)$`)
)

// judgeNames warns of names that betray a fault in a table, though any text is a name.
func judgeNames(in *format.Input, prefixes [2]string) {
	c := takeCensus(in, prefixes)
	missing := cmp.Or(findPlaceholder(in, prefixes), c.absent.name)
	if c.numbers == 1 && c.words >= 4 && in.Vertices.Has("0") {
		missing = "0"
	}
	if len(c.negative) == 1 && c.words == 0 && slices.Contains([]string{"-1", "-9", "-99", "-999", "-9999"}, c.negative[0]) {
		missing = c.negative[0]
	}
	switch {
	case missing != "":
		in.Warn("%s was read as a vertex's name; if it marks a missing value, leave such fields empty", fault.Quote(missing))
	case c.dates.count > 0 && 2*c.dates.count <= c.words:
		in.Warn("%s is a date among other names; a spreadsheet turns gene symbols such as MARCH1 into dates, and may give two genes one", fault.Quote(c.dates.name))
	case c.serials.count > 0 && c.serials.count == c.numbers && 2*c.numbers <= c.words:
		in.Warn("%s is a number among other names, and may be a spreadsheet's date; it turns gene symbols such as MARCH1 into dates", fault.Quote(c.serials.name))
	case c.words > 0 && c.words <= min(fewNames, c.numbers) && !slices.ContainsFunc(c.firstWords, isHexadecimal) && prefixes[0] == "":
		in.Warn("most names are numbers, but not %s; check that their lines are edges", fault.QuoteAll(c.firstWords))
	}
	// One long number in a hundred ends in two zeros by chance.
	if c.rounded.count > 0 && (strings.ContainsAny(c.rounded.name, ".+") || c.rounded.count >= 3 && 5*c.rounded.count > min(c.numbers, examinedNames)) {
		in.Warn("%s seems to be a long identifier that a spreadsheet or a float rounded; with that precision, different vertices may share a name, so export the identifiers as text", fault.Quote(c.rounded.name))
	}
	if c.padded.count >= 3 {
		c.twins = append(c.twins, [2]string{c.padded.name, strings.TrimLeft(c.padded.name, "0")})
	}
	if len(c.twins) > 0 {
		pairs := slice.Map(c.twins, func(t [2]string) string { return fmt.Sprintf("%+.80q and %+.80q", t[0], t[1]) })
		in.Warn("%s are different vertices, since names are compared as they are written", strings.Join(pairs, "; "))
	}
	// A few such names may be complexes, or people called after two others.
	if c.lists.count >= 2 && 10*c.lists.count >= min(c.words, examinedNames) {
		in.Warn("%s was read as one vertex, though it lists several; if a column holds all of a vertex's neighbours, write one row for each edge", fault.Quote(c.lists.name))
	}
	if c.escaped.count > 0 {
		in.Warn("%s has a backslash before a quote, and its row may have been split wrongly; write a quote inside a name twice", fault.Quote(c.escaped.name))
	}
}

func isHexadecimal(name string) bool {
	return strings.Trim(name, "0123456789abcdefABCDEF") == "" && strings.ContainsAny(name, "0123456789")
}

func takeCensus(in *format.Input, prefixes [2]string) (c census) {
	for v, key := range in.Vertices.Keys {
		if key >= 0 {
			if c.numbers++; key >= 1e16 && key%100 == 0 && v < examinedNames {
				c.rounded.add(strconv.AppendInt(nil, key, 10))
			} else if key > 36_500 && key < 50_000 && c.serials.count+1 == c.numbers { // days since 1900, in this century
				c.serials.add(strconv.AppendInt(nil, key, 10))
			}
			continue
		}
		name := in.Vertices.Piece(key)
		if last := name[len(name)-1]; v >= examinedNames && prefixes[0] == "" && scan.IsLetter(name[0]) && (scan.IsDigit(last) || scan.IsLetter(last)) && scan.PlainPrefix(name) == len(name) {
			c.count(name, false) // an ordinary word, and so no other's spelling
			continue
		}
		prefix := prefixes[0]
		if !bytes.HasPrefix(name, []byte(prefix)) {
			prefix = prefixes[1]
		}
		name = name[len(prefix):]
		c.count(name, v < examinedNames)
		if name[0] == '0' && v < examinedNames && in.Vertices.Has(prefix+string(bytes.TrimLeft(name, "0"))) {
			c.padded.add(name)
		}
		if len(c.twins) < shownTwins {
			others := otherSpellings(name, v < examinedNames)
			if i := slices.IndexFunc(others, func(other string) bool { return other != string(name) && in.Vertices.Has(prefix+other) }); i >= 0 {
				c.twins = append(c.twins, [2]string{string(name), others[i]})
			}
		}
		if v < examinedNames && isList(name, func(part []byte) bool { return in.Vertices.Has(prefixes[0] + string(part)) }) {
			c.lists.add(name)
		}
		if name[0] == '"' && bytes.Contains(name, []byte(`\"`)) {
			c.escaped.add(name)
		}
	}
	return c
}

func (c *census) count(name []byte, closely bool) {
	if scan.IsNumber(name) && (len(name) < 6 || bytes.Count(name, []byte{'.'}) < 2) {
		if c.numbers++; name[0] == '-' && len(c.negative) < 2 {
			c.negative = append(c.negative, string(name))
		}
		if closely && roundedName.Match(name) {
			c.rounded.add(name)
		}
		return
	}
	if c.words++; c.words <= fewNames {
		c.firstWords = append(c.firstWords, string(name))
	}
	if closely && strings.IndexByte("nNuUeEbB-?*_.", name[0]) >= 0 && string(name) != "Nd" && absenceName.Match(name) {
		c.absent.add(name)
	}
	if (scan.IsDigit(name[0]) || len(name) == 6 && name[3] == '-') && (closely || len(name) <= 6) && dateName.Match(name) {
		c.dates.add(name)
	}
}

func findPlaceholder(in *format.Input, prefixes [2]string) string {
	for _, word := range placeholders {
		for _, name := range []string{word, strings.ToUpper(word), capitalised(word)} {
			// Na and Nan are the names of an element and a person.
			if name != "Na" && name != "Nan" && (in.Vertices.Has(prefixes[0]+name) || in.Vertices.Has(prefixes[1]+name)) {
				return name
			}
		}
	}
	return ""
}
