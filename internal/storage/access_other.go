//go:build !unix

package storage

// checkAccess can't know beforehand here, so the first write will tell.
func checkAccess(string) error { return nil }
