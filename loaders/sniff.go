package loaders

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
)

var (
	matrixMarketStart = regexp.MustCompile(`(?i)^\s*%+\s*MatrixMarket\s`)
	xmlRoot           = regexp.MustCompile(`(?s)^(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*<(?:[\w.-]+:)?([\w.-]+)[\s>/]`)
	// Any pairs of a key and a value or a flat list may come before the graph.
	gmlStart      = regexp.MustCompile(`(?i)^(?:\s|#.*\n|[a-z]\w*(?:\s*"[^"]*"|\s*\[[^\[\]]*\]|[ \t]+[^\s\["]+\s))*graph\s*\[`)
	dimacsProblem = regexp.MustCompile(`(?i)^(?:\s|[#%].*\n|c.*\n)*p[ \t]+[a-z]\w*[ \t]+\d+[ \t]+\d+\s`)
	// Too many vertices, and a line of one number, which no edge list has.
	hugeCounts  = regexp.MustCompile(`^(?:\s|[#%].*\n)*[1-9]\d{10,}[ \t]+\d+(?:[ \t]+[01]{1,3})?[ \t]*\n(?:.*\n){0,9}?[ \t]*\d+[ \t]*\n`)
	dimacsEdges = regexp.MustCompile(`(?i)^(?:\s|[#%].*\n|c.*\n)*(?:\d+[ \t]+\d+\s+e[ \t]+\d+[ \t]+\d+\s|(?:e[ \t]+\d+[ \t]+\d+\s+){2}(?:e[ \t]|$))`)
)

// sniff finds the format of a text. The zero format stands for a table, whose
// kind only its layout can tell.
func sniff(t *text, hint string, o Options) (format, error) {
	ext := extension(hint)
	start := append(slices.Clip(t.head[:min(len(t.head), 64<<10)]), '\n')
	tabular := o.Delimiter != "" || o.Header != nil || o.SourceColumn != ""
	name := ""
	switch root := xmlRoot.FindSubmatch(start); {
	case matrixMarketStart.Match(start):
		name = "mtx"
	case root != nil && bytes.EqualFold(root[1], []byte("graphml")):
		name = "graphml"
	case gmlStart.Match(start):
		name = "gml"
	case dimacsProblem.Match(start), !tabular && dimacsEdges.Match(start):
		name = "dimacs"
	case !tabular && looksLikeMETIS(t, ext == ".graph" || ext == ".metis" || ext == ".chaco"):
		name = "metis"
	case !tabular && hugeCounts.Match(start):
		name = "metis" // to be refused for its header
	case ext == ".sif" && !tabular:
		return format{}, errors.New("this is Cytoscape SIF, which is not supported; if each line has one target, set source_column to 1 and target_column to 3")
	}
	f, _ := formatNamed(name)
	return f, nil
}

// looksLikeMETIS tells METIS from an edge list, which may also start with two
// numbers, by reading the head as METIS: the lines of an edge list are all as
// long, and do not mention each other.
func looksLikeMETIS(t *text, hinted bool) bool {
	head := t.head
	if !t.whole {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	m := &metisReader{loader: &loader{dataset: new(Dataset)}}
	widths, faulty, below := map[int]bool{}, false, false
	for line := range bytes.Lines(head) {
		if line = trim(line); len(line) > 0 && isDigit(line[0]) {
			if below {
				widths[len(bytes.Fields(line))] = true
			}
			below = true
		}
		if faulty = faulty || m.readLine(1, line) != nil; faulty && !hinted {
			return false
		}
	}
	mutual := m.headed && !faulty && m.mutual(m.vertex)
	complete := int(m.vertex) == m.numbered && m.edges.count == m.promised
	if hinted {
		ragged := len(widths) > 1 || widths[1] || len(widths) == 0 && below
		return ragged || mutual && (len(m.echoes) > 0 || !t.whole || complete)
	}
	for e := range m.edges.all() {
		mutual = mutual && e[0] != e[1] // METIS has no loops
	}
	if t.whole {
		return mutual && len(m.echoes) > 0 && (complete || len(widths) > 1)
	}
	return mutual && (len(m.echoes) > 0 || len(widths) > 2 || len(widths) == 0)
}
