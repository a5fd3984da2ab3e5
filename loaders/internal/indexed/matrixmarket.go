package indexed

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
)

// MatrixMarket is the coordinate form of Matrix Market.
var MatrixMarket = format.Format{
	Name: "mtx", Aliases: []string{"matrixmarket", "matrix-market"}, Read: readMatrixMarket,
	Recognise: func(in *format.Input) bool { return matrixMarketStart.Match(in.Start()) },
}

var (
	matrixMarketStart = regexp.MustCompile(`(?i)^\s*%+\s*MatrixMarket\s`)
)

// readMatrixMarket reads a square coordinate matrix, each entry an edge.
func readMatrixMarket(in *format.Input) error {
	promised, listed, sized := 0, 0, false
	last, err := in.Text.EachLine(func(number int, line []byte) (err error) {
		switch line = scan.Trim(line); {
		case len(line) == 0:
		case line[0] == '%' || line[0] == '#':
			if !sized && matrixMarketStart.Match(line) {
				err = checkBanner(in, strings.ToLower(string(line)))
			}
		case !sized:
			promised, err = readMatrixSize(in, line)
			sized = true
		default:
			listed++
			err = addNumbered(in, line, number)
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
	case in.Weighted() && strings.Contains(banner, "pattern"):
		return errors.New("weight: a pattern matrix has no weights")
	case in.Weighted() && strings.Contains(banner, "complex"):
		return errors.New("weight: complex values cannot be weights")
	}
	return nil
}

func readMatrixSize(in *format.Input, line []byte) (entries int, err error) {
	rows, rest := scan.Word(line)
	columns, rest := scan.Word(rest)
	listed, _ := scan.Word(rest)
	if len(listed) == 0 {
		return 0, fmt.Errorf("expected the numbers of rows, columns and entries, found %s; for a plain list of edges, set format to edgelist", fault.Quote(line))
	}
	if entries, err = readCounts(in, rows, listed); err != nil {
		return 0, err
	}
	if _, err := count(columns, "columns", math.MaxInt64); err != nil {
		return 0, err
	}
	if !bytes.Equal(rows, columns) {
		return 0, fmt.Errorf("the matrix has %s rows and %s columns; only a square one is a graph", rows, columns)
	}
	return entries, nil
}
