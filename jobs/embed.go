// Package jobs holds the example jobs with their data, SQL and Airflow DAG.
package jobs

import "embed"

// Files is what `pipeline init` writes.
//
//go:embed *.yaml airflow/*.py data sql
var Files embed.FS
