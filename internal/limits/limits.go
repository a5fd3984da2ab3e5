// Package limits finds how much memory and how many cores this process may use.
package limits

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Memory returns the least of GOMEMLIMIT, the container's limit and the
// machine's memory, in bytes, or 0 if none is known.
func Memory() int64 { return find() }

var find = sync.OnceValue(func() int64 {
	least := uint64(debug.SetMemoryLimit(-1))
	for _, provider := range []memlimit.Provider{memlimit.FromCgroup, memlimit.FromSystem} {
		if limit, err := provider(); err == nil && limit > 0 {
			least = min(least, limit)
		}
	}
	if least == math.MaxInt64 {
		return 0
	}
	return int64(least)
})

// TellRuntime keeps the process to its Cores, and makes the garbage collector
// work harder as the heap nears Memory, rather than let the kernel kill it.
func TellRuntime() {
	if oneCore() {
		runtime.GOMAXPROCS(1)
	}
	if limit := Memory(); limit > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit / 10 * 9)
	}
}
