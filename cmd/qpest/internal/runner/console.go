package runner

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"unicode"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models/market"
)

// Console is the two streams of a command: results go to Out, and notes and warnings to Err.
// It prints each note or warning once, however often it is asked to.
type Console struct {
	Out, Err io.Writer
	said     map[string]bool
	// fileState is read by Interrupted, while the command may still be running.
	fileState atomic.Pointer[string]
}

// Warn reports things that may make a result wrong.
func (c *Console) Warn(warnings ...string) {
	for _, warning := range warnings {
		c.Note("warning: %s", warning)
	}
}

// Reading says how a market's files were read. A model has none.
func (c *Console) Reading(m *market.Market) {
	if m.Reading != "" {
		c.Note("read %s: %s", m.Origin, m.Reading)
	}
}

// Note says what a command did or decided.
func (c *Console) Note(format string, args ...any) {
	line := strings.Map(printable, fault.Brief(fmt.Sprintf(format, args...)))
	if c.said[line] {
		return
	}
	if c.said == nil {
		c.said = map[string]bool{}
	}
	c.said[line] = true
	fmt.Fprintln(c.Err, line)
}

// The states of a command's files.
const (
	filesIntact   = "earlier outputs are intact"
	FilesComplete = "the output files were already complete"
)

// IfInterrupted sets what Interrupted says of the files from now on.
func (c *Console) IfInterrupted(state string) { c.fileState.Store(&state) }

// Interrupted says that the command was stopped, and what became of its files. Any goroutine may call it.
func (c *Console) Interrupted() {
	state := cmp.Or(c.fileState.Load(), new(filesIntact))
	fmt.Fprintln(c.Err, "qpest: interrupted;", strings.Map(printable, *state))
}

// printable replaces control characters, so that a name read from a file cannot send commands to the terminal.
func printable(r rune) rune {
	if human.IsControl(r) && r != '\n' && r != '\t' {
		return unicode.ReplacementChar
	}
	return r
}
