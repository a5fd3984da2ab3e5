package export

import (
	"bufio"
	"strings"
)

// writeTable writes a row for each member of each set, then one for each vertex
// that is in none. The identifier stands first, where Cytoscape looks for a
// table's key, and again as id, the name by which Gephi looks for it.
func (r *Result) writeTable(w *bufio.Writer, delimiter byte) error {
	header := "vertex label module_id rank conductance degree cut_degree id\n"
	if r.isCut {
		header = "vertex label side degree cut_degree id\n"
	}
	if _, err := w.WriteString(strings.ReplaceAll(header, " ", string(delimiter))); err != nil {
		return err
	}
	writeRow := func(v int, set int32, figures []byte) error {
		name := r.network.Name(v)
		b := append(appendCell(w.AvailableBuffer(), name), delimiter)
		b = append(append(appendCell(b, r.label(v)), delimiter), figures...)
		g := r.network.Graph
		if g != nil {
			b = r.appendWeight(b, g.Degree(v))
		}
		if b = append(b, delimiter); g != nil && set != none {
			b = r.appendWeight(b, r.cutDegree(v, set))
		}
		_, err := w.Write(append(appendCell(append(b, delimiter), name), '\n'))
		return err
	}
	empty := []byte{delimiter}
	if !r.isCut {
		empty = []byte{delimiter, delimiter, delimiter}
	}
	for i, set := range r.sets {
		figures := append(appendInt(nil, set.Rank), delimiter)
		if !r.isCut {
			figures = append(append(appendCell(nil, set.ID), delimiter), figures...)
			figures = append(appendFloat(figures, set.Conductance), delimiter)
		}
		for _, v := range set.Members {
			if err := writeRow(v, int32(i), figures); err != nil {
				return err
			}
		}
	}
	for v := range r.network.Vertices {
		if len(r.homesOf(v)) > 0 {
			continue
		}
		if err := writeRow(v, none, empty); err != nil {
			return err
		}
	}
	return nil
}

// appendCell appends text as RFC 4180 quotes it. It quotes for any delimiter
// that a spreadsheet might split at.
func appendCell(b []byte, text string) []byte {
	if needsApostrophe(text) {
		text = "'" + text
	}
	if !strings.ContainsAny(text, ",;\t\"\r\n") && strings.TrimSpace(text) == text {
		return append(b, text...)
	}
	return append(append(append(b, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

// needsApostrophe reports whether a spreadsheet could take text for a formula
// (OWASP, "CSV Injection"). Text that starts with an apostrophe gets another,
// so that taking one off always gives the name back.
func needsApostrophe(text string) bool {
	if digits, negative := strings.CutPrefix(text, "-"); negative && digits != "" && strings.Trim(digits, "0123456789") == "" {
		return false
	}
	for _, r := range strings.TrimLeft(text, " ") {
		return strings.ContainsRune("=+-@\t\r\n'＝＋－＠", r)
	}
	return false
}
