// Package testutil holds what the tests of several packages share. Only tests import it.
package testutil

import (
	"os"
	"strings"
	"testing"
)

// marker ends the written part of a page.
const marker = "<!-- The rest is generated. To renew it: QPEST_UPDATE_DOCS=1 go test ./... -run IsCurrent -->\n"

// ReadPage returns a page, with the line ends that it was written with.
func ReadPage(tb testing.TB, path string) string {
	tb.Helper()
	page, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return strings.ReplaceAll(string(page), "\r\n", "\n")
}

// CheckGenerated requires the page to end with the generated text. With QPEST_UPDATE_DOCS set, it makes that so.
func CheckGenerated(tb testing.TB, path, generated string) {
	tb.Helper()
	written, rest, _ := strings.Cut(ReadPage(tb, path), marker)
	if rest == generated {
		return
	}
	if os.Getenv("QPEST_UPDATE_DOCS") == "" {
		tb.Fatalf("%s is out of date; run this test with QPEST_UPDATE_DOCS=1", path)
	}
	if err := os.WriteFile(path, []byte(written+marker+generated), 0o644); err != nil {
		tb.Fatal(err)
	}
}
