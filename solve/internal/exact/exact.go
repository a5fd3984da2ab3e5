// Package exact does integer arithmetic whose products need 128 bits.
package exact

import "math/bits"

// Floor returns a*b/c rounded down. All are non-negative, c is positive, and
// the result must fit an int64.
func Floor(a, b, c int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	quotient, _ := bits.Div64(high, low, uint64(c))
	return int64(quotient)
}

// Ceil is like Floor, but rounds up.
func Ceil(a, b, c int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	quotient, remainder := bits.Div64(high, low, uint64(c))
	return int64(quotient + min(remainder, 1))
}
