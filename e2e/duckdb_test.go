package e2e

import (
	"database/sql"
	"fmt"
	"strings"
	"testing"

	_ "github.com/duckdb/duckdb-go/v2"
)

// A duck is an in-memory DuckDB whose errors fail the test.
type duck struct {
	tb testing.TB
	db *sql.DB
}

func openDuckDB(tb testing.TB) duck {
	tb.Helper()
	db, err := sql.Open("duckdb", "?autoinstall_known_extensions=false")
	if err != nil {
		tb.Fatal(err)
	}
	db.SetMaxOpenConns(1) // variables belong to a connection
	tb.Cleanup(func() {
		if err := db.Close(); err != nil {
			tb.Error(err)
		}
	})
	return duck{tb, db}
}

// openTables returns a DuckDB with a view for each table of an output folder.
func openTables(tb testing.TB, out string) duck {
	tb.Helper()
	d := openDuckDB(tb)
	for _, table := range []string{"graphs", "runs", "assignments", "cut_edges", "traces"} {
		d.exec("CREATE VIEW " + table + " AS FROM " + sqlString(out+"/"+table+"/*/*/*.parquet"))
	}
	return d
}

// openViews returns a DuckDB with the views of jobs/sql over an output folder.
func openViews(tb testing.TB, out string) duck {
	tb.Helper()
	d := openDuckDB(tb)
	d.exec("SET VARIABLE output = " + sqlString(out))
	d.exec(readFile(tb, "../jobs/sql/views.sql"))
	return d
}

// worked returns a query of jobs/sql, to stand after FROM.
func worked(tb testing.TB, file string) string {
	tb.Helper()
	return "(" + strings.TrimSuffix(readFile(tb, "../jobs/sql/"+file), ";\n") + ")"
}

func sqlString(s string) string { return "'" + strings.ReplaceAll(s, "'", "''") + "'" }

func (d duck) exec(statements string, args ...any) {
	d.tb.Helper()
	if _, err := d.db.ExecContext(d.tb.Context(), statements, args...); err != nil {
		d.tb.Fatalf("%v\n%.300s", err, statements)
	}
}

// rows returns a query's values as fmt.Sprint writes them, and NULL as "NULL".
func (d duck) rows(query string, args ...any) [][]string {
	d.tb.Helper()
	table, err := d.tryRows(query, args...)
	if err != nil {
		d.tb.Fatalf("%v\n%.300s", err, query)
	}
	return table
}

// text returns a query's result with a line for each row and "|" between values.
func (d duck) text(query string, args ...any) string {
	d.tb.Helper()
	var lines []string
	for _, row := range d.rows(query, args...) {
		lines = append(lines, strings.Join(row, "|"))
	}
	return strings.Join(lines, "\n")
}

// expect checks the text of a query's result.
func (d duck) expect(query, want string) {
	d.tb.Helper()
	if got := d.text(query); got != want {
		d.tb.Errorf("%s\ngot:\n%s\nwant:\n%s", query, got, want)
	}
}

func (d duck) tryRows(query string, args ...any) (table [][]string, err error) {
	rows, err := d.db.QueryContext(d.tb.Context(), query, args...)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }() // rows.Err reports what matters
	columns, err := rows.Columns()
	if err != nil {
		return nil, err
	}
	values, targets := make([]any, len(columns)), make([]any, len(columns))
	for i := range values {
		targets[i] = &values[i]
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return nil, err
		}
		row := make([]string, len(values))
		for i, value := range values {
			if row[i] = "NULL"; value != nil {
				row[i] = fmt.Sprint(value)
			}
		}
		table = append(table, row)
	}
	return table, rows.Err()
}
