// Package e2e tests the pipeline binary against real DuckDB, real servers,
// Python and Chromium. It is a module of its own so that none of them becomes
// a dependency of the product.
package e2e
