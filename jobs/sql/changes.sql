-- What changed between each dataset's last two results: its file, its best cut, and who is on which side.
-- joined and departed follow the earlier side 1, even if it has since become the larger side.
-- A cut that only one of the two has stands beside nulls.
WITH cuts AS (
    SELECT b.*, g.sha256 FROM best_cuts AS b JOIN graphs AS g USING (job, batch, dataset) WHERE b.age <= 1
), sides AS (
    SELECT job, dataset, min_share, vertex, any_value(side) FILTER (age = 1) AS earlier, any_value(side) FILTER (age = 0) AS later
    FROM cuts JOIN (SELECT run_id, vertex, side FROM assignments) USING (run_id)
    GROUP BY ALL
), aligned AS (
    -- The sides have swapped if most of the vertices that both graphs have would otherwise have moved.
    SELECT *, avg(abs(earlier - later)) OVER (PARTITION BY job, dataset, min_share) > 0.5 AS sides_swapped,
        coalesce(earlier, 0) AS was, coalesce(CASE WHEN sides_swapped THEN 1 - later ELSE later END, 0) AS now
    FROM sides
), moves AS (
    SELECT job, dataset, min_share, sides_swapped,
        coalesce(list(vertex ORDER BY vertex) FILTER (now > was), []) AS joined,
        coalesce(list(vertex ORDER BY vertex) FILTER (now < was), []) AS departed
    FROM aligned
    GROUP BY job, dataset, min_share, sides_swapped
)
SELECT job, dataset, min_share, earlier.batch AS earlier_batch, later.batch AS later_batch,
    earlier.sha256 <> later.sha256 AS input_changed,
    earlier.conductance AS earlier_conductance, later.conductance AS later_conductance,
    joined, departed, sides_swapped, later.stale
FROM (FROM cuts WHERE age = 1) AS earlier
FULL JOIN (FROM cuts WHERE age = 0) AS later USING (job, dataset, min_share)
JOIN moves USING (job, dataset, min_share)
ORDER BY job, dataset, min_share;
