-- What is this module? Each known set that shares a member with a module, likeliest first.
--
--   SET VARIABLE gmt = 'complexes.gmt';         -- by default sets.gmt; each line has a name, a description and members
--   SET VARIABLE background = 'names.txt';      -- optional: every name in the network, one on each line
--
-- Members are matched by label or identifier, in any letter case. Without a file, the background is every
-- vertex that the dataset's modules and cuts name. p_value is the hypergeometric chance of at least this
-- overlap. q_value is its Benjamini-Hochberg correction over all the sets with a member in the background.
WITH known AS (
    SELECT cells[1] AS known_set, cells[2] AS description, upper(trim(unnest(cells[3:]))) AS alias
    FROM (SELECT string_split(line, chr(9)) AS cells FROM text_lines(coalesce(getvariable('gmt'), 'sets.gmt')))
), named AS (
    -- Vertices that share a label count once.
    SELECT job, dataset, module_id, vertex, upper(coalesce(label, vertex)) AS name
    FROM (FROM module_members UNION ALL BY NAME FROM assignments WHERE getvariable('background') IS NULL)
    SEMI JOIN latest_modules USING (job, dataset, batch)
    UNION ALL
    SELECT job, dataset, NULL, NULL, upper(trim(line))
    FROM text_lines(coalesce(getvariable('background'), getvariable('gmt'), 'sets.gmt')), (SELECT DISTINCT job, dataset FROM latest_modules)
    WHERE getvariable('background') IS NOT NULL
), in_sets AS (
    SELECT DISTINCT job, dataset, known_set, name
    FROM (SELECT DISTINCT job, dataset, name, unnest([name, upper(vertex)]) AS alias FROM named) JOIN known USING (alias)
), counts AS (
    SELECT job, dataset, module_id, known_set, count(*) AS overlap, module_size, set_size, background, tests, list_sort(list(name)) AS shared
    FROM (SELECT *, count(*) OVER (PARTITION BY module_id) AS module_size
        FROM (SELECT DISTINCT job, dataset, module_id, name FROM named WHERE module_id IS NOT NULL))
    JOIN (SELECT *, count(*) OVER (PARTITION BY job, dataset, known_set) AS set_size FROM in_sets) USING (job, dataset, name)
    JOIN (SELECT job, dataset, count(DISTINCT name) AS background FROM named GROUP BY ALL) USING (job, dataset)
    JOIN (SELECT job, dataset, count(DISTINCT known_set) AS tests FROM in_sets GROUP BY ALL) USING (job, dataset)
    GROUP BY ALL
), chances AS (
    SELECT * EXCLUDE (k), least(1, sum(exp(
        log_choose(set_size, k) + log_choose(background - set_size, module_size - k) - log_choose(background, module_size)))) AS p_value
    FROM (SELECT *, unnest(generate_series(overlap, least(module_size, set_size))) AS k FROM counts)
    GROUP BY ALL
), scaled AS (
    SELECT *, p_value * tests / count(*) OVER (PARTITION BY module_id ORDER BY p_value) AS bound FROM chances
)
SELECT s.job, s.dataset, search, rank, known_set, description, overlap, module_size, set_size, background, p_value,
    least(1, min(bound) OVER (PARTITION BY module_id ORDER BY p_value DESC)) AS q_value, shared, module_id, stale
FROM scaled AS s JOIN latest_modules USING (module_id)
JOIN (SELECT known_set, min(description) AS description FROM known GROUP BY ALL) USING (known_set)
ORDER BY s.job, s.dataset, search, rank, p_value, known_set;
