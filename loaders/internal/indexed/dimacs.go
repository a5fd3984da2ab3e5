package indexed

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"

	"example.com/pipeline/graph"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
)

// DIMACS is the format of the DIMACS challenges.
var DIMACS = format.Format{
	Name: "dimacs", Aliases: []string{"col"}, Read: readDIMACS,
	Recognise: func(in *format.Input) bool {
		return dimacsProblem.Match(in.Start()) || !in.Tabular() && dimacsEdges.Match(in.Start())
	},
}

var (
	dimacsProblem = regexp.MustCompile(`(?i)^(?:\s|[#%].*\n|c.*\n)*p[ \t]+[a-z]\w*[ \t]+\d+[ \t]+\d+\s`)
	dimacsEdges   = regexp.MustCompile(`(?i)^(?:\s|[#%].*\n|c.*\n)*(?:\d+[ \t]+\d+\s+e[ \t]+\d+[ \t]+\d+\s|(?:e[ \t]+\d+[ \t]+\d+\s+){2}(?:e[ \t]|$))`)
)

// readDIMACS reads "p edge n m" and then an "e u v" for each edge. The arcs of
// the shortest-path files ("a u v w") and PACE's bare "u v" are edges too.
func readDIMACS(in *format.Input) error {
	promised, listed, headed := 0, 0, false
	in.Numbered = graph.MaxVertices // until a header says otherwise
	_, err := in.Text.EachLine(func(number int, line []byte) (err error) {
		kind, rest := scan.Word(line)
		if len(kind) == 0 || kind[0] == '#' || kind[0] == '%' || kind[0]|0x20 == 'c' {
			return nil
		}
		letter := kind[0] | 0x20
		switch {
		case scan.IsDigit(kind[0]) && !headed && listed == 0: // a header that lost its "p edge"
			edges, _ := scan.Word(rest)
			promised, err = readCounts(in, kind, edges)
			headed = true
		case scan.IsDigit(kind[0]):
			listed++
			err = addNumbered(in, line, number)
		case len(kind) > 1 || !bytes.ContainsRune([]byte("peanvdx"), rune(letter)):
			err = fmt.Errorf("a DIMACS line starts with c, p or e, not %s", fault.Quote(kind))
		case letter == 'e' || letter == 'a':
			listed++
			err = addNumbered(in, rest, number)
		case letter == 'p' && (headed || listed > 0):
			err = errors.New("a p line must come once, before the edges; two files may have been joined")
		case letter == 'p':
			promised, err = readProblemLine(in, rest)
			headed = true
		}
		return err // n, v, d and x lines describe vertices and generators
	})
	switch {
	case err != nil:
		return err
	case !headed:
		in.Numbered = 0
		for e := range in.Edges.All() {
			in.Numbered = max(in.Numbered, int(e[0])+1, int(e[1])+1)
		}
		in.Warn("there is no p line, so the vertices were taken to be 1 to %d", in.Numbered)
	case listed < promised:
		in.Warn("the header promises %d edges, but the file lists %d; it may be cut short", promised, listed)
	case listed > promised && listed != 2*promised:
		in.Warn("the header promises %d edges, but the file lists %d", promised, listed)
	}
	return nil
}

func readProblemLine(in *format.Input, line []byte) (promised int, err error) {
	problem, line := scan.Word(line)
	if bytes.HasSuffix(problem, []byte("cnf")) {
		return 0, errors.New("this is a DIMACS CNF formula, not a graph")
	}
	vertices, line := scan.Word(line)
	edges, _ := scan.Word(line)
	return readCounts(in, vertices, edges)
}
