package runner

import (
	"strings"
	"testing"
	"time"
)

// show reports a job that was resumed at a half and gains a tenth in each step.
func show(terminal bool, step time.Duration) string {
	var out strings.Builder
	clock := time.Unix(1, 0)
	bar := newProgress(&out, "sweep", terminal, func() time.Time { return clock })
	for _, fraction := range []float64{0.5, 0.6, 0.7} {
		bar.Set(fraction)
		clock = clock.Add(step)
	}
	bar.Clear()
	return out.String()
}

func TestProgress(t *testing.T) {
	if got := show(true, 10*time.Millisecond) + show(false, time.Second); got != "" {
		t.Errorf("short jobs printed %q", got)
	}
	if got, want := show(false, 5*time.Second), "sweep:  60%, 20s left\n"; got != want {
		t.Errorf("a log got %q, want %q", got, want)
	}
	got := show(true, time.Second)
	if !strings.Contains(got, "\rsweep [################--------]  70%, 3s left") || !strings.HasSuffix(got, "  \r") || strings.Contains(got, "\n") {
		t.Errorf("a terminal got %q", got)
	}
}
