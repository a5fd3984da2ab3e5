// Package fault puts what is wrong with a file into words.
package fault

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A LineError is a fault at a line of the text, counted from 1.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// Atf makes an error at a line.
func Atf(line int, format string, args ...any) error {
	return &LineError{line, fmt.Errorf(format, args...)}
}

// At gives err, which may be nil, a line.
func At(line int, err error) error {
	if err == nil {
		return nil
	}
	return &LineError{line, err}
}

// Quote makes a file's text short and safe to print.
func Quote[T string | []byte](text T) string {
	const most = 80
	if len(text) > most {
		return strconv.Quote(strings.ToValidUTF8(string(text[:most]), "")) + "..."
	}
	return strconv.Quote(string(text))
}

// QuoteAll quotes the first few of a list of names.
func QuoteAll(names []string) string {
	const most = 20
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}

// Plural counts a noun whose plural ends in s.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// A StreamError is a fault below the parser, already put into words. The
// layers above pass it on as it is.
type StreamError struct{ err error }

func (e StreamError) Error() string { return e.err.Error() }

func (e StreamError) Unwrap() error { return e.err }

// Stream marks an error as a StreamError.
func Stream(err error) error { return StreamError{err} }

// ErrNoEdges is the refusal of a file without an edge.
var ErrNoEdges = errors.New("the graph has no edges")

// ErrEmpty is the refusal of a file with nothing in it.
var ErrEmpty = errors.New("the file is empty")
