package export

import (
	"bufio"
	"fmt"
	"strings"
)

// oneField keeps a name within its field: these files have no way to quote.
var oneField = strings.NewReplacer("\t", `\t`, "\n", `\n`, "\r", `\r`)

// writeGMT writes a line for each set: its name, a description and its members,
// between tabs. That is the Gene Matrix Transposed format of GSEA.
func (r *Result) writeGMT(w *bufio.Writer) error {
	for _, set := range r.sets {
		line := fmt.Appendf(nil, "module_%d\tconductance %.4g in %s", set.Rank, set.Conductance, oneField.Replace(r.network.Title))
		if r.isCut {
			line = fmt.Appendf(nil, "%s\tside %d of %s", set.ID, set.Rank, oneField.Replace(r.network.Title))
		}
		listed := map[string]bool{}
		for _, v := range set.Members {
			if name := oneField.Replace(r.shownName(v)); !listed[name] {
				listed[name], line = true, append(append(line, '\t'), name...)
			}
		}
		if _, err := w.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return nil
}

// writeBackground lists the vertices from which the sets were drawn: all of
// them for modules, and for a cut those on either side.
func (r *Result) writeBackground(w *bufio.Writer) error {
	listed := map[string]bool{}
	for v := range r.network.Vertices {
		name := oneField.Replace(r.shownName(v))
		if listed[name] || r.isCut && len(r.homesOf(v)) == 0 {
			continue
		}
		listed[name] = true
		if _, err := w.WriteString(name + "\n"); err != nil {
			return err
		}
	}
	return nil
}
