package loaders

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"
)

// readMatrixMarket reads a square coordinate matrix, each entry an edge.
func (l *loader) readMatrixMarket(t *text) error {
	promised, listed, sized := 0, 0, false
	last, err := t.eachLine(func(number int, line []byte) (err error) {
		switch line = trim(line); {
		case len(line) == 0:
		case line[0] == '%' || line[0] == '#':
			if !sized && matrixMarketStart.Match(line) {
				err = l.checkBanner(strings.ToLower(string(line)))
			}
		case !sized:
			promised, err = l.readMatrixSize(line)
			sized = true
		default:
			listed++
			err = l.addNumbered(line, number)
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case listed < promised:
		return errorAt(last, "the file is cut short: its header promises %d entries, and it has %d", promised, listed)
	case listed > promised:
		l.warn("the header promises %d entries, but the file lists %d", promised, listed)
	}
	return nil
}

func (l *loader) checkBanner(banner string) error {
	switch {
	case strings.Contains(banner, "array"):
		return errors.New("this is a dense (array) matrix, which is not supported; write it in coordinate form")
	case l.weighted() && strings.Contains(banner, "pattern"):
		return errors.New("weight: a pattern matrix has no weights")
	case l.weighted() && strings.Contains(banner, "complex"):
		return errors.New("weight: complex values cannot be weights")
	}
	return nil
}

func (l *loader) readMatrixSize(line []byte) (entries int, err error) {
	rows, rest := word(line)
	columns, rest := word(rest)
	listed, _ := word(rest)
	if len(listed) == 0 {
		return 0, fmt.Errorf("expected the numbers of rows, columns and entries, found %s; for a plain list of edges, set format to edgelist", quote(line))
	}
	if entries, err = l.readCounts(rows, listed); err != nil {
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
