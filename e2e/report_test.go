package e2e

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func sortedLines(text string) string {
	return strings.Join(slices.Sorted(strings.SplitSeq(text, "\n")), "\n")
}

// expectList checks that a list has all of these rows, or some and says how many.
func (b tab) expectList(list, rows string) {
	b.t.Helper()
	listed, note := b.cells(list+" tbody tr"), b.lines(list+" .partial", "e.textContent.replaceAll(',', '')")
	if note == "" {
		b.expect(list, sortedLines(listed), sortedLines(rows))
		return
	}
	all, some := strings.Split(sortedLines(rows), "\n"), strings.Split(listed, "\n")
	for _, row := range some {
		if _, found := slices.BinarySearch(all, row); !found {
			b.t.Fatalf("%s has the row %q, which the tables lack", list, row)
		}
	}
	if want := fmt.Sprintf(" %d of %d", len(some), len(all)); !strings.Contains(note, want) {
		b.t.Errorf("%s says %q, want%s", list, note, want)
	}
}

// expectLegibleOnAPhone checks that the page fits a narrow screen, and that
// each drawing has labels of a readable size that keep clear of one another.
func (b tab) expectLegibleOnAPhone() {
	b.t.Helper()
	b.do(chromedp.EmulateViewport(340, 700))
	b.eval("dispatchEvent(new Event('resize'))") // the browser's own comes with the next frame
	b.expect("width on a phone", b.eval("document.documentElement.scrollWidth <= 340"), "true")
	b.expect("faults in labels", b.eval(`[...document.querySelectorAll('.drawing, .module')].filter(svg => svg.checkVisibility()).flatMap(svg => {
		const texts = [...svg.querySelectorAll('text')].filter(e => e.getBoundingClientRect().width > 0);
		const overlap = (a, b) => a.left + 3 < b.right && b.left + 3 < a.right && a.top + 4 < b.bottom && b.top + 4 < a.bottom;
		return texts.length ? texts.filter(e => parseFloat(getComputedStyle(e).fontSize) * e.getScreenCTM().a < 11 ||
			texts.some(other => other !== e && overlap(e.getBoundingClientRect(), other.getBoundingClientRect()))).map(e => e.textContent) : ['none'];
	})`), "")
}

func TestReportOfDIP(t *testing.T) {
	out := dipOutput(t)
	b, d := openReport(t, out), openViews(t, out)
	d.exec(`CREATE MACRO ratio(x) AS printf('%.' || (5 - floor(log10(x)))::INT || 'f', x); CREATE MACRO whole(x) AS format('{:,}', x::BIGINT);
		CREATE MACRO shown(vertex, label) AS concat_ws(' ', label, vertex)`)

	b.expect("summary", b.lines(".summary tbody tr", "[e.parentNode.querySelector('a').textContent, !!e.querySelector('.proven'), ...[...e.querySelectorAll('.n')].map(n => n.textContent.trim())].join('|')"),
		d.text(`SELECT concat_ws('|', dataset, optimal, ratio(conductance), whole(size), whole(cut), if(min_share = 0, whole(vertices) || '|' || whole(edges), NULL))
			FROM best_cuts JOIN graphs USING (dataset) ORDER BY dataset, min_share`))
	b.expect("gaps", b.lines(".summary .proof", "e.textContent.match(/optimal|gap [\\d.]+%/)?.[0] ?? '-'"), d.text("SELECT proof FROM best_cuts ORDER BY dataset, min_share"))
	b.expect("modules", b.lines(".overview tbody tr", "[...e.querySelectorAll('.n')].map(n => n.textContent.trim()).join('|')"),
		d.text(`SELECT whole(count(DISTINCT module_id)), whole(count(DISTINCT vertex)), whole(min(input_vertices) - count(DISTINCT vertex))
			FROM graphs LEFT JOIN module_members USING (dataset) GROUP BY dataset ORDER BY dataset`))
	b.expect("solvers", sortedLines(b.lines(".solvers tbody tr", "[e.closest('section').querySelector('h2'), e.cells[0].childNodes[1], ...[...e.cells].slice(1, 4)].map(n => n.textContent.trim()).join('|')")),
		sortedLines(d.text("SELECT dataset, solver, ratio(minimum), ratio(mean), successes || ' / ' || runs FROM ("+strings.TrimSuffix(readFile(t, "../jobs/sql/paper_table.sql"), ";\n")+")")))
	b.expect("plots", b.lines("img", "e.naturalWidth > 0"), d.text("SELECT true FROM graphs"))

	for run := range strings.SplitSeq(b.lines(".cut", "e.dataset.run"), "\n") {
		cut := fmt.Sprintf(".cut[data-run=%q] ", run)
		b.expectList(cut+".members", d.text("SELECT shown(vertex, label), whole(degree), whole(cut_degree) FROM assignments WHERE run_id = ? AND side = 1", run))
		b.expectList(cut+".edges", d.text(`
			SELECT shown(s.vertex, s.label), shown(t.vertex, t.label) FROM cut_edges AS e JOIN assignments AS s USING (run_id) JOIN assignments AS t USING (run_id)
			WHERE run_id = ? AND s.vertex = e.source AND t.vertex = e.target`, run))
		b.expect(run+" drawing", b.eval("document.querySelector(`"+cut+".drawing .crossing`) !== null"), "true")
	}

	t.Run("search and paging by keyboard", func(t *testing.T) {
		b := tab{t, b.ctx}
		run := d.text("SELECT run_id FROM best_cuts WHERE dataset LIKE 'Hsapi%' AND min_share > 0")
		cut := fmt.Sprintf(".cut[data-run=%q] ", run)
		visible := cut + ".members tbody tr:not([hidden])"
		b.do(chromedp.Focus(cut+".members button"), chromedp.KeyEvent(kb.Enter))
		b.expect("rows after Show more", b.eval("document.querySelectorAll(`"+visible+"`).length"), "107")
		// A protein far down the list, whose accession no other shares.
		protein := d.rows(`SELECT vertex, label FROM assignments WHERE run_id = ? AND side = 1
			QUALIFY length(label) = 6 AND count(*) OVER (PARTITION BY label[:6]) = 1
			ORDER BY cut_degree DESC, degree DESC, vertex LIMIT 1 OFFSET 200`, run)[0]
		b.do(chromedp.SendKeys(cut+"input", strings.ToLower(protein[1])))
		b.expect("matches", b.lines(visible+" small", "e.textContent"), protein[0])
		b.expect("link", b.lines(visible+" a", "e.href"), "https://www.uniprot.org/uniprotkb/"+protein[1])
		b.do(chromedp.SendKeys(cut+"input", "?"))
		b.expect("no matches", b.cells(visible), "")
	})

	b.expectLegibleOnAPhone()
}

