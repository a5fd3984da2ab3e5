// Package version tells which release is running.
package version

import (
	"runtime/debug"
	"sync"
)

// release is set by the linker in `make dist` and in the Dockerfile.
var release string

// String returns the release, or else the version that Go derived from git.
func String() string { return find() }

var find = sync.OnceValue(func() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
})
