package table

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/slice"
)

// A matrixReader lists an edge for each cell that is not 0. Until all the rows
// are known, an edge joins the numbers of its row and its column.
type matrixReader struct {
	*matrix
	in       *format.Input
	rows     []string // their labels
	filled   []int    // the cells of each column that are not 0
	balance  uint64   // 0 if those cells are symmetric
	diagonal int      // how many of them are on it
	scores   scoreRange
}

func (r *matrixReader) readRow(line int, fields [][]byte) error {
	if line < r.first || filled(fields) == 0 {
		return nil
	}
	if n := filled(fields) - r.left; n > r.width || len(fields)-r.left < r.width && (r.labels == nil || r.left == 0) {
		return fmt.Errorf("this row of the matrix has %d cells, and the first has %d", len(fields)-r.left, r.width)
	}
	i, label := int32(len(r.rows)), strconv.Itoa(len(r.rows)+1)
	if r.left == 1 {
		if label = string(fields[0]); label == "" {
			return errors.New("this row of the matrix has no label")
		}
	}
	r.rows = append(r.rows, label)
	r.in.Numbered = len(r.rows) + r.width
	for j, cell := range fields[r.left:max(r.left, filled(fields))] {
		if err := r.readCell(i, int32(j), cell, line); err != nil {
			return err
		}
	}
	return collect.CheckName([]byte(label))
}

func (r *matrixReader) readCell(i, j int32, cell []byte, line int) error {
	x, ok := cellValue(string(cell))
	switch {
	case !ok:
		if x, _ = r.in.Decimals.Parse(cell, line); x == 0 {
			return fmt.Errorf("the matrix has %s, which is not a number, in column %d", fault.Quote(cell), int(j)+r.left+1)
		}
	case x == 0:
		return nil
	case x == 1 && len(cell) != 1 && !scan.IsNumber(cell) || cell[0]|0x20 == 'x':
		cell = []byte{'1'}
	}
	if least := r.in.Options.MinScore; least != nil {
		if r.scores.add(x); x < *least {
			return nil
		}
	}
	r.filled[j]++
	r.balance += collect.HashArc(i, j, 0) - collect.HashArc(j, i, 0)
	if i == j {
		r.diagonal++
	}
	return r.in.AddEdge(i, j, cell, line)
}

// finish decides whether rows and columns are the same vertices, and names them.
func (r *matrixReader) finish() error {
	in := r.in
	columns, adjacency, err := r.columnLabels()
	if err = cmp.Or(err, r.scores.judge(in)); err != nil {
		return err
	}
	in.Numbered, in.Reading.Bipartite = 0, !adjacency
	var vertices [2][]int32
	for side, labels := range [][]string{r.rows, columns} {
		seen := map[string]bool{}
		for _, label := range labels {
			if seen[label] || label == "" {
				return fmt.Errorf("two rows or two columns of the matrix are labelled %s, or one has no label", fault.Quote(label))
			}
			seen[label] = true
			name := label
			if !adjacency {
				name = []string{"row:", "column:"}[side] + label
			}
			v := in.Vertices.Vertex([]byte(name))
			if vertices[side] = append(vertices[side], v); !adjacency && !scan.IsNumber(label) {
				in.Vertices.SetLabel(v, []byte(label))
			}
		}
	}
	for e := range in.Edges.All() {
		*e = [2]int32{vertices[0][e[0]], vertices[1][e[1]]}
	}
	cells := len(r.rows) * r.width
	switch {
	case !in.Weighted() && in.Edges.Count >= cells-min(len(r.rows), r.width) && cells > 16:
		in.Warn("hardly a cell of the matrix is 0, so the graph is complete; set weight or min_score to use the values")
	case !adjacency && r.width > 3 && in.Options.Bipartite == nil && !slices.ContainsFunc(r.filled, func(n int) bool { return n != 2 }):
		in.Warn("each column of the matrix was read as a vertex, though it has two entries, as an edge would; set bipartite to true if that is right, or else list the edges in rows")
	}
	return nil
}

