package loaders

import (
	"bytes"
	"errors"
	"fmt"

	"example.com/pipeline/graph"
)

// readDIMACS reads "p edge n m" and then an "e u v" for each edge. The arcs of
// the shortest-path files ("a u v w") and PACE's bare "u v" are edges too.
func (l *loader) readDIMACS(t *text) error {
	promised, listed, headed := 0, 0, false
	l.numbered = graph.MaxVertices // until a header says otherwise
	_, err := t.eachLine(func(number int, line []byte) (err error) {
		kind, rest := word(line)
		if len(kind) == 0 || kind[0] == '#' || kind[0] == '%' || kind[0]|0x20 == 'c' {
			return nil
		}
		letter := kind[0] | 0x20
		switch {
		case isDigit(kind[0]) && !headed && listed == 0: // a header that lost its "p edge"
			edges, _ := word(rest)
			promised, err = l.readCounts(kind, edges)
			headed = true
		case isDigit(kind[0]):
			listed++
			err = l.addNumbered(line, number)
		case len(kind) > 1 || !bytes.ContainsRune([]byte("peanvdx"), rune(letter)):
			err = fmt.Errorf("a DIMACS line starts with c, p or e, not %s", quote(kind))
		case letter == 'e' || letter == 'a':
			listed++
			err = l.addNumbered(rest, number)
		case letter == 'p' && (headed || listed > 0):
			err = errors.New("a p line must come once, before the edges; two files may have been joined")
		case letter == 'p':
			promised, err = l.readProblemLine(rest)
			headed = true
		}
		return err // n, v, d and x lines describe vertices and generators
	})
	switch {
	case err != nil:
		return err
	case !headed:
		l.numbered = 0
		for e := range l.edges.all() {
			l.numbered = max(l.numbered, int(e[0])+1, int(e[1])+1)
		}
		l.warn("there is no p line, so the vertices were taken to be 1 to %d", l.numbered)
	case listed < promised:
		l.warn("the header promises %d edges, but the file lists %d; it may be cut short", promised, listed)
	case listed > promised && listed != 2*promised:
		l.warn("the header promises %d edges, but the file lists %d", promised, listed)
	}
	return nil
}

func (l *loader) readProblemLine(line []byte) (promised int, err error) {
	problem, line := word(line)
	if bytes.HasSuffix(problem, []byte("cnf")) {
		return 0, errors.New("this is a DIMACS CNF formula, not a graph")
	}
	vertices, line := word(line)
	edges, _ := word(line)
	return l.readCounts(vertices, edges)
}
