package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// ringOfCliques returns the output of a job that finds modules and no cut. The
// graph is a ring of cliques of 4 to 9 vertices; vertex cIvJ has the label GèneI-J.
func ringOfCliques(tb testing.TB, cliques int) string {
	tb.Helper()
	var edges, labels strings.Builder
	for c := range cliques {
		for v := range 4 + c%6 {
			for u := range v {
				fmt.Fprintf(&edges, "c%dv%d c%dv%d\n", c, u, c, v)
			}
			fmt.Fprintf(&labels, "c%dv%d\tGène%d-%d\n", c, v, c, v)
		}
		fmt.Fprintf(&edges, "c%dv0 c%dv1\n", c, (c+1)%cliques)
	}
	dir := tb.TempDir()
	writeFile(tb, dir+"/ring.txt", edges.String())
	writeFile(tb, dir+"/labels.tsv", labels.String())
	cli(tb, "run", writeFile(tb, dir+"/job.yaml", `{output: out, datasets: [{match: ring.txt, labels: labels.tsv}], solvers: [], modules: [{name: all}]}`))
	return dir + "/out"
}

func TestReportOfFiveThousandModules(t *testing.T) {
	out := ringOfCliques(t, 5000)
	b, d := openReport(t, out), openViews(t, out)
	search := func(query string) {
		b.eval("document.querySelector('.modules input').value = ''")
		b.do(chromedp.SendKeys(".modules input", query))
	}
	ranks := func() string { return b.lines(".ranking tbody button", "e.textContent.replace(',', '')") }
	expectPicked := func(rank string) {
		t.Helper()
		from := " FROM module_members JOIN modules USING (module_id) WHERE rank = " + rank
		b.expect("members", sortedLines(b.cells(".inside tbody tr")), sortedLines(d.text("SELECT label || ' ' || vertex, degree, cut_degree"+from)))
		b.expect("lines within, and to the neighbours", b.lines(".module .inner, .module .outer", "e.getAttribute('d').split('M').length - 1"),
			d.text("SELECT sum(cut_degree) || chr(10) || (sum(degree - cut_degree) / 2)::INT FROM (SELECT degree, cut_degree::INT AS cut_degree"+from+")"))
	}

	b.expect("headings", b.lines("h2, h3", "e.textContent"), "Modules\nring\nModules: all")
	b.expect("count", b.lines(".modules .finding strong", "e.textContent"), "5,000 modules")
	b.expect("first rows", ranks(), d.text("SELECT rank FROM modules ORDER BY score, rank LIMIT 50"))
	b.expect("few elements", b.eval("document.querySelectorAll('*').length < 1000"), "true")
	expectPicked("1")

	b.do(chromedp.Focus(".more"), chromedp.KeyEvent(kb.Enter), chromedp.KeyEvent(kb.Enter))
	b.expect("rows after Show more", b.lines(".ranking [role=status]", "e.textContent"), "150 of 5,000")
	expectPicked("51")

	rankOf := func(vertex string) string {
		return d.text("SELECT rank FROM module_members JOIN modules USING (module_id) WHERE vertex = ?", vertex)
	}
	for _, c := range [][2]string{{"C4998V2", rankOf("c4998v2")}, {"gene4321-3", rankOf("c4321v3")}, {"c12v1, c17v2", rankOf("c17v2") + "\n" + rankOf("c12v1")}} {
		query, want := c[0], c[1]
		search(query)
		b.expect("modules of "+query, ranks(), want)
		expectPicked(strings.Fields(want)[0])
	}
	b.expect("marked", b.lines(".module .found", "e.textContent"), "Gène17-2 c17v2")
	b.expectLegibleOnAPhone()

	search("absent")
	b.expect("no match", b.lines(".ranking [role=status], .ranking tbody tr, .modules figure:not([hidden])", "e.textContent"), "No module here has such a vertex")
}
