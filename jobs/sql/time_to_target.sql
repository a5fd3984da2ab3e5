-- How soon each solver comes within 1% of the best cut that any solver found. The median counts a
-- run that never gets there as infinitely slow, so it is null unless half of the runs arrive.
WITH arrivals AS (
    SELECT r.job, r.dataset, r.solver, r.stale, min(t.seconds) FILTER (t.conductance <= 1.01 * b.conductance) AS seconds
    FROM latest_runs AS r
    JOIN best_cuts AS b USING (job, batch, dataset, min_share)
    LEFT JOIN traces AS t ON t.run_id = r.run_id
    GROUP BY r.job, r.dataset, r.solver, r.stale, r.run_id
)
SELECT job, dataset, solver, count(seconds) AS arrived, count(*) AS runs, min(seconds) AS fastest_seconds,
    nullif(quantile_disc(coalesce(seconds, 'infinity'), 0.5), 'infinity') AS median_seconds, stale
FROM arrivals
GROUP BY job, dataset, solver, stale
ORDER BY job, dataset, median_seconds, solver;
