-- The vertices that hold the two sides together: the ten with most of each best cut at their ends.
SELECT b.job, b.dataset, b.min_share, a.vertex, a.label, a.side, a.cut_degree, a.cut_degree / b.cut AS share_of_cut, b.stale
FROM best_cuts AS b JOIN assignments AS a USING (run_id)
WHERE b.age = 0 AND a.cut_degree > 0
QUALIFY row_number() OVER (PARTITION BY run_id ORDER BY a.cut_degree DESC, a.vertex) <= 10
ORDER BY b.job, b.dataset, b.min_share, a.cut_degree DESC, a.vertex;
