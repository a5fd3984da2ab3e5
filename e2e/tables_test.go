package e2e

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// dipOutput returns the output of the PPI job on DIP's eight species. Several
// tests share it: the job runs once, as a finished batch is not run again.
func dipOutput(t *testing.T) string {
	t.Helper()
	out := filepath.Join(scratch, "dip-out")
	cli(t, "run", "../jobs/ppi.yaml", "--input", publicData(t, "dip"), "--output", out, "--batch", "dip")
	return out
}

// tableColumns is a promise: a column may be added, but never changed or removed.
var tableColumns = map[string]string{
	"graphs": "dataset VARCHAR, source VARCHAR, format VARCHAR, sha256 VARCHAR, weighted BOOLEAN, input_vertices BIGINT, " +
		"input_edges BIGINT, self_loops BIGINT, duplicate_edges BIGINT, components BIGINT, vertices BIGINT, edges BIGINT, load_seconds DOUBLE",
	"runs": "run_id VARCHAR, dataset VARCHAR, solver VARCHAR, algorithm VARCHAR, run BIGINT, seed BIGINT, params VARCHAR, min_share DOUBLE, " +
		"conductance DOUBLE, cut DOUBLE, volume DOUBLE, size BIGINT, lower_bound DOUBLE, optimal BOOLEAN, is_best BOOLEAN, stop_reason VARCHAR, " +
		"evaluations BIGINT, seconds DOUBLE, seconds_to_best DOUBLE, started_at TIMESTAMP WITH TIME ZONE, version VARCHAR, " +
		"pieces BIGINT, weights_rounded BOOLEAN, reused_from VARCHAR, certificate VARCHAR",
	"assignments": "run_id VARCHAR, dataset VARCHAR, vertex VARCHAR, label VARCHAR, side BIGINT, degree DOUBLE, cut_degree DOUBLE",
	"cut_edges":   "run_id VARCHAR, dataset VARCHAR, source VARCHAR, target VARCHAR, weight DOUBLE",
	"traces":      "run_id VARCHAR, dataset VARCHAR, seconds DOUBLE, evaluations BIGINT, conductance DOUBLE",
	"modules": "module_id VARCHAR, dataset VARCHAR, search VARCHAR, rank BIGINT, score DOUBLE, conductance DOUBLE, cut DOUBLE, " +
		"volume DOUBLE, size BIGINT, density DOUBLE, around VARCHAR, reused_from VARCHAR",
	"module_members": "module_id VARCHAR, dataset VARCHAR, vertex VARCHAR, label VARCHAR, degree DOUBLE, cut_degree DOUBLE",
	"profile":        "dataset VARCHAR, size BIGINT, conductance DOUBLE, cut DOUBLE, volume DOUBLE, reused_from VARCHAR",
	"outcomes": "dataset VARCHAR, status VARCHAR, error VARCHAR, warnings VARCHAR[], " +
		"batch_started_at TIMESTAMP WITH TIME ZONE, finished_at TIMESTAMP WITH TIME ZONE",
}

func TestTablesHaveTheirTypes(t *testing.T) {
	dir := t.TempDir()
	out := dir + "/out"
	writeFile(t, dir+"/g.txt", readFile(t, "../jobs/data/ppi/synthetic-small.txt"))
	cli(t, "run", writeFile(t, dir+"/job.yaml", `{output: out, datasets: [{match: g.txt}],
solvers: [{algorithm: sts-ama, max_evaluations: 2000}], modules: [{name: m}], profile: {max_evaluations: 2000}}`))
	d := openDuckDB(t)
	manual := readFile(t, "../docs/tables.md")
	for table, columns := range tableColumns {
		d.exec("CREATE VIEW " + table + " AS FROM " + sqlString(out+"/"+table+"/*/*/*.parquet"))
		d.expect("SELECT string_agg(column_name || ' ' || column_type, ', ') FROM (DESCRIBE "+table+")", columns+", batch VARCHAR, job VARCHAR")
		d.expect("SELECT count(*), min(decode(value)) FROM parquet_kv_metadata("+sqlString(out+"/"+table+"/*/*/*")+") WHERE decode(key) = 'pipeline.schema_version'", "1|1")
		for column := range strings.SplitSeq(columns, ", ") {
			if name, _, _ := strings.Cut(column, " "); !strings.Contains(manual, "`"+name+"`") {
				t.Errorf("docs/tables.md does not mention %s.%s", table, name)
			}
		}
	}
	d.expect("SELECT count(*) FILTER (side = 0) > 0, count(*) FILTER (label IS NULL) > 0, count(*) FILTER (side IS NULL) FROM assignments", "true|true|0")
	d.expect("SELECT DISTINCT params->>'population', lower_bound, optimal FROM runs WHERE solver = 'sts-ama'", "100|NULL|false")
	if got := d.text("SELECT started_at FROM runs LIMIT 1"); !strings.HasSuffix(got, "UTC") {
		t.Errorf("started_at scans as %s", got)
	}
}

