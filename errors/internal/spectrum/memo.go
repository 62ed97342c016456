package spectrum

import (
	"sync"
	"sync/atomic"
)

// memo remembers answers, and forgets them all when it is full, so that a long sweep stays small.
type memo[K comparable, V any] struct {
	known sync.Map
	count atomic.Int32
}

const memoSize = 2048

func (m *memo[K, V]) get(key K, find func() V) *V {
	if known, ok := m.known.Load(key); ok {
		return known.(*V)
	}
	if m.count.Add(1)%memoSize == 0 {
		m.known.Clear()
	}
	found := find()
	m.known.Store(key, &found)
	return &found
}
