package pajek

import (
	"fmt"

	"example.com/pipeline/loaders/internal/scan"
)

// A matrix is a *Matrix section that is being read. Its rows may be wrapped. In a
// two-mode network they are the vertices of the first kind, and its columns the rest.
type matrix struct {
	rows, columns int64
	entries       int64 // read so far
}

func (r *reader) startMatrix() {
	r.matrix = &matrix{rows: int64(r.size), columns: int64(r.size - r.firstMode)}
	if r.firstMode > 0 {
		r.matrix.rows = int64(r.firstMode)
	}
}

func (r *reader) readMatrixLine(number int, line []byte) error {
	m := r.matrix
	for entry, line := scan.Word(line); len(entry) > 0; entry, line = scan.Word(line) {
		row, column := m.entries/m.columns, m.entries%m.columns
		if m.entries++; row == m.rows {
			return fmt.Errorf("the matrix has more than its %d by %d entries", m.rows, m.columns)
		}
		if value, err := r.Decimals.Parse(entry, number); err != nil {
			return fmt.Errorf("the matrix entry %w", err)
		} else if value == 0 {
			continue
		}
		u, err := r.vertex(row+1, number)
		if err != nil {
			return err
		}
		v, err := r.vertex(int64(r.firstMode)+column+1, number)
		if err != nil {
			return err
		}
		r.NoteUnusedWeight("weight", entry, number)
		if err := r.AddEdge(u, v, entry, number); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) endMatrix() error {
	m := r.matrix
	if r.matrix = nil; m != nil && m.entries < m.rows*m.columns {
		return fmt.Errorf("the matrix is cut short: it has %d of its %d by %d entries", m.entries, m.rows, m.columns)
	}
	return nil
}
