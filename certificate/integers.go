package certificate

import (
	"math/big"
	"math/bits"
	"slices"
)

func within(x, least, most int64) bool { return least <= x && x <= most }

// areVertices reports whether each number is a vertex of a graph that has n.
func areVertices(n int, numbers ...int64) bool {
	return slices.Min(numbers) >= 0 && slices.Max(numbers) < int64(n)
}

// mulDivUp returns a*b/c rounded up, for a >= 0 and 0 <= b <= c or the reverse.
func mulDivUp(a, b, c int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	quotient, remainder := bits.Div64(high, low, uint64(c))
	return int64(quotient + min(remainder, 1))
}

func product(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
