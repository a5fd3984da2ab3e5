-- The modules that are new, gone, grown, shrunk or, at the same size, changed between each dataset's last
-- two results. Two modules of a search are the same one if they share more than half of the smaller,
-- and each is the other's closest by Jaccard index.
WITH found AS (
    SELECT job, dataset, search, around, age, module_id, size
    FROM modules JOIN batches USING (job, dataset, batch)
    WHERE age <= 1
), members AS (
    FROM found JOIN (SELECT module_id, vertex FROM module_members) USING (module_id)
), candidates AS (
    SELECT e.module_id AS earlier_id, l.module_id AS later_id, count(*) / (e.size + l.size - count(*)) AS jaccard
    FROM members AS e JOIN members AS l USING (job, dataset, search, vertex)
    WHERE e.age = 1 AND l.age = 0 AND e.around IS NOT DISTINCT FROM l.around
    GROUP BY e.module_id, l.module_id, e.size, l.size
    HAVING 2 * count(*) > least(e.size, l.size)
), pairs AS (
    FROM candidates
    QUALIFY row_number() OVER (PARTITION BY earlier_id ORDER BY jaccard DESC, later_id) = 1
        AND row_number() OVER (PARTITION BY later_id ORDER BY jaccard DESC, earlier_id) = 1
), lists AS (
    SELECT job, dataset, search, age, module_id, size, list(vertex) AS vertices FROM members GROUP BY ALL
), compared AS (
    SELECT coalesce(e.job, l.job) AS job, coalesce(e.dataset, l.dataset) AS dataset, coalesce(e.search, l.search) AS search,
        CASE WHEN e.size IS NULL THEN 'new' WHEN l.size IS NULL THEN 'gone'
            WHEN l.size > e.size THEN 'grown' WHEN l.size < e.size THEN 'shrunk' ELSE 'changed' END AS change,
        e.module_id AS earlier_module, l.module_id AS later_module, e.size AS earlier_size, l.size AS later_size,
        list_sort(array(SELECT unnest(l.vertices) EXCEPT SELECT unnest(e.vertices))) AS joined,
        list_sort(array(SELECT unnest(e.vertices) EXCEPT SELECT unnest(l.vertices))) AS departed
    FROM (FROM lists WHERE age = 1) AS e
    LEFT JOIN pairs ON earlier_id = e.module_id
    FULL JOIN (FROM lists WHERE age = 0) AS l ON l.module_id = later_id
    WHERE jaccard IS DISTINCT FROM 1
)
SELECT compared.*, stale
FROM compared JOIN batches USING (job, dataset)
WHERE age = 0
ORDER BY job, dataset, search, change, later_module, earlier_module;
