-- What changed between each dataset's last two batches: its file, its best cut, and who is on the small side.
-- A cut that only one of the two has stands beside nulls.
WITH cuts AS (
    SELECT b.job, b.dataset, b.min_share, b.batch, b.age, b.conductance, g.sha256, list(a.vertex ORDER BY a.vertex) AS members
    FROM best_cuts AS b
    JOIN graphs AS g USING (job, batch, dataset)
    JOIN assignments AS a USING (run_id)
    WHERE a.side = 1 AND b.age <= 1
    GROUP BY ALL
)
SELECT job, dataset, min_share, earlier.batch AS earlier_batch, later.batch AS later_batch,
    earlier.sha256 <> later.sha256 AS input_changed,
    earlier.conductance AS earlier_conductance, later.conductance AS later_conductance,
    list_sort(array(SELECT unnest(later.members) EXCEPT SELECT unnest(earlier.members))) AS joined,
    list_sort(array(SELECT unnest(earlier.members) EXCEPT SELECT unnest(later.members))) AS departed
FROM (FROM cuts WHERE age = 1) AS earlier
FULL JOIN (FROM cuts WHERE age = 0) AS later USING (job, dataset, min_share)
ORDER BY job, dataset, min_share;
