package report

import "slices"

// A top keeps the first items of a stream, by some order, in bounded memory.
// Of equal items, the earlier come first.
type top[T any] struct {
	limit   int
	compare func(a, b T) int
	items   []T
	seen    int
	full    bool // items[:limit] is sorted
}

func (t *top[T]) add(item T) {
	t.seen++
	if t.full && t.compare(item, t.items[t.limit-1]) >= 0 {
		return
	}
	if t.items = append(t.items, item); len(t.items) == 2*t.limit {
		t.items, t.full = t.sorted(), true
	}
}

func (t *top[T]) sorted() []T {
	slices.SortStableFunc(t.items, t.compare)
	return t.items[:min(len(t.items), t.limit)]
}
