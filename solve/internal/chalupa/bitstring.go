package chalupa

import (
	"math"
	"slices"

	"example.com/pipeline/solve/internal/random"
)

// A bitString has one bit for each vertex. Bits past the last vertex are zero.
type bitString []uint64

func newBitString(n int) bitString { return make(bitString, (n+63)/64) }

func (x bitString) bit(v int) uint64 { return x[v>>6] >> (v & 63) & 1 }

func (x bitString) flip(v int) { x[v>>6] ^= 1 << (v & 63) }

// lastMask marks the bits in use in the last word of a string of n bits.
func lastMask(n int) uint64 { return math.MaxUint64 >> (-n & 63) }

// sample sets each of n bits with probability p_s = 2^-halvings.
func (x bitString) sample(n, halvings int, rng *random.Source) {
	for i := range x {
		x[i] = rng.Uint64()
		for range halvings - 1 {
			x[i] &= rng.Uint64()
		}
	}
	x[len(x)-1] &= lastMask(n)
}

// splice takes the bits before point from a, and the rest from b.
func (x bitString) splice(a, b bitString, point int) {
	word, low := point>>6, uint64(1)<<(point&63)-1
	copy(x[:word], a)
	copy(x[word:], b[word:])
	x[word] = a[word]&low | b[word]&^low
}

// blend takes each bit from a or from b with equal chance.
func (x bitString) blend(a, b bitString, rng *random.Source) {
	for i := range x {
		mask := rng.Uint64()
		x[i] = a[i]&mask | b[i]&^mask
	}
}

// mutate flips each of n bits with probability 1/n. It draws the binomial
// number of flips and then their places, in place of a number for each bit.
func (x bitString) mutate(n int, noFlip float64, rng *random.Source) {
	var buffer [24]int // more flips than this are rarer than a float can express
	flipped := buffer[:0]
	for u, p := rng.Float(), noFlip; u >= p && len(flipped) < min(n, len(buffer)); {
		k := len(flipped)
		u, p = u-p, p*float64(n-k)/(float64(k+1)*float64(n-1))
		v := rng.Below(n)
		for slices.Contains(flipped, v) {
			v = rng.Below(n)
		}
		flipped = append(flipped, v)
		x.flip(v)
	}
}

// chanceOfNoFlip returns (1 - 1/n)^n.
func chanceOfNoFlip(n int) float64 { return math.Pow(1-1/float64(n), float64(n)) }

// samePartition reports whether x is y or its complement.
func (x bitString) samePartition(y bitString, n int) bool {
	complement, last := -(x.bit(0) ^ y.bit(0)), len(x)-1
	for i := range last {
		if x[i]^y[i] != complement {
			return false
		}
	}
	return x[last]^y[last] == complement&lastMask(n)
}
