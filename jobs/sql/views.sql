-- DuckDB views over a job's output, which the other queries in this folder build on:
--
--   duckdb -init jobs/sql/views.sql
--   .read jobs/sql/best_cuts.sql
--
-- They read the folder "out". For another folder, or a bucket, first run
--
--   SET VARIABLE output = 's3://bucket/cuts';

CREATE OR REPLACE MACRO pipeline_path(path) AS coalesce(getvariable('output'), 'out') || '/' || path;

-- Without hive_types, a batch named 2026-01-31 would arrive as a date, and job 007 as the number 7.
CREATE OR REPLACE MACRO pipeline_table(name) AS TABLE
FROM read_parquet(
    pipeline_path(name || '/*/*/*.parquet'),
    hive_partitioning = true, hive_types = {'job': 'VARCHAR', 'batch': 'VARCHAR'}, union_by_name = true
);

-- An output has only the tables that its jobs asked for, and DuckDB refuses to read no files. So a
-- missing table is read as no rows of one that is there, and each view declares its own columns.
SET VARIABLE pipeline_tables = (
    SELECT list(DISTINCT parse_path(file)[-4]) FROM glob(pipeline_path('*/job=*/batch=*/*.parquet'))
);
CREATE OR REPLACE MACRO pipeline_has(name) AS list_contains(getvariable('pipeline_tables'), name);
CREATE OR REPLACE MACRO pipeline_rows(name) AS TABLE
FROM pipeline_table(CASE WHEN pipeline_has(name) THEN name ELSE coalesce(list_min(getvariable('pipeline_tables')), 'graphs') END)
WHERE pipeline_has(name);

CREATE OR REPLACE MACRO pipeline_declared(name, columns) AS TABLE
SELECT COLUMNS(json_keys(columns))
FROM (SELECT unnest(from_json('{}', columns)) WHERE false UNION ALL BY NAME FROM pipeline_rows(name));

CREATE OR REPLACE VIEW graphs AS FROM pipeline_declared('graphs', '{
    "dataset": "VARCHAR", "source": "VARCHAR", "format": "VARCHAR", "sha256": "VARCHAR", "weighted": "BOOLEAN",
    "input_vertices": "BIGINT", "input_edges": "BIGINT", "self_loops": "BIGINT", "duplicate_edges": "BIGINT",
    "components": "BIGINT", "vertices": "BIGINT", "edges": "BIGINT", "load_seconds": "DOUBLE", "batch": "VARCHAR",
    "job": "VARCHAR"}');
CREATE OR REPLACE VIEW runs AS FROM pipeline_declared('runs', '{
    "run_id": "VARCHAR", "dataset": "VARCHAR", "solver": "VARCHAR", "algorithm": "VARCHAR", "run": "BIGINT",
    "seed": "BIGINT", "params": "VARCHAR", "min_share": "DOUBLE", "conductance": "DOUBLE", "cut": "DOUBLE",
    "volume": "DOUBLE", "size": "BIGINT", "lower_bound": "DOUBLE", "optimal": "BOOLEAN", "is_best": "BOOLEAN",
    "stop_reason": "VARCHAR", "evaluations": "BIGINT", "seconds": "DOUBLE", "seconds_to_best": "DOUBLE",
    "started_at": "TIMESTAMPTZ", "version": "VARCHAR", "batch": "VARCHAR", "job": "VARCHAR", "pieces": "BIGINT",
    "weights_rounded": "BOOLEAN", "reused_from": "VARCHAR", "certificate": "VARCHAR"}');
CREATE OR REPLACE VIEW assignments AS FROM pipeline_declared('assignments', '{
    "run_id": "VARCHAR", "dataset": "VARCHAR", "vertex": "VARCHAR", "label": "VARCHAR", "side": "BIGINT",
    "degree": "DOUBLE", "cut_degree": "DOUBLE", "batch": "VARCHAR", "job": "VARCHAR"}');
