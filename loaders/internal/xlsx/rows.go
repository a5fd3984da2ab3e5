package xlsx

import (
	"cmp"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// rows yields a sheet's cells. A number is given as it is stored and not as it
// is shown, which may be rounded; with dates, a date is given as it is shown.
func rows(book *excelize.File, sheet string, dates bool) iter.Seq2[[][]byte, error] {
	return func(yield func([][]byte, error) bool) {
		stored, err := book.Rows(sheet)
		if err != nil {
			yield(nil, err)
			return
		}
		defer func() { _ = stored.Close() }()
		var shown *excelize.Rows
		if dates {
			if shown, err = book.Rows(sheet); err != nil {
				yield(nil, err)
				return
			}
			defer func() { _ = shown.Close() }()
		}
		var cells [][]byte
		for stored.Next() {
			values, err := stored.Columns(excelize.Options{RawCellValue: true})
			var texts []string
			if err == nil && dates && shown.Next() {
				texts, err = shown.Columns()
			}
			cells = cells[:0]
			for i, value := range values {
				if i < len(texts) && shownDate.MatchString(texts[i]) {
					value = texts[i]
				}
				cells = append(cells, []byte(plainNumber(strings.TrimSpace(value))))
			}
			if !yield(cells, err) || err != nil {
				return
			}
		}
		if err := stored.Error(); err != nil {
			yield(nil, err)
		}
	}
}

var (
	shownDate = regexp.MustCompile(`\d[-/.]\d+[-/.]\d|\d[- ]\pL{3}|\pL{3}[- ]\d`)
	// Excel stores 17 digits of a fraction, and a very large or small number with an exponent.
	storedFloat = regexp.MustCompile(`^-?(?:\d+\.\d{15,}(?:E[-+]\d+)?|\d\.\d{14,}E[-+]\d+)$`)
	dateCode    = regexp.MustCompile(`(?i)d.{0,3}m|m.{0,3}[dy]|y.{0,3}m`)
)

// plainNumber writes a stored fraction as it was typed: 0.7 for 0.69999999999999996.
func plainNumber(value string) string {
	if len(value) > 15 && storedFloat.MatchString(value) {
		if x, err := strconv.ParseFloat(value, 64); err == nil {
			return strconv.FormatFloat(x, 'g', -1, 64)
		}
	}
	return value
}

// hasDateStyle reports whether any cell may be shown as a date.
func hasDateStyle(book *excelize.File) bool {
	for id := 0; ; id++ {
		style, err := book.GetStyle(id)
		if err != nil {
			return false
		}
		// ECMA-376, part 1, 18.8.30 numbers the built-in formats.
		builtIn := style.NumFmt >= 14 && style.NumFmt <= 17 || style.NumFmt == 22
		if builtIn || dateCode.MatchString(*cmp.Or(style.CustomNumFmt, new(string))) {
			return true
		}
	}
}
