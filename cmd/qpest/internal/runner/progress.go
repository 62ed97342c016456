package runner

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	// A terminal's bar is redrawn in place. A log gets a line now and then, and none for a job that is soon over.
	terminalPause = 200 * time.Millisecond
	firstLogPause = 3 * time.Second
	logPause      = 30 * time.Second
	barWidth      = 24
)

// Progress shows how far a long job has come. It is safe for concurrent use.
type Progress struct {
	mu       sync.Mutex
	out      io.Writer
	label    string
	terminal bool
	now      func() time.Time

	due time.Time
	// The rate is measured from the first report, as a resumed job does not start at zero.
	since time.Time
	from  float64
	drawn int
}

// isTerminal reports whether w is a terminal.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// NewProgress returns a bar that writes to out.
func NewProgress(out io.Writer, label string) *Progress {
	return newProgress(out, label, isTerminal(out), time.Now)
}

func newProgress(out io.Writer, label string, terminal bool, now func() time.Time) *Progress {
	pause := firstLogPause
	if terminal {
		pause = terminalPause
	}
	return &Progress{out: out, label: label, terminal: terminal, now: now, due: now().Add(pause)}
}

// Set reports the share that is done, from 0 to 1.
func (b *Progress) Set(fraction float64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	now := b.now()
	fraction = min(max(fraction, 0), 1)
	if b.since.IsZero() {
		b.since, b.from = now, fraction
	}
	if now.Before(b.due) {
		return
	}
	status := fmt.Sprintf("%3d%%", int(100*fraction))
	if gained := fraction - b.from; gained > 0 {
		const longest = 1e9 // seconds; a Duration holds ten times as many
		left := min(now.Sub(b.since).Seconds()*(1-fraction)/gained, longest)
		status += fmt.Sprintf(", %s left", time.Duration(left+0.5)*time.Second)
	}
	if !b.terminal {
		b.due = now.Add(logPause)
		fmt.Fprintf(b.out, "%s: %s\n", b.label, status)
		return
	}
	b.due = now.Add(terminalPause)
	full := int(barWidth * fraction)
	line := fmt.Sprintf("%s [%s%s] %s", b.label, strings.Repeat("#", full), strings.Repeat("-", barWidth-full), status)
	b.drawn = max(b.drawn, len(line))
	fmt.Fprintf(b.out, "\r%-*s", b.drawn, line)
}

// Clear removes the bar from a terminal.
func (b *Progress) Clear() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.drawn > 0 {
		fmt.Fprintf(b.out, "\r%*s\r", b.drawn, "")
		b.drawn = 0
	}
}
