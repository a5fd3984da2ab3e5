// Package foreign names the files that are no graphs of ours, so that they are not misread.
package foreign

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/xmlwalk"
)

const (
	aSpreadsheet = "a spreadsheet or another office document; save the sheet of edges as CSV"
	exportIt     = ", which is not supported; export it as GraphML, GML or an edge list"
	unpackIt     = ", which is not supported; unpack it, or use gzip, bzip2, zstd, xz, zip or tar"
	getItAgain   = ", not a graph; the download probably failed"
)

var foreignMagic = []struct{ magic, what string }{
	{"\xd0\xcf\x11\xe0", aSpreadsheet},
	{"PK\x03\x04", aSpreadsheet}, // any other zip has been unpacked
	{"%PDF-", "a PDF document, not a graph"},
	{"\x89PNG", "a PNG image, not a graph"},
	{"\xff\xd8\xff", "a JPEG image, not a graph"},
	{"SQLite format 3\x00", "an SQLite database" + exportIt},
	{"\x89HDF", "an HDF5 file" + exportIt},
	{"MATLAB 5.0 MAT-file", "a MATLAB file" + exportIt},
	{"\x93NUMPY", "a NumPy array" + exportIt},
	{"\x80\x04\x95", "a Python pickle" + exportIt},
	{"\x80\x05\x95", "a Python pickle" + exportIt},
	{"7z\xbc\xaf\x27\x1c", "a 7-Zip archive" + unpackIt},
	{"Rar!\x1a\x07", "a RAR archive" + unpackIt},
	{"\x04\x22\x4d\x18", "an LZ4 stream" + unpackIt},
	{"\x1f\x9d", "a .Z stream" + unpackIt},
}

var foreignStarts = []struct {
	start *regexp.Regexp
	what  string
}{
	{startsWith(`version https://git-lfs`), "a Git LFS pointer, not the file it points to; run git lfs pull"},
	{startsWith(`(?:/annex/objects|[./]*\.git/annex/objects)/`), "a git-annex pointer, not the file it points to; run git annex get"},
	{startsWith(`(?:<\?xml.*?\?>\s*)?(?:(?s:<!--.*?-->)\s*)*<(?:!doctype html|(?:html|head|body|title|script|meta|h1)[\s>])`), "an HTML page" + getItAgain},
	{startsWith(`(?:(?:error )?[45]\d\d:? )?(?:not found|forbidden|access denied|unauthorized|bad request|bad gateway|too many requests|internal server error|service unavailable)\.?\s*$`), "a web server's error message" + getItAgain},
	{startsWith(`(?:(?://.*\n|(?s:/\*.*?\*/))\s*)*(?:strict\s+)?(?:di)?graph\s*(?:\w+|"[^"]*")?\s*\{`), "a Graphviz DOT file" + exportIt},
	{startsWith(`\[\s*[\[(]|\[\s*\d+\s*,\s*\d+\s*\]`), "JSON, or a printed array of lists or tuples; write one edge on each line, without brackets"},
	{startsWith(`\{\s*["}]|\[\s*[{"\]]`), "JSON" + exportIt},
	{startsWith(`dl[\s,]+n\s*=`), "a UCINET DL file" + exportIt},
	{startsWith(`>>(?:graph|digraph|sparse)6<<`), "a graph6 or sparse6 file" + exportIt},
	{startsWith(`# GMT .*\n#.*\n(?:.* 0\n)*.* \d+\n\S+ \{`), "a networkx multiline adjacency list" + exportIt},
	{startsWith(`nodedef>`), "a GDF file" + exportIt},
	{startsWith(`LEDA\.GRAPH`), "a LEDA file" + exportIt},
	{startsWith(`\(tlp\s`), "a Tulip file" + exportIt},
	{startsWith(`(?:Weighted)?AdjacencyGraph\n`), "a Ligra file" + exportIt},
	{startsWith(`\{\\rtf`), "an RTF document; save it as plain text"},
}

func startsWith(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:\s|[#%].*\n)*(?:` + pattern + `)`)
}

var xmlStart = startsWith(`<\?xml|<!--|<!doctype|<\w+(?::\w+)?\s+[\w:]+=|<\w+>\s*(?:<\w+>[^<\s]|\n\s*<)`)

var foreignRoots = map[string]string{
	"graph":    "an XGMML file" + exportIt,
	"entrySet": "a PSI-MI XML file, which is not supported; download the MITAB version",
	"Workbook": aSpreadsheet,
	"Error":    "a storage service's error message" + getItAgain,
}

// Binary names a binary file that is no graph of ours.
func Binary(head []byte) error {
	for _, f := range foreignMagic {
		if bytes.HasPrefix(head, []byte(f.magic)) {
			return errors.New("this is " + f.what)
		}
	}
	return nil
}

// Text names a text that is no graph of ours, though its lines might
// pass for edges.
func Text(head []byte) error {
	head = head[:min(len(head), 8<<10)]
	for _, f := range foreignStarts {
		if f.start.Match(head) {
			return errors.New("this is " + f.what)
		}
	}
	root := xmlwalk.RootName(head)
	if root == "" || strings.EqualFold(root, "graphml") || strings.EqualFold(root, "gexf") || !xmlStart.Match(head) {
		return nil
	}
	if what, ok := foreignRoots[root]; ok {
		return errors.New("this is " + what)
	}
	return fmt.Errorf("this is XML with the root element %s, neither GraphML nor GEXF", fault.Quote(root))
}
