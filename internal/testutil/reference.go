package testutil

import (
	"os"
	"path/filepath"
	"testing"
)

// ReferencePath returns a file under QPEST_REFERENCE_DIR, such as "data/market/stock_prices.csv".
// It skips the test when that variable is unset: real market files cannot be shipped with the project.
func ReferencePath(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("QPEST_REFERENCE_DIR")
	if dir == "" {
		tb.Skipf("needs %s: set QPEST_REFERENCE_DIR to the folder that holds it", name)
	}
	return filepath.Join(dir, filepath.FromSlash(name))
}
