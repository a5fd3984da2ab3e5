-- Each dataset's latest best cuts. The gap is the share by which another cut could at most be lower.
SELECT job, dataset, min_share, solver, conductance, cut, volume, size, optimal,
    CASE WHEN optimal THEN 0 ELSE 1 - lower_bound / conductance END AS gap
FROM best_cuts
WHERE age = 0
ORDER BY job, dataset, min_share;
