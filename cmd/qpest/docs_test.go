package main

import (
	"fmt"
	"strings"
	"testing"

	"example.com/qpest.git/internal/testutil"
)

func TestCommandReferenceIsCurrent(t *testing.T) {
	var reference strings.Builder
	for _, c := range commands {
		fmt.Fprintf(&reference, "\n## qpest %s\n\n```text\n%s```\n", c.name, c.help())
	}
	testutil.CheckGenerated(t, "../../docs/commands.md", reference.String())
}
