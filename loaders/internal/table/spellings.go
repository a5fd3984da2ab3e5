package table

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/slice"
)

var invisible = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "", "\u200e", "", "\u200f", "", "\u2060", "", "\u00ad", "")

// otherSpellings returns a name without what software adds to it: ".0" after a
// whole number, R's 1e+05, commas between thousands, punctuation around it, odd spaces, accents apart from
// their letters. If asked, it adds the name in other cases.
func otherSpellings(name []byte, cases bool) (others []string) {
	const punctuation = ".;,[]()'\""
	if scan.IsNumber(name) && bytes.ContainsAny(name, ".+") {
		if x, err := strconv.ParseFloat(string(name), 64); err == nil && x == math.Trunc(x) && math.Abs(x) < 1e18 {
			return []string{strconv.FormatInt(int64(x), 10)}
		}
	}
	if len(name) > 4 && name[len(name)-4] == ',' && scan.IsNumber(name) {
		others = append(others, strings.ReplaceAll(string(name), ",", ""))
	}
	if strings.IndexByte(punctuation, name[0]) >= 0 || strings.IndexByte(punctuation, name[len(name)-1]) >= 0 {
		others = append(others, string(bytes.Trim(name, punctuation)))
	}
	if scan.PlainPrefix(name) < len(name) {
		others = append(others, norm.NFC.String(invisible.Replace(string(name))))
	}
	if cases && len(name) >= 3 && !scan.IsNumber(name) {
		others = append(others, string(bytes.ToLower(name)), string(bytes.ToUpper(name)))
	}
	return others
}

func capitalised(name string) string {
	_, size := utf8.DecodeRuneInString(name)
	return strings.ToUpper(name[:size]) + strings.ToLower(name[size:])
}

// isList reports whether a name is several names with marks or spaces between.
func isList(name []byte, isVertex func([]byte) bool) bool {
	const separators = ";,| "
	if !bytes.ContainsAny(name, separators) {
		return false
	}
	parts := bytes.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(separators+"[]{}'", r) })
	return len(parts) >= 2 && 2*len(slice.Filter(parts, isVertex)) > len(parts)
}
