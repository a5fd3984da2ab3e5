// Package limits finds how much memory and how many cores this process may use.
package limits

import (
	"cmp"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Ceiling returns the bytes beyond which the process would die: the least of the
// container's limit, the machine's memory and ulimit. A given limit that is not 0 counts too.
func Ceiling(given int64) int64 { return min(ceiling(), cmp.Or(given, math.MaxInt64)) }

var ceiling = sync.OnceValue(func() int64 {
	least := uint64(math.MaxInt64)
	for _, provider := range []memlimit.Provider{memlimit.FromCgroup, memlimit.FromSystem, fromUlimit} {
		if limit, err := provider(); err == nil && limit > 0 {
			least = min(least, limit)
		}
	}
	return int64(least)
})

// ForLoading returns the part of a ceiling that one load may take. The rest is
// for the program itself, and for garbage that is not yet collected.
func ForLoading(ceiling int64) int64 { return ceiling / 100 * 85 }

// Memory returns the bytes that the process should stay within: its ceiling, or
// GOMEMLIMIT if that is less.
func Memory() int64 { return memory() }

var memory = sync.OnceValue(func() int64 { return Ceiling(debug.SetMemoryLimit(-1)) })

// TellRuntime keeps the process to its Cores, and makes the garbage collector
// work harder as the heap nears Ceiling(given), rather than let the kernel kill it.
func TellRuntime(given int64) {
	if oneCore() {
		runtime.GOMAXPROCS(1)
	}
	if Memory(); os.Getenv("GOMEMLIMIT") == "" || given > 0 { // Memory must see the limit as it was
		debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), Ceiling(given)/10*9))
	}
}
