// Package xmlwalk reads XML within limits, for the formats that are written in it.
package xmlwalk

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
)

var xmlRoot = regexp.MustCompile(`(?s)^(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*<(?:[\w.-]+:)?([\w.-]+)[\s>/]`)

// RootName returns the name of the root element with which a text starts, or "".
func RootName(start []byte) string {
	if m := xmlRoot.FindSubmatch(start); m != nil {
		return string(m[1])
	}
	return ""
}

// A Walker reads XML element by element. Its decoder knows no entities but
// XML's and HTML's, and never opens anything.
type Walker struct {
	decoder *xml.Decoder
	source  tokenSource
	depth   int
}

var xml11 = regexp.MustCompile(`^\s*<\?xml\s+version=["']1\.(1)`)

// New starts above the root, which is the only child.
func New(t *scan.Text) *Walker {
	if m := xml11.FindSubmatchIndex(t.Head); m != nil {
		t.Head[m[2]] = '0' // the decoder refuses XML 1.1, which differs only in rare characters
	}
	w := &Walker{source: tokenSource{Reader: bufio.NewReader(t.From(0))}}
	w.decoder = xml.NewDecoder(&w.source)
	w.decoder.Entity = xml.HTMLEntity
	w.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	return w
}

// Children reads to the end of the current element and returns its own text.
// The visit of a child must read to that child's end.
func (w *Walker) Children(visit func(xml.StartElement) error) (text []byte, err error) {
	defer func() { w.depth-- }()
	if w.depth++; w.depth > limit.Nesting {
		return nil, fault.Atf(w.Line(), "elements are nested deeper than the limit of %d", limit.Nesting)
	}
	for err == nil {
		w.source.taken = 0
		var token xml.Token
		if token, err = w.decoder.Token(); err != nil {
			return nil, w.explain(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = visit(token)
		case xml.CharData:
			if len(text) <= limit.Name && (text != nil || len(scan.Trim(token)) > 0) {
				text = append(text, token...)
			}
		case xml.EndElement:
			return scan.Trim(text), nil
		}
	}
	return nil, err
}

// Skip reads to the end of the current element.
func (w *Walker) Skip(xml.StartElement) error {
	_, err := w.Children(w.Skip)
	return err
}

// explain puts the decoder's error into words. The end of the text is none.
func (w *Walker) explain(err error) error {
	syntax, malformed := errors.AsType[*xml.SyntaxError](err)
	_, streamed := errors.AsType[fault.StreamError](err)
	_, placed := errors.AsType[*fault.LineError](err)
	switch {
	case streamed || placed:
		return err
	case errors.Is(err, io.EOF):
		return nil
	case !malformed:
		return fault.At(w.Line(), err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return fault.Atf(syntax.Line, "the XML is cut short")
	}
	return fault.Atf(syntax.Line, "the XML is malformed: %s", fault.Quote(syntax.Msg))
}

// Line returns the line that has been reached.
func (w *Walker) Line() int {
	line, _ := w.decoder.InputPos()
	return line
}

// Attribute returns the value of an attribute, or "".
func Attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && (a.Name.Space == "" || a.Name.Space == e.Name.Space) {
			return a.Value
		}
	}
	return ""
}

// A tokenSource bounds a token, which the XML decoder would gather without end.
type tokenSource struct {
	*bufio.Reader
	taken int
}

func (s *tokenSource) ReadByte() (byte, error) {
	if s.taken++; s.taken > limit.Token {
		return 0, fmt.Errorf("a tag or text is longer than the limit of %d MiB", limit.Token>>20)
	}
	return s.Reader.ReadByte()
}
