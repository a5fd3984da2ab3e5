-- Who is behind each bottleneck: the small side of the best cut of any size.
SELECT b.job, b.dataset, a.vertex, a.label, a.degree, a.cut_degree, b.stale
FROM best_cuts AS b JOIN assignments AS a USING (run_id)
WHERE b.age = 0 AND b.min_share = 0 AND a.side = 1
ORDER BY b.job, b.dataset, a.degree DESC, a.vertex;
