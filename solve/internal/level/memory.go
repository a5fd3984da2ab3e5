package level

import (
	"runtime/debug"
	"unsafe"
)

const (
	// hugePage is the size from which an array is worth backing with huge pages.
	hugePage = 2 << 20
	// Filling an array of collectBefore bytes takes longer than collecting a heap
	// that, like ours, has few pointers.
	collectBefore = 16 << 20
)

// Make returns n zero items. Graph algorithms read large arrays at random, which
// on small pages misses the processor's cache of addresses each time, so Make asks
// for huge pages where the system has them.
func Make[T any](n int) []T {
	size := n * int(unsafe.Sizeof(*new(T)))
	Collect(size)
	s := make([]T, n)
	if size >= hugePage {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}

// Collect gives the garbage back to the system, if an array of so many bytes is very
// large. Go would otherwise let it grow as large as the graph.
func Collect(bytes int) {
	if bytes >= collectBefore {
		debug.FreeOSMemory()
	}
}

// Resize returns a slice of n items with any contents, reusing s if it can.
func Resize[T any](s []T, n int) []T {
	const maxSpare = 1 << 16 // spare room saves growing again for a level a little larger
	if cap(s) < n {
		return Make[T](n + min(n/4, maxSpare))[:n]
	}
	return s[:n]
}

// Filled returns a slice of n items of one value, reusing s if it can.
func Filled[T any](s []T, n int, value T) []T {
	s = Resize(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}
