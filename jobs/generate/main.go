// Command generate writes the synthetic networks of the example jobs. None of
// them describes real proteins or people.
//
//	go run ./jobs/generate
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
)

// samples returns each file's text, by its path under jobs/data.
func samples() map[string]string {
	return map[string]string{
		"ppi/synthetic-small.txt":     dip(1, grow(1, shape{modules: []int{34, 26}, mixing: 0.07, whiskers: []int{7}, complexes: 3})),
		"ppi/synthetic-medium.txt.gz": dip(2, grow(2, shape{modules: []int{110, 90, 70}, mixing: 0.12, whiskers: []int{14, 6}, complexes: 12})),
		"ppi/synthetic-large.txt.gz":  dip(3, grow(3, shape{modules: []int{500, 400, 350, 250}, mixing: 0.15, whiskers: []int{22, 11, 8}, complexes: 60})),
		"snap/synthetic-social.txt":   snap(grow(4, shape{modules: []int{260, 200, 140}, mixing: 0.06, whiskers: []int{9}})),
	}
}

func main() {
	for name, text := range samples() {
		if err := write(filepath.Join("jobs", "data", name), text); err != nil {
			log.Fatal(err)
		}
	}
}

func write(path, text string) error {
	content := []byte(text)
	if strings.HasSuffix(path, ".gz") {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		if _, err := w.Write(content); cmp.Or(err, w.Close()) != nil {
			return fmt.Errorf("cannot compress %s", path)
		}
		content = packed.Bytes()
	}
	return os.WriteFile(path, content, 0o600)
}

// dipHeader has 16 names and a stray tab, while a row has 18 fields, as in DIP's own files.
const dipHeader = "ID interactor A\tID interactor B\tAlt. ID interactor A\tAlt. ID interactor B\t" +
	"Alias(es) interactor A\tAlias(es) interactor B\tInteraction detection method(s)\tPublication 1st author(s)\t" +
	"Publication Identifier(s)\tTaxid interactor A\tTaxid interactor B\tInteraction type(s)\tSource database(s)\t" +
	"Interaction identifier(s)\tConfidence value(s)\tProcessing Status\t\n"

// dip writes MITAB in DIP's layout. The DIP numbers lie far above the real
// ones, and "SYN…" is no valid accession, so nothing leads to a real protein.
func dip(series int, n network) string {
	protein := func(v int) string {
		id := fmt.Sprintf("DIP-9%d%05dN|refseq:SYN_%d%05d", series, v, series, v)
		if v%9 == 8 {
			return id // many real proteins lack an accession too
		}
		return fmt.Sprintf("%s|uniprotkb:SYN%04d", id, v)
	}
	const taxon = "taxid:32630(synthetic construct)"
	var text strings.Builder
	text.WriteString(dipHeader)
	for i, e := range n.edges {
		text.WriteString(strings.Join([]string{
			protein(e[0]), protein(e[1]), " -", "-", "-", "-", "MI:0018(two hybrid)", "-", "pubmed:synthetic", taxon, taxon,
			"MI:0218(physical interaction)", "MI:0000(synthetic)", fmt.Sprintf("DIP-9%d%05dE", series, i),
			"dip-quality-status:core", "dip:0005(high throughput)", "", "-\n",
		}, "\t"))
	}
	return text.String()
}

// snap writes an edge list in the style of SNAP, with both directions listed.
func snap(n network) string {
	var lines []string
	for _, e := range n.edges {
		lines = append(lines, fmt.Sprintf("%d\t%d\n", e[0], e[1]))
		if e[0] != e[1] {
			lines = append(lines, fmt.Sprintf("%d\t%d\n", e[1], e[0]))
		}
	}
	return "# Synthetic social network: generated, not real data\n" +
		fmt.Sprintf("# Nodes: %d Edges: %d\n# FromNodeId\tToNodeId\n", n.vertices, len(lines)) + strings.Join(lines, "")
}
