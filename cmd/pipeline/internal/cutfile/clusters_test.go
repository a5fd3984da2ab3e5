package cutfile

import (
	"strings"
	"testing"
)

const lettered = "a b\nb c\nc d\nd e\np q\n"

func TestReadClusterings(t *testing.T) {
	for _, c := range []struct {
		graph, name, file string
		options           Options
		form, clusters    string
	}{
		{graph: lettered, file: "a\tb\tc\nP\tq\ne\n", form: Clusters, clusters: "1=abc 2=pq 3=e"},
		{graph: lettered, file: "a b c\r\n\r\n# overlap\r\nc d e\r\n", form: Clusters, clusters: "1=abc 2=cde"},
		{graph: lettered, file: "a,b,\nc,d,e\n", form: Clusters, clusters: "1=ab 2=cde"},
		{graph: lettered, file: "a b\nc d\n", form: Clusters, clusters: "1=ab 2=cd"},
		{graph: lettered, file: "Cluster1: a b\nCluster2: c d e\n", form: Clusters, clusters: "Cluster1=ab Cluster2=cde"},
		{graph: lettered, name: "sets.gmt", file: "s\tna\ta\tb\nt\tof b\tc\td\n", form: Clusters, clusters: "s=ab t=cd"},
		{graph: labelled, name: "sets.gmt", file: "s\tna\tZoë\ttwin\n", form: Clusters, clusters: "s=123"},
		{graph: lettered, file: "a zz b\nyy xx\n", options: Options{SkipUnknown: true}, form: Clusters, clusters: "1=ab"},
		{graph: lettered, file: "a 1\nb 1\nc 2\nb 2\n", form: Table, clusters: "1=ab 2=bc"},
		{graph: lettered, file: "a 1.0\nb 1\nc NaN\nd 2\ne 2\n", form: Table, clusters: "1=ab 2=de"},
		{graph: lettered, file: "a b c\na d e\n", form: Clusters, clusters: "1=abc 2=ade"},
		{graph: lettered, file: "red\ta\nred\tb\nblue\tp\n", form: Table, clusters: "red=ab blue=p"},
		{graph: lettered, file: "Results;\n\nProtein;Set\na;7\nb;7\nc;NA\n", form: Table, clusters: "7=ab"},
		{graph: lettered, file: "Id,Label,modularity_class\na,,0\nb,,1\nc,,\n", form: Table, clusters: "0=a 1=b"},
		{graph: lettered, file: "\"membership\"\n\"a\" 1\n\"b\" 1\n", form: Table, clusters: "1=ab"},
		{graph: lettered, file: "Cluster,Size,Density,Members\n1,2,1.0,\"a b\"\n2,3,0.7,\"c d e\"\n", form: Table, clusters: "1=ab 2=cde"},
		{graph: numbered, file: "4 1 3\n2 0 8\n", form: Clusters, clusters: "1=413 2=820"},
		{graph: numbered, file: "0 0\n1 0\n2 1\n3 1\n", form: Table, clusters: "0=10 1=32"},
		{graph: numbered, file: "0 4\n0 1\n1 2\n1 3\n", form: Table, clusters: "0=41 1=32"},
		{graph: numbered, file: ",node,community\n0,8,1\n1,9,1\n2,4,0\n", form: Table, clusters: "1=89 0=4"},
		{graph: numbered, file: "# node_id module flow\n4 1 0.3\n1 1 0.2\n3 2 0.1\n2 2 0.05\n", form: Table, clusters: "1=41 2=32"},
		{graph: numbered, file: "4 1\n3 2\n", options: Options{Form: Table}, form: Table, clusters: "1=4 2=3"},
		{graph: numbered, file: "4 1\n3 1\n", options: Options{Form: Clusters}, form: Clusters, clusters: "1=41 2=13"},
		{graph: numbered, file: "0\n0\n1\n1\n2\n2\n2\n", options: Options{Form: Membership}, form: Membership, clusters: "0=89 1=41 2=320"},
	} {
		if c.options.Form == "" {
			c.options.Form = Auto
		}
		d := load(t, c.graph)
		p, err := Read(t.Context(), strings.NewReader(c.file), c.name, c.options, d)
		var got []string
		for _, cluster := range p.Clusters {
			text := cluster.Name + "="
			for _, v := range cluster.Members {
				text += d.Whole().Name(v)
			}
			got = append(got, text)
		}
		if err != nil || p.Form != c.form || strings.Join(got, " ") != c.clusters || c.options.SkipUnknown != strings.Contains(strings.Join(p.Warnings, ""), "left out 2 of the 4") {
			t.Errorf("%q: got %s %v, warnings %q, error %v; want %s %s", c.file, p.Form, got, p.Warnings, err, c.form, c.clusters)
		}
	}
}

func TestReadRefusesClusterings(t *testing.T) {
	for _, c := range []struct{ graph, file, want string }{
		{lettered, "a b c\nd ee\n", `cut:2: the graph has no vertex "ee"; the nearest: "e"`},
		{lettered, "node,cluster\na,1\nzz,1\n", `cut:3: the graph has no vertex "zz"`},
		{lettered, "zz 1\na 1\nb 1\nc 2\n", `cut:1: the graph has no vertex "zz"`},
		{lettered, "xx yy zz\na b c\n", `cut:1: the graph has no vertex "xx`},
		{labelled, "0 twin\n", "several vertices"},
		{labelled, "1 Zoë 2\n", "list identifiers only"},
	} {
		if _, err := Read(t.Context(), strings.NewReader(c.file), "cut", Options{Form: Auto}, load(t, c.graph)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got error %v, want %q", c.file, err, c.want)
		}
	}
}
