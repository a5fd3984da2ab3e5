package indexed

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"example.com/pipeline/graph"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
)

// MatrixMarket is the coordinate form of Matrix Market.
var MatrixMarket = format.Format{
	Name: "mtx", Aliases: []string{"matrixmarket", "matrix-market"}, Options: []string{"bipartite"}, Read: readMatrixMarket,
	Recognise: func(in *format.Input) bool { return matrixMarketStart.Match(in.Start()) },
}

var matrixMarketStart = regexp.MustCompile(`(?i)^\s*%+\s*MatrixMarket\s`)

// readMatrixMarket reads a coordinate matrix, each entry an edge. The rows and
// columns of one that is not square are different vertices.
func readMatrixMarket(in *format.Input) error {
	promised, listed, sized, sides := 0, 0, false, [2]side{}
	last, err := in.Text.EachLine(func(number int, line []byte) (err error) {
		switch line = scan.Trim(line); {
		case len(line) == 0:
		case line[0] == '%' || line[0] == '#':
			if !sized && matrixMarketStart.Match(line) {
				err = checkBanner(in, strings.ToLower(string(line)))
			}
		case !sized:
			promised, sides, err = readMatrixSize(in, line)
			sized = true
		default:
			listed++
			err = addBetween(in, sides, line, number)
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case listed < promised:
		return fault.Atf(last, "the file is cut short: its header promises %d entries, and it has %d", promised, listed)
	case listed > promised:
		in.Warn("the header promises %d entries, but the file lists %d", promised, listed)
	}
	return nil
}

func checkBanner(in *format.Input, banner string) error {
	switch {
	case strings.Contains(banner, "array"):
		return errors.New("this is a dense (array) matrix, which is not supported; write it in coordinate form")
	case in.Options.Bipartite != nil && *in.Options.Bipartite && (strings.Contains(banner, "symmetric") || strings.Contains(banner, "hermitian")):
		return errors.New("bipartite: the rows and columns of a symmetric matrix are the same vertices")
	case in.Weighted() && strings.Contains(banner, "pattern"):
		return errors.New("weight: a pattern matrix has no weights")
	case in.Weighted() && strings.Contains(banner, "complex"):
		return errors.New("weight: complex values cannot be weights")
	}
	return nil
}

func readMatrixSize(in *format.Input, line []byte) (entries int, sides [2]side, err error) {
	first, rest := scan.Word(line)
	second, rest := scan.Word(rest)
	listed, _ := scan.Word(rest)
	if len(listed) == 0 {
		return 0, sides, fmt.Errorf("expected the numbers of rows, columns and entries, found %s; for a plain list of edges, set format to edgelist", fault.Quote(line))
	}
	if entries, err = readCounts(in, first, listed); err != nil {
		return 0, sides, err
	}
	rows, stated := in.Numbered, in.Options.Bipartite
	columns, err := count(second, "columns", graph.MaxVertices)
	switch sides = [2]side{{0, rows}, {0, columns}}; {
	case err != nil, rows == columns && (stated == nil || !*stated):
	case stated != nil && !*stated:
		err = fmt.Errorf("bipartite: the matrix has %d rows and %d columns, so they cannot be the same vertices", rows, columns)
	case rows+columns > graph.MaxVertices:
		err = fmt.Errorf("the header claims %d rows and columns, and the limit is %d", rows+columns, graph.MaxVertices)
	default:
		sides[1].before = rows
		in.Bipartite(rows, columns, "row", "column")
	}
	return entries, sides, err
}
