-- Each dataset's newest best cuts. The gap is the share by which another cut could at most be lower.
SELECT job, dataset, min_share, solver, conductance, cut, volume, size, optimal, gap, proof, stale
FROM best_cuts
WHERE age = 0
ORDER BY job, dataset, min_share;
