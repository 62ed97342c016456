package hardware

import (
	"cmp"
	"os"
	"sync"
)

// physicsCache is emptied when full, so that a sweep over error rates stays small in memory.
type physicsCache struct {
	sync.RWMutex
	known map[physicsKey]*physics
}

// physicsKey includes a profile file's size and time, so that an edited file is read again.
type physicsKey struct {
	Spec
	size, modified int64
}

const physicsCacheSize = 256

var knownPhysics physicsCache

func (c *physicsCache) get(spec Spec) (*physics, error) {
	key := physicsKey{Spec: spec}
	if isProfileFile(spec.Profile) {
		// A file that cannot be read is reported when it is loaded.
		if info, err := os.Stat(spec.Profile); err == nil {
			key.size, key.modified = info.Size(), info.ModTime().UnixNano()
		}
	}
	c.RLock()
	found := c.known[key]
	c.RUnlock()
	if found != nil {
		return found, nil
	}
	built, err := spec.physics()
	if err != nil {
		return nil, err
	}
	c.Lock()
	defer c.Unlock()
	if c.known == nil || len(c.known) >= physicsCacheSize {
		c.known = map[physicsKey]*physics{}
	}
	c.known[key] = cmp.Or(c.known[key], built)
	return c.known[key], nil
}
