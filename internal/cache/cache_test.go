package cache

import (
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/parallel"
)

const roomy = 1 << 20

func (c *Cache[K, V]) count() (entries int) {
	for range c.entries.Range {
		entries++
	}
	return entries
}

func TestEachValueIsComputedOnce(t *testing.T) {
	const keys = 10
	var c Cache[int, int]
	var computed atomic.Int32
	parallel.For(1000, 8, func(_, i int) {
		key := i % keys
		got, err := c.Get(key, roomy, func() (int, int, error) { computed.Add(1); return key * key, 0, nil })
		if got != key*key || err != nil {
			t.Errorf("key %d gives %d and the error %v", key, got, err)
		}
	})
	if computed.Load() != keys {
		t.Errorf("%d keys were computed %d times", keys, computed.Load())
	}
}

func TestAnErrorIsKeptLikeAValue(t *testing.T) {
	var c Cache[string, int]
	for _, fresh := range []error{io.EOF, nil} {
		if _, err := c.Get("key", roomy, func() (int, int, error) { return 0, 0, fresh }); !errors.Is(err, io.EOF) {
			t.Errorf("got the error %v, want the first one", err)
		}
	}
}

func TestTheLimitHoldsAndSparesTheNewestEntry(t *testing.T) {
	const size, room = 1000, 5
	var c Cache[int, int]
	get := func(key, bytes int) (computed bool) {
		_, _ = c.Get(key, room*(size+entryBytes), func() (int, int, error) { computed = true; return 0, bytes, nil })
		return computed
	}
	for key := range 100 {
		if !get(key, size) || get(key, size) || c.count() != min(key+1, room) {
			t.Fatalf("after key %d the cache has %d entries, or has lost that key", key, c.count())
		}
	}
	if !get(-1, roomy) || get(-1, roomy) || c.count() != 1 {
		t.Errorf("an entry beyond the limit leaves %d entries, want itself alone", c.count())
	}
}

func TestAKeyWithNaNIsNotKept(t *testing.T) {
	var c Cache[float64, int]
	if got, _ := c.Get(math.NaN(), roomy, func() (int, int, error) { return 7, 0, nil }); got != 7 || c.count() != 0 {
		t.Errorf("got %d and %d entries, want 7 and none", got, c.count())
	}
}

func TestEveryCallerHearsOfAPanic(t *testing.T) {
	var c Cache[string, *int]
	for call := range 2 {
		var value *int
		err := fault.Catch(func() error {
			value, _ = c.Get("key", roomy, func() (*int, int, error) { panic("out of range") })
			return nil
		})
		if err == nil || !strings.Contains(err.Error(), "out of range") {
			t.Errorf("call %d gives %v and the error %v", call+1, value, err)
		}
	}
}

func TestAStampChangesWithItsFileAndOnlyThen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "prices.csv")
	seen := map[string]bool{Stamp(path): true}
	// The edits follow each other at once, and some keep the size.
	for _, text := range []string{"1,2", "3,4", "5,6", "7"} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		stamp := Stamp(path)
		if seen[stamp] || Stamp(path) != stamp {
			t.Errorf("after writing %q the stamp %q is an old one, or does not hold", text, stamp)
		}
		seen[stamp] = true
	}
}
