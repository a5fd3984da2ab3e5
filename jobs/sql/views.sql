-- DuckDB views over a job's output, which the other queries in this folder build on:
--
--   duckdb -init jobs/sql/views.sql
--   .read jobs/sql/best_cuts.sql
--
-- They read the folder "out". For another folder, or a bucket, first run
--
--   SET VARIABLE output = 's3://bucket/cuts';

-- Without hive_types, a batch named 2026-01-31 would arrive as a date, and job 007 as the number 7.
CREATE OR REPLACE MACRO pipeline_table(name) AS TABLE
FROM read_parquet(
    coalesce(getvariable('output'), 'out') || '/' || name || '/*/*/*.parquet',
    hive_partitioning = true, hive_types = {'job': 'VARCHAR', 'batch': 'VARCHAR'}, union_by_name = true
);

CREATE OR REPLACE VIEW graphs AS FROM pipeline_table('graphs');
CREATE OR REPLACE VIEW runs AS FROM pipeline_table('runs');
CREATE OR REPLACE VIEW assignments AS FROM pipeline_table('assignments');
CREATE OR REPLACE VIEW cut_edges AS FROM pipeline_table('cut_edges');
CREATE OR REPLACE VIEW traces AS FROM pipeline_table('traces');

-- The batches in which a job published a dataset. The latest has age 0, the one before it age 1.
CREATE OR REPLACE VIEW batches AS
SELECT job, dataset, batch, min(started_at) AS started_at,
    row_number() OVER (PARTITION BY job, dataset ORDER BY min(started_at) DESC, batch DESC) - 1 AS age
FROM runs
GROUP BY job, dataset, batch;

CREATE OR REPLACE VIEW latest_runs AS
FROM runs SEMI JOIN (FROM batches WHERE age = 0) USING (job, dataset, batch);

-- The best cut of any solver for each batch, dataset and min_share, with the best that any run proved.
-- A bound for one min_share holds for every larger one too.
CREATE OR REPLACE VIEW best_cuts AS
SELECT job, batch, age, dataset, min_share, run_id, solver, conductance, cut, volume, size,
    bool_or(optimal) OVER rivals AS optimal,
    max(lower_bound) OVER (PARTITION BY job, batch, dataset ORDER BY min_share) AS lower_bound
FROM runs JOIN batches USING (job, dataset, batch)
WHERE conductance IS NOT NULL
WINDOW rivals AS (PARTITION BY job, batch, dataset, min_share)
QUALIFY row_number() OVER (rivals ORDER BY conductance, is_best DESC, runs.optimal DESC, solver) = 1;
