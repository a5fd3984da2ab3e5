package report

import (
	"html/template"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"example.com/pipeline/sinks"
)

// maxName bounds a name on the page, in letters. The tables hold all of it.
const maxName = 200

var formats = template.FuncMap{
	"count":    count,
	"amount":   amount,
	"ratio":    func(x float64) string { return significant(x, 6) },
	"percent":  percent,
	"bound":    sinks.FormatBound,
	"noun":     noun,
	"duration": duration,
	"unit":     func(x float64) string { return strconv.FormatFloat(x, 'f', 1, 64) },
	"name":     func(s string) string { return shorten(s, maxName) },
	"rough":    func(x float64) string { return significant(x, 3) },
	"file":     fileName,
	"plain":    plain,
	"join":     strings.Join,
}

var english = message.NewPrinter(language.English)

func count(n int) string { return english.Sprint(n) }

func noun(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return count(n) + " " + many
}

func percent(x float64) string { return strconv.FormatFloat(100*x, 'g', 3, 64) + "%" }

// amount writes a degree, cut or volume, which is whole unless the graph is weighted.
func amount(x float64) string {
	if x != math.Trunc(x) && x < 1000 {
		return strconv.FormatFloat(x, 'g', 7, 64)
	}
	return english.Sprint(number.Decimal(x))
}

// significant writes a positive number with so many digits, and no exponent.
func significant(x float64, digits int) string {
	if x <= 0 {
		return "0"
	}
	return strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(x)))), 64)
}

func duration(seconds float64) string {
	if seconds < 1 {
		return significant(1000*seconds, 2) + " ms"
	}
	return significant(seconds, 2) + " s"
}

// fileName leaves out a source's folders, since the page is made to be passed on.
func fileName(source string) string {
	source, _, _ = strings.Cut(source, "?")
	return plain(source[strings.LastIndexAny(source, `/\`)+1:])
}

// plain replaces what would act on a terminal, or reorder the text around it.
func plain(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

func shorten(s string, letters int) string {
	for i := range s {
		if letters--; letters < 0 {
			return plain(s[:i]) + "…"
		}
	}
	return plain(s)
}

// accession matches UniProt's accession format, with an optional isoform or chain.
var accession = regexp.MustCompile(`^(?:uniprotkb:)?([OPQ][0-9][A-Z0-9]{3}[0-9]|[A-NR-Z][0-9](?:[A-Z][A-Z0-9]{2}[0-9]){1,2})(?:-(?:PRO_)?[0-9]+)?$`)

// Accession returns the UniProt accession in the vertex's label or name, or "".
func (v vertex) Accession() string {
	for _, text := range []string{v.Label, v.Name} {
		if match := accession.FindStringSubmatch(text); match != nil {
			return match[1]
		}
	}
	return ""
}

// rowBytes is about what a row of a list takes on the page, beside its vertices.
const rowBytes = 30

// bytes returns about what the vertex takes on the page.
func (v vertex) bytes() int {
	n := len(template.HTMLEscapeString(shorten(v.Name, maxName) + shorten(v.Label, maxName)))
	if v.Label != "" {
		n += len(" <small></small>")
	}
	if id := v.Accession(); id != "" {
		n += len(`<a href="https://www.uniprot.org/uniprotkb/"></a>`) + len(id)
	}
	return n
}
