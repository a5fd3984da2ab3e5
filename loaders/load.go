// Package loaders turns the bytes of a graph file into its largest connected
// component, with the file's own vertex names.
package loaders

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/graph"
)

const maxColumns = 1 << 16

type format struct {
	name    string
	options []string
}

func formatNames() []string { return []string{"edgelist", "mitab", "gml", "dimacs", "metis"} }
func formatNamed(s string) (format, bool) {
	return format{name: s}, slices.Contains(formatNames(), s)
}
func encodingNamed(s string) (string, bool) { return s, s == "utf-8" }
func isDigit(c byte) bool                   { return c-'0' < 10 }

type nameList struct{ names, labels []string }

func (l nameList) name(i int) string  { return l.names[i] }
func (l nameList) label(i int) string { return l.labels[i] }

// Load reads a graph from r. The name appears in messages and hints at the format.
func Load(ctx context.Context, r io.Reader, name string, o Options) (*Dataset, error) {
	d, err := load(r, name, o)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return d, nil
}

func load(r io.Reader, name string, o Options) (d *Dataset, err error) {
	br := bufio.NewReader(r)
	r = br
	if head, _ := br.Peek(2); bytes.Equal(head, []byte{0x1f, 0x8b}) {
		if r, err = gzip.NewReader(br); err != nil {
			return nil, err
		}
	}
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	text, ids := string(data), map[string]int32{}
	d = &Dataset{Scale: 1, Format: "edgelist"}
	var b graph.Builder
	id := func(s, label string) int32 {
		if _, ok := ids[s]; !ok {
			ids[s] = int32(len(ids))
			d.names.names, d.names.labels = append(d.names.names, s), append(d.names.labels, label)
		}
		return ids[s]
	}
	add := func(u, v string) {
		d.InputEdges++
		if o.Weight != "" {
			err = errors.New("weights are not read yet")
		}
		b.Add(id(u, ""), id(v, ""))
	}
	declare := func(count string) {
		n, _ := strconv.Atoi(count)
		for v := range n {
			id(strconv.Itoa(v+1), "")
		}
	}
	switch {
	case strings.Contains(text, "ID interactor A"):
		d.Format = "mitab"
	case regexp.MustCompile(`(?m)^graph\s*\[`).MatchString(text[:min(len(text), 999)]):
		d.Format = "gml"
		for _, m := range regexp.MustCompile(`node\s*\[\s*id (\S+)(?:\s*label "(.*)")?`).FindAllStringSubmatch(text, -1) {
			id(m[1], m[2])
		}
		for _, m := range regexp.MustCompile(`source (\S+)\s+target (\S+)`).FindAllStringSubmatch(text, -1) {
			add(m[1], m[2])
		}
		text = ""
	case strings.HasPrefix(text, "p edge"):
		d.Format = "dimacs"
	case strings.HasSuffix(name, ".graph"):
		d.Format = "metis"
	}
	row := -1
	for line := range strings.Lines(text) {
		f := strings.Fields(line)
		if line[0] == '#' || line[0] == '%' || len(f) == 0 && d.Format != "metis" {
			continue
		}
		switch row++; {
		case d.Format == "metis" && row == 0:
			declare(f[0])
		case d.Format == "metis":
			for _, u := range f {
				add(strconv.Itoa(row), u)
			}
		case len(f) < 2:
			return nil, fmt.Errorf("row %d has one field", row+1)
		case d.Format == "mitab" && row > 0:
			var ends [2]string
			for i := range ends {
				ends[i], _, _ = strings.Cut(f[i], "|")
				_, label, _ := strings.Cut(f[i], "uniprotkb:")
				id(ends[i], label)
			}
			add(ends[0], ends[1])
		case d.Format == "dimacs" && row == 0:
			declare(f[2])
		case d.Format == "dimacs":
			add(f[1], f[len(f)-1])
		case d.Format == "edgelist":
			add(f[0], f[1])
		}
	}
	if err != nil {
		return nil, err
	}
	g, dropped, err := b.Build(len(ids))
	if err != nil {
		return nil, err
	}
	if g.Edges() == 0 {
		return nil, errors.New("the graph has no edges")
	}
	d.InputVertices, d.SelfLoops, d.DuplicateEdges = len(ids), dropped.SelfLoops, dropped.Duplicates
	d.Graph, d.positions, d.Components = g.LargestComponent()
	return d, nil
}
