-- What each job's latest batch did with each dataset, trouble first. Where it failed or is absent,
-- the other queries show the result of result_batch, and mark it as stale.
SELECT job, dataset, batch, status, error, warnings, result_batch, stale
FROM latest_outcomes
ORDER BY status = 'published', job, dataset;
