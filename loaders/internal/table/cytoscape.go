package table

import "bytes"

// A cytoscapeTable reads the edge table that Cytoscape exports, whose ends
// stand only in each edge's name: "YKR026C (pp) YGL122C".
type cytoscapeTable struct{ name, interaction int }

// layOutCytoscape reports whether the table is such an export.
func (t *table) layOutCytoscape() bool {
	c := cytoscapeTable{t.column("sharedname"), t.column("sharedinteraction")}
	if _, _, named := namedEnds(t.header); named || t.options.SourceColumn != "" || c.name < 0 || c.interaction < 0 {
		return false
	}
	t.source, t.target, t.proteins = c.name, c.name, c
	return true
}

func isCytoscapeHeader(header []string) bool {
	t := table{columns: columns{header: header}}
	return t.layOutCytoscape()
}

func (c cytoscapeTable) partner(fields [][]byte, side int) (name, label []byte) {
	var buf [64]byte
	middle := append(append(append(buf[:0], " ("...), fieldAt(fields, c.interaction)...), ") "...)
	source, target, _ := bytes.Cut(fieldAt(fields, c.name), middle)
	if side == 0 {
		return source, nil
	}
	return target, nil
}

func (cytoscapeTable) taxon([][]byte, int) int { return 0 }

func (c cytoscapeTable) columns() []int { return []int{c.name, c.interaction} }
