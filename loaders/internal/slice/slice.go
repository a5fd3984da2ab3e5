// Package slice has what the standard slices package lacks.
package slice

import "slices"

// Filter returns a copy of the elements to keep.
func Filter[T any](all []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !keep(x) })
}
