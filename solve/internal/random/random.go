// Package random is the solvers' source of chance. It is SplitMix64 (Steele,
// Lea and Flood, 2014) rather than math/rand, because it inlines into inner
// loops and because a seed must give one result under every Go release.
package random

// A Source is a stream of random numbers for one goroutine.
type Source struct{ state uint64 }

// New returns the stream of a seed.
func New(seed uint64) *Source {
	s := Source{seed}
	return &Source{s.Uint64()}
}

// Uint64 returns 64 random bits.
func (s *Source) Uint64() uint64 {
	s.state += 0x9e3779b97f4a7c15
	z := s.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below returns a number from 0 to n-1, for n up to 2^32.
func (s *Source) Below(n int) int { return int(s.Uint64() >> 32 * uint64(n) >> 32) }

// Float returns a number in [0, 1).
func (s *Source) Float() float64 { return float64(float64(s.Uint64()>>11) * 0x1p-53) }

// OneIn is true once in n calls, on average.
func (s *Source) OneIn(n int) bool { return s.Below(n) == 0 }

// Shuffle puts items in random order.
func Shuffle[T any](s *Source, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
