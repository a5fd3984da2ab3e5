-- The comparison table of Chalupa's paper. A success is a run that reaches its solver's own minimum.
SELECT job, dataset, solver, min(conductance) AS minimum, avg(conductance) AS mean,
    count(*) FILTER (conductance = solver_minimum) AS successes, count(*) AS runs, stale
FROM (SELECT *, min(conductance) OVER (PARTITION BY job, dataset, solver) AS solver_minimum FROM latest_runs)
GROUP BY job, dataset, solver, stale
ORDER BY job, dataset, minimum, mean, solver;