CREATE OR REPLACE VIEW cut_edges AS FROM pipeline_declared('cut_edges', '{
    "run_id": "VARCHAR", "dataset": "VARCHAR", "source": "VARCHAR", "target": "VARCHAR", "weight": "DOUBLE",
    "batch": "VARCHAR", "job": "VARCHAR"}');
CREATE OR REPLACE VIEW traces AS FROM pipeline_declared('traces', '{
    "run_id": "VARCHAR", "dataset": "VARCHAR", "seconds": "DOUBLE", "evaluations": "BIGINT", "conductance": "DOUBLE",
    "batch": "VARCHAR", "job": "VARCHAR"}');
CREATE OR REPLACE VIEW modules AS FROM pipeline_declared('modules', '{
    "module_id": "VARCHAR", "dataset": "VARCHAR", "search": "VARCHAR", "rank": "BIGINT", "score": "DOUBLE",
    "conductance": "DOUBLE", "cut": "DOUBLE", "volume": "DOUBLE", "size": "BIGINT", "density": "DOUBLE",
    "around": "VARCHAR", "reused_from": "VARCHAR", "batch": "VARCHAR", "job": "VARCHAR"}');
CREATE OR REPLACE VIEW module_members AS FROM pipeline_declared('module_members', '{
    "module_id": "VARCHAR", "dataset": "VARCHAR", "vertex": "VARCHAR", "label": "VARCHAR", "degree": "DOUBLE",
    "cut_degree": "DOUBLE", "batch": "VARCHAR", "job": "VARCHAR"}');
CREATE OR REPLACE VIEW profile AS FROM pipeline_declared('profile', '{
    "dataset": "VARCHAR", "size": "BIGINT", "conductance": "DOUBLE", "cut": "DOUBLE", "volume": "DOUBLE",
    "reused_from": "VARCHAR", "batch": "VARCHAR", "job": "VARCHAR"}');
CREATE OR REPLACE VIEW pipeline_outcomes AS FROM pipeline_declared('outcomes', '{
    "dataset": "VARCHAR", "status": "VARCHAR", "error": "VARCHAR", "warnings": "VARCHAR[]",
    "batch_started_at": "TIMESTAMPTZ", "finished_at": "TIMESTAMPTZ", "batch": "VARCHAR", "job": "VARCHAR"}');

-- A batch has a plan from its start, and a manifest once it is finished.
CREATE OR REPLACE MACRO pipeline_files(name) AS TABLE
SELECT parse_path(filename)[-3] AS job, parse_path(filename)[-2] AS batch, content
FROM read_text(pipeline_path('_batches/*/*/' || name));

-- What became of each dataset in each batch. For a batch without this table, its manifest tells.
CREATE OR REPLACE VIEW outcomes AS
FROM pipeline_outcomes
UNION ALL BY NAME
SELECT job, batch, d.name AS dataset, d.status, d.error, coalesce(d.warnings, []) AS warnings,
    (content ->> 'started_at')::TIMESTAMPTZ AS batch_started_at, (content ->> 'finished_at')::TIMESTAMPTZ AS finished_at
FROM (FROM pipeline_files('manifest.json') ANTI JOIN pipeline_outcomes USING (job, batch)),
    unnest(from_json(content -> 'datasets', '[{"name": "VARCHAR", "status": "VARCHAR", "error": "VARCHAR", "warnings": ["VARCHAR"]}]')) AS datasets(d);

-- A job's latest batch, of age 0, is the finished one that was first started last. An unfinished batch has no age.
-- Tables that were copied without the folder _batches count as finished.
CREATE OR REPLACE VIEW job_batches AS
WITH starts AS (
    SELECT job, batch, coalesce(min(batch_started_at), min(started_at)) AS started_at
    FROM (SELECT job, batch, batch_started_at FROM outcomes UNION ALL BY NAME SELECT job, batch, started_at FROM runs
        UNION ALL BY NAME SELECT job, batch FROM graphs)
    GROUP BY job, batch
), unfinished AS (
    SELECT job, batch FROM pipeline_files('plan.json') EXCEPT SELECT job, batch FROM pipeline_files('manifest.json')
)
SELECT job, batch, started_at, unfinished.job IS NULL AS finished,
    CASE WHEN finished THEN row_number() OVER (PARTITION BY job, finished ORDER BY started_at DESC, batch DESC) - 1 END AS age
