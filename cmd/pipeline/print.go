package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"example.com/pipeline/internal/printable"
)

// printJSON prints value as one line of JSON.
func printJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(inertJSON{w})
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// inertJSON escapes the control characters that JSON allows in a string. Each
// Write must hold whole characters.
type inertJSON struct{ io.Writer }

func (w inertJSON) Write(p []byte) (int, error) {
	var b bytes.Buffer
	for _, r := range string(p) {
		if r > '~' && printable.Unsafe(r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	_, err := w.Writer.Write(b.Bytes())
	return len(p), err
}

func columnWidths(rows [][]string) (widths []int) {
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], runewidth.StringWidth(printable.String(cell)))
		}
	}
	return widths
}

// printTable prints rows in aligned columns. Any text is safe in a cell.
func printTable(w io.Writer, rows [][]string) error {
	widths := columnWidths(rows)
	var b strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			line += runewidth.FillRight(printable.String(cell), widths[i]+2)
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

const (
	pageWidth = 80
	// noBreak is printed as a space, at which printWrapped does not break a line.
	// It is one of Unicode's noncharacters, which are kept for such use.
	noBreak = "\ufdd0"
)

// printWrapped is printTable for rows of one length, whose last cells go on in
// further lines so as to fit the page. No word is broken.
func printWrapped(w io.Writer, rows [][]string) error {
	const narrowest = 30
	widths, room := columnWidths(rows), pageWidth
	for _, width := range widths[:len(widths)-1] {
		room -= width + 2
	}
	var lines [][]string
	for _, row := range rows {
		start, last := row[:len(row)-1], row[len(row)-1]
		for _, line := range wrap(printable.String(last), max(room, narrowest)) {
			lines = append(lines, append(slices.Clone(start), line))
			start = make([]string, len(start))
		}
	}
	return printTable(w, lines)
}

// printListing prints a table under its header, unless it has no rows, and then some notes.
func printListing(w io.Writer, table, notes [][]string) error {
	if len(table) == 1 {
		return printWrapped(w, notes)
	}
	return errors.Join(printWrapped(w, table), printTable(w, [][]string{{}}), printWrapped(w, notes))
}

func wrap(text string, width int) (lines []string) {
	used := 0
	for word := range strings.SplitSeq(text, " ") {
		word = strings.ReplaceAll(word, noBreak, " ")
		size := runewidth.StringWidth(word)
		if used += 1 + size; lines == nil || used > width {
			lines, used = append(lines, word), size
		} else {
			lines[len(lines)-1] += " " + word
		}
	}
	return lines
}
