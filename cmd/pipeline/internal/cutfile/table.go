package cutfile

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// clusterHeader matches what Cytoscape, Gephi, igraph, Infomap, ClusterONE and
// our own exports call the column of clusters.
var clusterHeader = regexp.MustCompile(`(?i)cluster|community|communities|modul|membership|complex|^(side|part|partition|group|class|block|leiden|louvain)$`)

// noCluster is what stands beside a vertex that is in none.
var noCluster = []string{"", "NA", "NaN", "nan", "None", "NULL", "#N/A", "N/A", "n/a"}

// A table is a file in which each row has a vertex, or a list of them, and a cluster.
type table struct {
	rows             []row
	vertex, clusters int // the columns
}

type row struct {
	number int
	cells  []string
}

func (r row) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// splitRows cuts the file into cells at the delimiter that most lines have.
// Comments and the titles above the first full row are left out.
func (c *reading) splitRows() (rows []row) {
	delimiter := ' '
	for _, d := range ";,\t" {
		if 2*len(slices.DeleteFunc(slices.Clone(c.lines), func(l line) bool { return !strings.ContainsRune(l.text, d) })) > len(c.lines) {
			delimiter = d
		}
	}
	text := strings.Join(c.raw, "\n")
	if delimiter == ' ' {
		text = strings.ReplaceAll(text, "\t", " ")
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = delimiter, -1, true, delimiter != '\t'
	for {
		cells, err := reader.Read()
		if err != nil { // with these settings, only the end
			return rows
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) == 0 || (isRemark(strings.Join(cells, ",")) || len(cells) == 1 && rows == nil) && !c.isVertex(cells[0]) {
			continue
		}
		number, _ := reader.FieldPos(0)
		rows = append(rows, row{number, cells})
	}
}

// A column is what one column of a table holds.
type column struct {
	filled   int // cells
	distinct int // values
	vertices int // of those, the names of vertices
}

func (c *reading) survey(rows []row, width int) []column {
	columns := make([]column, width)
	for i := range columns {
		seen := map[string]bool{"": true}
		for _, r := range rows {
			cell := r.cell(i)
			if cell != "" {
				columns[i].filled++
			}
			if !seen[cell] {
				seen[cell] = true
				if columns[i].distinct++; c.isVertex(strings.TrimPrefix(cell, "'")) {
					columns[i].vertices++
				}
			}
		}
	}
	return columns
}

// widestTable is the most columns that are surveyed.
const widestTable = 100

// asTable tells a table from one cluster a line, and finds its two columns.
func (c *reading) asTable() (table, bool) {
	if c.Form == Clusters || c.Form == Auto && c.isGMT() {
		return table{}, false
	}
	rows := c.splitRows()
	if len(rows) == 0 || len(rows[0].cells) < 2 || len(rows[0].cells) > widestTable {
		return table{}, false
	}
	var header []string
	if first := rows[0].cells; len(rows) > 1 && !slices.ContainsFunc(first, c.isVertex) {
		if header, rows = first, rows[1:]; len(rows[0].cells) == len(header)+1 {
			header = slices.Insert(header, 0, "") // R leaves out the header of its row names
		}
		if clusters := slices.IndexFunc(header, clusterHeader.MatchString); clusters >= 0 && !isClusterName(header[clusters], rows, clusters) {
			return c.tableWithHeader(header, rows, clusters), true
		} else if clusters >= 0 || len(header) > 2 || repeatsInRows(header, rows) {
			rows = c.splitRows() // it was no header, and its unknown names must be reported
		}
	}
	width := len(rows[0].cells)
	if slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) != width }) {
		return table{}, false
	}
	return c.tableByContent(rows, width)
}

// repeatsInRows reports whether a cell stands in its column again, as no header does.
func repeatsInRows(cells []string, rows []row) bool {
	for i, cell := range cells {
		if slices.ContainsFunc(rows, func(r row) bool { return r.cell(i) == cell }) {
			return true
		}
	}
	return false
}

// isClusterName tells a first row such as "cluster1 A B" from a header.
func isClusterName(cell string, rows []row, column int) bool {
	return strings.ContainsAny(cell, "0123456789") && clusterHeader.MatchString(rows[0].cell(column))
}

func (c *reading) tableWithHeader(header []string, rows []row, clusters int) table {
	t := table{rows: rows, clusters: clusters}
	if t.vertex = slices.IndexFunc(header, func(h string) bool { return strings.EqualFold(h, "members") }); t.vertex >= 0 {
		return t
	}
	// A column without a header numbers the rows, unless no other holds vertices.
	columns, most := c.survey(rows, len(header)), -1
	for i, column := range columns {
		count := column.vertices
		if header[i] == "" {
			count = min(count, 1)
		}
		if slices.Contains(headings, strings.ToLower(header[i])) && count > 0 {
			count += len(rows)
		}
		if i != clusters && count > most {
			t.vertex, most = i, count
		}
	}
	return t
}

// tableByContent takes the column with the most vertices for the names. The rows
// are clusters if no column repeats itself, or if more than two hold only vertices.
func (c *reading) tableByContent(rows []row, width int) (table, bool) {
	columns, t := c.survey(rows, width), table{rows: rows, clusters: -1}
	if c.Form == Auto && width > 2 && !slices.ContainsFunc(columns, func(c column) bool { return c.vertices < c.distinct }) {
		return t, false
	}
	for i, column := range columns {
		if column.vertices > columns[t.vertex].vertices {
			t.vertex = i
		}
	}
	for i, column := range columns {
		repeats := column.distinct < column.filled && (width == 2 || 2*column.distinct <= column.filled)
		if i != t.vertex && t.clusters < 0 && (repeats || c.Form == Table) {
			t.clusters = i
		}
	}
	if t.clusters >= 0 && c.Form == Auto && columns[t.clusters].vertices == columns[t.clusters].distinct && 2*columns[t.clusters].distinct > len(rows) {
		c.warn("%s: each line was taken for a vertex and its cluster; if it is a cluster of two, pass --partition-format %s", c.name, Clusters)
	}
	return t, t.clusters >= 0 && columns[t.vertex].vertices > 0
}

func (c *reading) readTable(t table) (members []member) {
	for _, r := range t.rows {
		cluster, names := r.cell(t.clusters), []string{r.cell(t.vertex)}
		if slices.Contains(noCluster, cluster) {
			continue
		} else if number, whole := partNumber(cluster); whole && strings.ContainsAny(cluster, ".eE") {
			cluster = strconv.Itoa(number) // pandas makes floats of a column with gaps
		}
		if split := c.data.SplitNames(names)[0]; split != nil {
			names = split
		}
		for _, name := range names {
			members = append(members, member{line{r.number, name}, cluster})
		}
	}
	return members
}
