package runner

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
)

const sampleHead = `{"version":"v1","scenario":"aa","inputs":"bb","first":10,"end":16}`

var sampleSpan = sweep.Span{First: 10, End: 16}

// storedJournal is a journal of format 1 that was stored when the format was made. It must always open.
func storedJournal(t *testing.T) []byte {
	t.Helper()
	stored, err := os.ReadFile("testdata/format1.journal")
	if err != nil {
		t.Fatal(err)
	}
	return stored
}

// resumeJournal replays a journal with the given bytes, completes it, and returns what it held and what it holds now.
func resumeJournal(t *testing.T, stored []byte) (replayed string, after []byte, err error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out.journal")
	if err := os.WriteFile(path, stored, 0o644); err != nil {
		t.Fatal(err)
	}
	j, err := openJournal(path, sampleSpan)
	if err == nil {
		var head []byte
		head, err = j.head()
		switch {
		case err != nil:
		case string(head) == sampleHead:
			err = j.replay(func(_ sweep.Span, rows []byte) error { replayed += string(rows); return nil })
		default:
			err = j.restart([]byte(sampleHead))
		}
		for first := j.remaining().First; err == nil && first < sampleSpan.End; first += 2 {
			err = j.append(sweep.Span{First: first, End: first + 2}, []byte("abcdef"[first-10:][:2]))
		}
		_ = j.close()
	}
	after, _ = os.ReadFile(path)
	return replayed, after, err
}

func TestStoredJournalOpens(t *testing.T) {
	if replayed, _, err := resumeJournal(t, storedJournal(t)); err != nil || replayed != "abcdef" {
		t.Errorf("got %q, %v, want abcdef", replayed, err)
	}
}

func TestJournalBrokenAtAnyByteIsCompleted(t *testing.T) {
	whole := storedJournal(t)
	for size := range whole {
		flipped := bytes.Clone(whole)
		flipped[max(size, len(journalMagic)+2)] ^= 0x40
		for _, broken := range [][]byte{whole[:size], flipped} {
			replayed, after, err := resumeJournal(t, broken)
			if err != nil || !strings.HasPrefix("abcd", replayed) || !bytes.Equal(after, whole) {
				t.Fatalf("broken at %d: replayed %q and left %q: %v", size, replayed, after, err)
			}
		}
	}
}

func TestWhatCannotBeReadIsRefusedAndKept(t *testing.T) {
	for stored, want := range map[string]string{"qpest journal 2\n": "needs a newer qpest", "dear diary": "is not a qpest journal"} {
		_, after, err := resumeJournal(t, []byte(stored))
		if !fault.IsInput(err) || !strings.Contains(err.Error(), want) || string(after) != stored {
			t.Errorf("got %v and left %q, want %q and no change", err, after, want)
		}
	}
}
