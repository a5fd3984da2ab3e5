//go:build unix

package storage

import "golang.org/x/sys/unix"

// checkAccess reports whether this process may create files in dir.
func checkAccess(dir string) error {
	return unix.Faccessat(unix.AT_FDCWD, dir, unix.W_OK|unix.X_OK, unix.AT_EACCESS)
}
