package csvtext

import (
	"strings"
	"testing"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "plain": "plain", "a\nb": "a\nb", "=1+1": "'=1+1", " @x": "' @x", "'x": "''x", "＝1": "'＝1",
		"a\x1b[2J": `'"a\x1b[2J"`, "\u009b1m": `'"\u009b1m"`, `"a\x1b"`: `"a\x1b"`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestUnguardLeavesOthersApostrophes(t *testing.T) {
	for _, field := range []string{"'tis", "'", `'"quoted"`, "'a'"} {
		if got := Unescape(field); got != field {
			t.Errorf("Unescape(%q) = %q, want it unchanged", field, got)
		}
	}
}

func FuzzRoundTrip(f *testing.F) {
	for _, seed := range []string{"", "=1+1", "'x", "''", " @x", "\r", "\t1", "a\"\\\x00\n", "\xff\x1b", `'"\x1b"`, "'\x1b'", "\u202eabc"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		field := Escape(text)
		if got := Unescape(field); got != text {
			t.Errorf("%q came back as %q", text, got)
		}
		if strings.IndexAny(strings.TrimLeft(field, " "), "=+-@\t＝") == 0 || strings.ContainsAny(field, "\x1b\r\a\b\u009b\u202e") {
			t.Errorf("%q is escaped as %q", text, field)
		}
	})
}