func TestNamesStayText(t *testing.T) {
	names := []string{`<script>alert(1)</script>`, `</script>`, `"><img src=x onerror=alert(1)>`, "\x1b]0;title\x1b\\\u009b2J\u202e"}
	csv := "source,target\n"
	edge := func(u, v string) {
		csv += `"` + strings.ReplaceAll(u, `"`, `""`) + `","` + strings.ReplaceAll(v, `"`, `""`) + "\"\n"
	}
	for _, clique := range [][]string{names, {"a", "b", "c", "d", "e"}} {
		for i, u := range clique {
			for _, v := range clique[:i] {
				edge(u, v)
			}
		}
	}
	edge(names[2], "a")
	dir := t.TempDir()
	graph := writeFile(t, dir+"/in/<b>\x1b[31m.csv", csv)
	writeFile(t, dir+"/in/<i>\x1b[31m.txt", "")
	job := writeFile(t, dir+"/job.yaml", `{input: in, output: out, datasets: [{match: "*"}], modules: [{name: m}]}`)
	for _, args := range [][]string{
		{"run", job}, {"solve", graph}, {"solve", graph, "--json"}, {"inspect", graph}, {"report", dir + "/out", "-o", "-"},
		{"score", graph, writeFile(t, dir+"/cut", "?"+names[3])}, {"verify", dir + "/out", "--input", dir + "/gone"},
	} {
		got := execute(t, command(t, args...))
		acts := func(r rune) bool { return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) }
		if got.code == 2 || strings.ContainsFunc(got.stdout+got.stderr, acts) {
			t.Errorf("%s exits %d and prints %.1000q", args[0], got.code, got.stdout+got.stderr)
		}
	}

	cli(t, "inspect", graph) // the names were read, not refused

	b := openReport(t, dir+"/out")
	want := sortedLines(regexp.MustCompile("[\x1b\u009b\u202e]").ReplaceAllString(strings.Join(names, "\n"), "\ufffd"))
	b.expect("members", sortedLines(b.lines(".members td:first-child", "e.textContent")), want)
	b.expect("drawing", sortedLines(b.lines(".side1 title", "e.textContent")), want)
	b.expect("edges", b.cells(".edges tbody tr"), names[2]+"|a")
	b.expect("elements", b.lines("script, img, b, .failure i", "e.tagName"), "SCRIPT\nSCRIPT")
	b.do(chromedp.SendKeys(".cut input", "<img"))
	b.expect("search", b.lines(".members tbody tr:not([hidden]) td:first-child, .found", "e.textContent"), names[2]+"\n"+names[2])
	b.do(chromedp.SendKeys(".modules input", "<img"))
	b.expect("module", sortedLines(b.lines(".inside td:first-child", "e.textContent")), want)
	b.expect("module's drawing", sortedLines(b.lines(".member title", "e.textContent")), want)
	b.expect("elements after a search", b.lines("script, img, b", "e.tagName"), "SCRIPT\nSCRIPT")
}