FROM starts LEFT JOIN unfinished USING (job, batch);

-- The batches in which a job published a dataset. Its newest result has age 0, the one before it age 1.
-- A result is stale unless it is from the job's latest batch.
CREATE OR REPLACE VIEW batches AS
SELECT job, dataset, batch, started_at,
    CASE WHEN finished THEN row_number() OVER (PARTITION BY job, dataset, finished ORDER BY b.age) - 1 END AS age,
    b.age > 0 AS stale
FROM graphs JOIN job_batches AS b USING (job, batch);

-- Each dataset as its job's latest batch left it: published, failed, or absent from the job.
CREATE OR REPLACE VIEW latest_outcomes AS
WITH latest AS (SELECT job, batch FROM job_batches WHERE age = 0),
    results AS (SELECT job, dataset, batch AS result_batch, stale FROM batches WHERE age = 0)
SELECT job, dataset, latest.batch, coalesce(status, CASE WHEN stale THEN 'absent' ELSE 'published' END) AS status,
    error, warnings, result_batch, stale
FROM (FROM outcomes SEMI JOIN latest USING (job, batch)) FULL JOIN results USING (job, dataset) JOIN latest USING (job);

CREATE OR REPLACE VIEW latest_runs AS
SELECT runs.*, stale FROM runs JOIN batches USING (job, dataset, batch) WHERE age = 0;

CREATE OR REPLACE VIEW latest_modules AS
SELECT modules.*, stale FROM modules JOIN batches USING (job, dataset, batch) WHERE age = 0;

-- The best cut of any solver for each batch, dataset and min_share, with the best that any run proved.
-- A bound for one min_share holds for every larger one too. The gap is the share by which another cut
-- could at most be lower, and proof puts it as the closing table and the report do.
CREATE OR REPLACE VIEW best_cuts AS
WITH best AS (
    SELECT job, batch, age, dataset, min_share, run_id, solver, conductance, cut, volume, size,
        bool_or(optimal) OVER (PARTITION BY job, batch, dataset, conductance ORDER BY min_share) AS optimal,
        max(lower_bound) OVER (PARTITION BY job, batch, dataset ORDER BY min_share) AS lower_bound,
        pieces, weights_rounded, stale
    FROM runs JOIN batches USING (job, dataset, batch)
    QUALIFY conductance IS NOT NULL AND row_number() OVER (
        PARTITION BY job, batch, dataset, min_share ORDER BY conductance NULLS LAST, is_best DESC, runs.optimal DESC, solver) = 1
)
SELECT *, CASE WHEN optimal THEN 0 ELSE 1 - lower_bound / conductance END AS gap,
    CASE WHEN optimal AND weights_rounded THEN 'optimal (rounded weights)'
        WHEN optimal THEN 'optimal'
        WHEN lower_bound > 0 THEN printf('gap %.1f%%', greatest(1, ceil(1000 * gap)) / 10)
        ELSE '-' END AS proof
FROM best;

-- For enrichment.sql: a file's lines that are not blank, and the logarithm of a binomial coefficient.
CREATE OR REPLACE MACRO text_lines(path) AS TABLE
FROM (
    SELECT unnest(regexp_split_to_array(ltrim(coalesce(string_agg(content, chr(10)), error('there is no file ' || path)), chr(65279)), '[\r\n]+')) AS line
    FROM read_text(path)
) WHERE trim(line) <> '';
CREATE OR REPLACE MACRO log_choose(n, k) AS lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1);
