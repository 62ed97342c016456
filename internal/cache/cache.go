// Package cache keeps computed values within a limit on memory.
package cache

import (
	"sync"

	"example.com/qpest.git/internal/fault"
)

// Cache computes each value once, however many goroutines ask for it. Past its limit it drops entries
// at random, which suits the cyclic order of a sweep better than dropping the oldest. The zero value is ready.
type Cache[K comparable, V any] struct {
	entries sync.Map // K to *entry[V]

	mutex sync.Mutex
	sizes map[K]int // of the entries that have been computed
	total int
}

type entry[V any] struct {
	once  sync.Once
	value V
	err   error
	// panicked is raised in every caller. As err, a search would take it for a design that is not feasible.
	panicked error
}

// entryBytes is roughly what an entry takes beyond its value.
const entryBytes = 256

// Get returns what compute gave for the key, its error included. Callers share the value, so they must not change it.
// The limit is in bytes, and never drops the newest entry.
func (c *Cache[K, V]) Get(key K, limit int, compute func() (value V, bytes int, err error)) (V, error) {
	found, ok := c.entries.Load(key)
	if !ok {
		if key != key { //nolint:staticcheck // a key that holds NaN could be neither found again nor dropped
			value, _, err := compute()
			return value, err
		}
		found, _ = c.entries.LoadOrStore(key, new(entry[V]))
	}
	e := found.(*entry[V])
	e.once.Do(func() {
		var bytes int
		e.panicked = fault.Catch(func() error {
			e.value, bytes, e.err = compute()
			return nil
		})
		c.admit(key, bytes+entryBytes, limit)
	})
	if e.panicked != nil {
		panic(e.panicked)
	}
	return e.value, e.err
}

// admit counts a new entry, and drops others until the total is within the limit.
func (c *Cache[K, V]) admit(key K, bytes, limit int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.total += bytes
	for other, size := range c.sizes {
		if c.total <= limit {
			break
		}
		c.total -= size
		delete(c.sizes, other)
		c.entries.Delete(other)
	}
	if c.sizes == nil {
		c.sizes = map[K]int{}
	}
	c.sizes[key] = bytes
}
