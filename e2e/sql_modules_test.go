package e2e

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestQueriesOnModules(t *testing.T) {
	dir := t.TempDir()
	job := writeFile(t, dir+"/job.yaml", `{name: j, output: out, datasets: [{match: g.txt}], solvers: [], modules: [{name: m}]}`)
	writeFile(t, dir+"/g.txt", cliques("abcd", "efgh", "ijklm", "nopq", "rstu"))
	cli(t, "run", job, "--batch", "1")
	writeFile(t, dir+"/g.txt", cliques("abcd", "efghz", "ijkl", "nopy", "vwx"))
	cli(t, "run", job, "--batch", "2")

	d := openViews(t, dir+"/out")
	d.expect("SELECT change, earlier_size, later_size, joined, departed FROM "+worked(t, "module_changes.sql"),
		"changed|4|4|[y]|[q]\ngone|4|NULL|[]|[r s t u]\ngrown|4|5|[z]|[]\nnew|NULL|3|[v w x]|[]\nshrunk|5|4|[]|[m]")
	d.expect("SELECT list(rank), list_sort(list(members[1])) FROM "+worked(t, "top_modules.sql"), "[1 2 3 4 5]|[a e i n v]")
	if _, err := d.tryRows("FROM " + worked(t, "modules_of.sql")); err == nil || !strings.Contains(err.Error(), "SET VARIABLE protein") {
		t.Errorf("without a protein, got the error %v", err)
	}
	d.exec("SET VARIABLE protein = 'F'")
	d.expect("SELECT search, members, stale FROM "+worked(t, "modules_of.sql"), "m|[e f g h z]|false")
}

func TestEnrichmentAgreesWithScipy(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir+"/g.txt.gz", readFile(t, "../jobs/data/ppi/synthetic-medium.txt.gz"))
	cli(t, "run", writeFile(t, dir+"/job.yaml", `{output: out, datasets: [{match: g.txt.gz}], solvers: [{max_evaluations: 1000}], modules: [{name: m}]}`))
	d := openViews(t, dir+"/out")
	modules := d.rows("SELECT string_agg(coalesce(label, vertex), ' ' ORDER BY vertex), min(rank) FROM module_members JOIN modules USING (module_id) GROUP BY module_id ORDER BY 2")
	names := strings.Fields(d.text("SELECT coalesce(label, vertex) FROM assignments UNION SELECT coalesce(label, vertex) FROM module_members ORDER BY 1"))

	// Sets hold part of a module and some other names, in lower case, repeated or unknown.
	random, gmt := rand.New(rand.NewPCG(1, 1)), "\ufeffforeign\tno member is in the network\tx\ty\r\n"
	for i := range 60 {
		members := strings.Fields(modules[random.IntN(len(modules))][0])
		members = append(members[:random.IntN(len(members)+1)], "unknown", "")
		for range random.IntN(40) {
			members = append(members, strings.ToLower(names[random.IntN(len(names))]))
		}
		gmt += fmt.Sprintf("set %d\t\"it's\", set %d\t%s\r\n", i, i, strings.Join(members, "\t"))
	}
	d.exec("SET VARIABLE gmt = " + sqlString(writeFile(t, dir+"/sets.gmt", gmt)))
	var lines string
	for _, module := range modules {
		lines += module[0] + "\n"
	}
	writeFile(t, dir+"/modules.txt", lines)
	for _, extra := range []string{"", "\nUNKNOWN\nanother"} {
		background := writeFile(t, dir+"/background.txt", strings.Join(names, "\n")+extra)
		if extra != "" {
			d.exec("SET VARIABLE background = " + sqlString(background))
		}
		writeFile(t, dir+"/scipy.csv", succeed(t, python(t, "testdata/enrichment.py", dir+"/modules.txt", dir+"/sets.gmt", background)))
		d.expect(`SELECT count(*) > 100, count(*) FILTER (q < 0.01) > 5,
				count(*) FILTER (NOT coalesce(overlap = k AND abs(p_value / p - 1) < 1e-9 AND abs(q_value / q - 1) < 1e-9, false))
			FROM `+worked(t, "enrichment.sql")+" FULL JOIN read_csv("+sqlString(dir+"/scipy.csv")+") USING (rank, known_set)", "true|true|0")
	}
	d.exec("SET VARIABLE gmt = " + sqlString(dir+"/mistyped.gmt"))
	if _, err := d.tryRows("FROM " + worked(t, "enrichment.sql")); err == nil || !strings.Contains(err.Error(), "mistyped.gmt") {
		t.Errorf("with a missing file, got the error %v", err)
	}
}