// columnLabels returns the columns' labels, and whether they name the same
// vertices as the rows' do. An unlabelled side of a square takes the other's.
func (r *matrixReader) columnLabels() (columns []string, adjacency bool, err error) {
	in, stated, square := r.in, r.in.Options.Bipartite, len(r.rows) == r.width
	if columns = r.labels; columns == nil {
		for j := range r.width {
			columns = append(columns, strconv.Itoa(j+1))
		}
	}
	if stated != nil && *stated {
		return columns, false, nil
	}
	rows, exact := map[string]string{}, map[string]bool{}
	for _, label := range r.rows {
		rows[matchable(label)], exact[label] = label, true
	}
	common := 0
	matched := slice.Map(columns, func(label string) string {
		row, ok := rows[matchable(label)]
		if ok {
			common++
		}
		if !ok || exact[label] {
			return label
		}
		return row
	})
	numbered := r.labels == nil || r.left == 0 || scan.IsNumber(r.rows[0]) && (common < r.width || countsUp(r.rows) || r.rows[0] == "1")
	switch {
	case !numbered && (2*common >= min(r.width, len(r.rows)) || stated != nil):
		if len(r.rows) < r.width && common == len(r.rows) {
			in.Warn("the matrix has %d columns, but rows for only %d of them; it may be cut short", r.width, len(r.rows))
		}
		return matched, true, nil
	case !square && stated != nil:
		return nil, false, fmt.Errorf("bipartite: the matrix has %d rows and %d columns, so they cannot be the same vertices", len(r.rows), r.width)
	case !numbered || !square:
		if numbered && stated == nil && r.diagonal == 0 && len(r.rows) < r.width && r.symmetricSoFar() {
			in.Warn("the matrix was read as bipartite, as it has %d rows and %d columns; it may be a square one that is cut short", len(r.rows), r.width)
		}
		return columns, false, nil
	}
	if stated == nil && r.balance != 0 && r.diagonal > 0 && r.diagonal < r.width {
		in.Warn("the matrix is square, so its rows and columns were taken for the same vertices, though it is not symmetric; they may be different kinds of thing; %s", setBipartite)
	}
	if r.left == 0 {
		r.rows = columns
	}
	return r.rows, true, nil
}

// symmetricSoFar reports whether the square at the left of a wide matrix is symmetric.
func (r *matrixReader) symmetricSoFar() bool {
	var balance uint64
	for e := range r.in.Edges.All() {
		if int(e[1]) < len(r.rows) {
			balance += collect.HashArc(e[0], e[1], 0) - collect.HashArc(e[1], e[0], 0)
		}
	}
	return balance == 0
}

// eachRow visits the rows of a text, none of which runs over several lines.
func (s *syntax) eachRow(text *scan.Text, visit func(line int, fields [][]byte) error) error {
	var fields [][]byte
	_, err := text.EachLine(func(number int, line []byte) (err error) {
		if s.isComment(line) {
			return nil
		} else if fields, _, err = s.split(line, fields); err != nil {
			return err
		}
		return visit(number, fields)
	})
	return err
}

// readIfMatrixLabelledLast tries a table with its last column first, which is
// where pandas stores the labels of a matrix's rows.
func readIfMatrixLabelledLast(in *format.Input, header []string, cells Cells) (bool, error) {
	last := len(header) - 1
	var turned Cells = func([]int) iter.Seq2[[][]byte, error] {
		return func(yield func([][]byte, error) bool) {
			for fields, err := range cells(nil) {
				if len(fields) > last {
					fields = slices.Concat(fields[last:], fields[:last])
				}
				if !yield(fields, err) {
					return
				}
			}
		}
	}
	s, err := sampleCells(turned)
	if err != nil {
		return true, err
	}
	s.storedHeader = true
	labels := row{fields: slices.Concat([]string{""}, header[:last]), size: len(header)}
	if m, _ := findMatrix(slices.Concat([]row{labels}, s.rows), s.whole, false); m == nil {
		return false, nil
	}
	return readIfMatrix(in, s, top{header: &labels}, turned.each)
}
