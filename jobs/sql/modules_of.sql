-- The modules of one protein, or any other vertex, by its identifier or label in any letter case:
--
--   SET VARIABLE protein = 'TP53';
WITH wanted AS (
    SELECT module_id FROM module_members
    WHERE CASE WHEN getvariable('protein') IS NULL THEN error('first run: SET VARIABLE protein = ''NAME'';')
        ELSE lower(getvariable('protein')::VARCHAR) IN (lower(vertex), lower(label)) END
)
SELECT m.job, m.dataset, m.search, m.rank, m.score, m.conductance, m.size,
    list_sort(list(coalesce(v.label, v.vertex))) AS members, m.module_id, m.stale
FROM latest_modules AS m JOIN module_members AS v USING (module_id) SEMI JOIN wanted USING (module_id)
GROUP BY ALL
ORDER BY m.job, m.dataset, m.search, m.rank;
