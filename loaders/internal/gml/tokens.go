package gml

import (
	"bufio"
	"bytes"
	"errors"
	"html"
	"io"
	"regexp"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
)

type gmlKind int

const (
	gmlEnd gmlKind = iota
	gmlOpen
	gmlClose
	gmlWord
	gmlString
)

// A gmlScanner cuts GML into tokens. Lines mean nothing, except to comments.
type gmlScanner struct {
	r     *bufio.Reader
	line  int
	token []byte // the last word or string, until the next call
}

func (s *gmlScanner) next() (gmlKind, error) {
	for {
		c, err := s.r.ReadByte()
		switch {
		case err == io.EOF:
			return gmlEnd, nil
		case err != nil:
			return gmlEnd, err
		case c == '\n':
			s.line++
		case c <= ' ':
		case c == '[':
			return gmlOpen, nil
		case c == ']':
			return gmlClose, nil
		case c == '"':
			return gmlString, s.readString()
		case c == '#':
			s.token = s.token[:0]
			if _, err := s.readUntil('\n'); err != nil {
				return gmlEnd, err
			}
			s.line++
		default:
			if err := s.readWord(c); err != nil || len(s.token) > 0 {
				return gmlWord, err
			}
		}
	}
}

func (s *gmlScanner) readWord(c byte) error {
	for s.token = append(s.token[:0], c); len(s.token) <= limit.Token; s.token = append(s.token, c) {
		var err error
		if c, err = s.r.ReadByte(); err != nil && err != io.EOF {
			return err
		}
		if c <= ' ' || c == '[' || c == ']' || c == '"' {
			if err == nil {
				_ = s.r.UnreadByte() // cannot fail after a read
			}
			s.token = append(s.token[:0], scan.Trim(s.token)...)
			return nil
		}
	}
	return s.tooLong()
}

func (s *gmlScanner) readString() error {
	for s.token = s.token[:0]; ; {
		closed, err := s.readUntil('"')
		if err != nil {
			return err
		} else if !closed {
			return fault.Atf(s.line, "a string is never closed; the file may be cut short")
		}
		// GML has no escapes, but some writers put \" inside a string. A string
		// may end in a backslash too, and then its line or its list ends.
		if ahead, _ := s.r.Peek(64); !bytes.HasSuffix(s.token, []byte{'\\'}) || afterString.Match(ahead) {
			s.line += bytes.Count(s.token, scan.Newline)
			return nil
		}
		s.token[len(s.token)-1] = '"'
	}
}

var afterString = regexp.MustCompile(`^[ \t]*(\n|\]|$)|^[ \t]+(\w+[ \t]+["\[\d+-]|(id|source|target)\s)`)

// readUntil adds to the token what comes before the next end byte.
func (s *gmlScanner) readUntil(end byte) (found bool, err error) {
	for len(s.token) <= limit.Token {
		part, err := s.r.ReadSlice(end)
		switch s.token = append(s.token, part...); {
		case err == nil:
			s.token = s.token[:len(s.token)-1]
			return true, nil
		case err == io.EOF:
			return false, nil
		case !errors.Is(err, bufio.ErrBufferFull):
			return false, err
		}
	}
	return false, s.tooLong()
}

func (s *gmlScanner) tooLong() error {
	return fault.Atf(s.line, "a word, string or comment is longer than the limit of %d MiB", limit.Token>>20)
}

// Only a whole entity counts: left to itself, html reads "R&notes" as "R¬es".
var entity = regexp.MustCompile(`&#?\w+;`)

func unescape(text []byte) []byte {
	if bytes.IndexByte(text, '&') < 0 {
		return text
	}
	return entity.ReplaceAllFunc(text, func(e []byte) []byte {
		plain := []byte(html.UnescapeString(string(e)))
		if len(plain) > 1 && plain[len(plain)-1] == ';' {
			return e
		}
		return plain
	})
}