func TestSQLRecountsEachDIPCut(t *testing.T) {
	d := openTables(t, dipOutput(t))
	d.expect("SELECT count(*) = count(DISTINCT run_id), count(DISTINCT dataset), count(*) FILTER (is_best) FROM runs", "true|8|24")
	d.expect(`
		WITH sides AS (
			SELECT run_id, count(*) AS n, sum(degree) AS total, sum(side) AS members, sum(side * degree) AS small, sum(cut_degree) AS ends
			FROM assignments GROUP BY run_id
		), crossing AS (
			SELECT e.run_id, sum(weight) AS weight
			FROM cut_edges AS e
			JOIN assignments AS s ON (s.run_id, s.vertex, s.side) = (e.run_id, e.source, 1)
			JOIN assignments AS t ON (t.run_id, t.vertex, t.side) = (e.run_id, e.target, 0)
			GROUP BY e.run_id
		)
		SELECT count(*), count(*) FILTER (
			is_best AND cut = weight AND ends = 2 * cut AND volume = small AND size = members AND conductance = weight / small
			AND n = vertices AND total = 2 * edges AND small <= edges AND small >= min_share * total)
		FROM runs JOIN graphs USING (job, batch, dataset) JOIN sides USING (run_id) JOIN crossing USING (run_id)`, "24|24")
	d.expect("SELECT (SELECT sum(weight) FROM cut_edges) = (SELECT sum(cut) FROM runs WHERE is_best)", "true")
	d.expect(`SELECT count(*) FROM runs FULL JOIN (SELECT run_id, min(conductance) AS last FROM traces GROUP BY run_id) USING (run_id)
		WHERE last IS DISTINCT FROM conductance`, "0")
}

func TestSQLRecountsEachDIPModule(t *testing.T) {
	openViews(t, dipOutput(t)).expect(`
		SELECT count(*) > 500, bool_and(coalesce(size = n AND volume = degrees AND cut = leaving AND abs(density - (degrees - leaving) / n / (n - 1)) < 1e-12, false))
		FROM modules FULL JOIN (
			SELECT module_id, count(DISTINCT vertex) AS n, sum(degree) AS degrees, sum(cut_degree) AS leaving FROM module_members GROUP BY module_id
		) USING (module_id)`, "true|true")
}

func TestPyarrowReadsBothFormatsAlike(t *testing.T) {
	// The path's 20,001 vertices fill more than one record batch, and the
	// triangle has no even cut, so that some tables are empty.
	dir := t.TempDir()
	var path strings.Builder
	for v := range 20000 {
		fmt.Fprintf(&path, "é%d é%d\n", v, v+1)
	}
	writeFile(t, dir+"/in/path.txt", path.String())
	writeFile(t, dir+"/in/triangle.txt", "a b\nb c\nc a\n")
	writeFile(t, dir+"/in/lesmis.gml", readFile(t, "../jobs/data/newman/lesmis.gml"))
	cli(t, "run", writeFile(t, dir+"/job.yaml", `{input: in, output: out, formats: [parquet, arrow], datasets: [{match: "*"}],
solvers: [{min_share: 0.4, time_limit: 500ms}], modules: [{name: m}], profile: {max_evaluations: 2000}}`))
	got := succeed(t, python(t, "testdata/compare_formats.py", dir+"/out"))
	d, want := openViews(t, dir+"/out"), ""
	for _, table := range slices.Sorted(maps.Keys(tableColumns)) {
		want += table + " " + d.text("SELECT count(*) FROM "+table) + "\n"
	}
	if got != want {
		t.Errorf("pyarrow counts\n%sbut DuckDB counts\n%s", got, want)
	}
	d.expect("SELECT count(*) FROM assignments", "20078")
	d.expect("SELECT conductance, cut, volume, size, is_best FROM runs WHERE dataset = 'triangle'", "NULL|NULL|NULL|NULL|false")
}
