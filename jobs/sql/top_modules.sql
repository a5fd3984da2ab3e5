-- The ten best modules of each search on each dataset, with their members.
SELECT m.job, m.dataset, m.search, m.rank, m.score, m.conductance, m.size,
    list_sort(list(coalesce(v.label, v.vertex))) AS members, m.module_id, m.stale
FROM latest_modules AS m JOIN module_members AS v USING (module_id)
WHERE m.rank <= 10
GROUP BY ALL
ORDER BY m.job, m.dataset, m.search, m.rank;
