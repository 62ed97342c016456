package textfile

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"example.com/qpest.git/internal/fault"
)

func TestDecode(t *testing.T) {
	encode := func(codec encoding.Encoding, text string) string {
		encoded, err := codec.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	const want = "name = \"Nestlé €\"\r\n"
	for name, raw := range map[string]string{
		"UTF-8":              want,
		"UTF-8 marked":       "\ufeff" + want,
		"UTF-16LE marked":    encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), want),
		"UTF-16BE marked":    encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), want),
		"UTF-16LE":           encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), want),
		"UTF-16BE":           encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), want),
		"UTF-32":             encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), want),
		"Windows-1252":       encode(charmap.Windows1252, want),
		"a stray byte of it": "name = \"Nestl\xe9 €\"\r\n",
	} {
		if got, err := Decode([]byte(raw)); err != nil || got != want {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, want)
		}
	}
	_, err := Decode(make([]byte, 100))
	if !fault.IsInput(err) || !strings.Contains(err.Error(), "not a text file") {
		t.Errorf("zeros: got error %v, want bad input that is not a text file", err)
	}
}
