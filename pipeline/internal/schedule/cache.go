package schedule

import (
	"context"
	"slices"
	"sync"
)

// A Cache shares values between goroutines, and keeps the idle ones until it
// is trimmed. A value is loaded once however many ask for it.
type Cache[K comparable, V any] struct {
	// Hold, if set, is called when an idle value is used again; what it
	// returns is called when the value falls idle.
	Hold func(V) func()
	// Discard, if set, is called on each value that is trimmed away.
	Discard func(V)

	mu      sync.Mutex
	entries []*entry[K, V] // most recently used first
}

type entry[K comparable, V any] struct {
	key     K
	ready   chan struct{}
	value   V
	err     error
	users   int
	release func()
}

// Get returns the value for key, which stays valid until done is called. Like
// Hold, load returns a function to call when the value falls idle, or nil.
func (c *Cache[K, V]) Get(ctx context.Context, key K, load func() (V, func(), error)) (value V, done func(), err error) {
	e, isNew := c.use(key)
	if isNew {
		e.value, e.release, e.err = load()
		close(e.ready)
	}
	select {
	case <-e.ready:
		err = e.err
	case <-ctx.Done():
		err = ctx.Err()
	}
	if err != nil {
		c.leave(e)
		return value, nil, err
	}
	return e.value, func() { c.leave(e) }, nil
}

func (c *Cache[K, V]) use(key K) (e *entry[K, V], isNew bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if i := slices.IndexFunc(c.entries, func(e *entry[K, V]) bool { return e.key == key }); i < 0 {
		e, isNew = &entry[K, V]{key: key, ready: make(chan struct{})}, true
	} else {
		e, c.entries = c.entries[i], slices.Concat(c.entries[:i], c.entries[i+1:])
		if e.users == 0 && c.Hold != nil {
			e.release = c.Hold(e.value)
		}
	}
	e.users++
	c.entries = slices.Insert(c.entries, 0, e)
	return e, isNew
}

func (c *Cache[K, V]) leave(e *entry[K, V]) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e.users--; e.users > 0 {
		return
	}
	if e.err != nil { // a failure is not remembered
		c.entries = slices.DeleteFunc(c.entries, func(other *entry[K, V]) bool { return other == e })
	} else if e.release != nil {
		e.release()
	}
}

// Trim keeps at most n idle values, the most recent of those that keep accepts.
func (c *Cache[K, V]) Trim(n int, keep func(V) bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries = slices.DeleteFunc(c.entries, func(e *entry[K, V]) bool {
		if e.users > 0 {
			return false
		}
		if n--; n >= 0 && keep(e.value) {
			return false
		}
		if c.Discard != nil {
			c.Discard(e.value)
		}
		return true
	})
}
