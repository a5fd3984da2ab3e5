package cutfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/loaders"
)

// A Cluster is a set of vertices that another tool found.
type Cluster struct {
	Name    string // the file's, or else its place among the clusters, from 1
	Members []int  // vertices of the dataset's Whole, in rising order
}

// A member is a vertex's name, where it stands in the file, and its cluster's name.
type member struct {
	line
	cluster string
}

// looksLikeClustering reports whether a line holds a vertex and something more.
func (c *reading) looksLikeClustering() bool {
	return slices.ContainsFunc(c.data.SplitNames(c.raw), func(names []string) bool {
		return len(names) > 1 && slices.ContainsFunc(names, c.isVertex)
	})
}

func (c *reading) isGMT() bool { return strings.Contains(strings.ToLower(c.name), ".gmt") }

func (c *reading) isVertex(name string) bool {
	_, err := c.data.Find(name)
	unknown, ok := errors.AsType[*loaders.NameError](err)
	return !ok || len(unknown.Matches) > 0
}

func (c *reading) readClustering() (err error) {
	var members []member
	if c.Form == Membership {
		members, err = c.readMembership()
	} else if t, ok := c.asTable(); ok {
		c.Form, members = Table, c.readTable(t)
	} else if c.Form == Table {
		err = fmt.Errorf("%s: a table has a vertex and its cluster on each line, but its lines differ in length, or no column holds the graph's names", c.name)
	} else {
		c.Form, members = Clusters, c.readClusterLines()
	}
	if err != nil {
		return err
	}
	c.data, c.lines = c.data.Whole(), make([]line, len(members))
	for i, m := range members {
		c.lines[i] = m.line
	}
	if c.Form != Membership {
		if err := c.checkOneKind(c.index()); err != nil {
			return err
		}
	}
	if c.isGMT() {
		members = c.withEveryBearer(members)
	}
	return c.collect(members)
}

// readClusterLines reads one cluster from each line, as MCL and ClusterONE write
// them. The lines may start with the cluster's name or, in a GMT file, with its
// name and a description.
func (c *reading) readClusterLines() (members []member) {
	var rows [][]string
	lines := c.raw
	names := make([]string, len(lines))
	if c.isGMT() {
		lines = make([]string, len(c.raw))
		for i, text := range c.raw {
			var rest string
			names[i], rest, _ = strings.Cut(text, "\t")
			_, lines[i], _ = strings.Cut(rest, "\t")
		}
		rows = c.data.SplitNames(lines)
	} else if rows = c.data.SplitNames(lines); c.startWithNames(rows) {
		for i, row := range rows {
			if row != nil {
				names[i], rows[i] = strings.TrimSuffix(row[0], ":"), row[1:]
			}
		}
	}
	count := 0
	for i, row := range rows {
		if len(row) > 0 {
			if count++; names[i] == "" {
				names[i] = strconv.Itoa(count)
			}
		}
		for _, name := range row {
			members = append(members, member{line{i + 1, name}, names[i]})
		}
	}
	return members
}

// startWithNames reports whether there are several rows, and each starts with
// something that is no vertex.
func (c *reading) startWithNames(rows [][]string) bool {
	count := 0
	for _, row := range rows {
		if len(row) == 1 || len(row) > 1 && c.isVertex(row[0]) {
			return false
		}
		count += min(len(row), 1)
	}
	return count > 1
}

// withEveryBearer puts all the vertices that bear a label in the place of that
// label. A gene set can say no more than the gene, of which a network may hold
// several products.
func (c *reading) withEveryBearer(members []member) (all []member) {
	shared, example := 0, ""
	for _, m := range members {
		_, err := c.data.Find(m.text)
		several, ok := errors.AsType[*loaders.NameError](err)
		if !ok || len(several.Matches) == 0 {
			all = append(all, m)
			continue
		}
		shared, example = shared+1, m.text
		for _, m.text = range several.Matches {
			all = append(all, m)
		}
	}
	if shared > 0 {
		c.warn("%s: %d of its names, such as %.80q, fit several vertices, and stand for all of them", c.name, shared, example)
	}
	return all
}

// collect finds the members' vertices, and groups them in the order in which
// the file first names each cluster.
func (c *reading) collect(members []member) error {
	places := map[string]int{}
	var skipped []member
	for _, m := range members {
		v, err := c.data.Find(m.text)
		switch {
		case err == nil:
		case c.isVertex(m.text):
			return c.errorAt(m.line, "%v", err)
		case c.skipUnknown:
			skipped = append(skipped, m)
			continue
		default:
			return c.errorAt(m.line, "%v; the file was read as %s, and --skip-unknown leaves such names out", err, c.Form)
		}
		place, met := places[m.cluster]
		if !met {
			place = len(c.Clusters)
			places[m.cluster], c.Clusters = place, append(c.Clusters, Cluster{Name: m.cluster})
		}
		c.Clusters[place].Members = append(c.Clusters[place].Members, v)
	}
	if len(c.Clusters) == 0 {
		return fmt.Errorf("%s: it puts no vertex of the graph in a cluster", c.name)
	} else if len(skipped) > 0 {
		c.warn("%s: left out %d of the %d names, which the graph lacks; the first is %.80q at line %d", c.name, len(skipped), len(members), skipped[0].text, skipped[0].number)
	}
	for i := range c.Clusters {
		slices.Sort(c.Clusters[i].Members)
		c.Clusters[i].Members = slices.Compact(c.Clusters[i].Members)
	}
	return nil
}
