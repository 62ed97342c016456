package ledger

import "testing"

func TestEverySourceHasWordsOfItsOwn(t *testing.T) {
	seen := map[string]bool{"": true}
	for source := range NumSources {
		if seen[source.String()] || source.Label() == "" || source.Meaning() == "" {
			t.Errorf("source %d has the name %q, the label %q and the meaning %q", source, source.String(), source.Label(), source.Meaning())
		}
		seen[source.String()] = true
	}
}
