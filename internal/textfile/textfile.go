// Package textfile decodes text files, in the encodings that people save them in, to UTF-8.
package textfile

import (
	"bytes"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"example.com/qpest.git/internal/fault"
)

const (
	// ByteOrderMark may open a Unicode file.
	ByteOrderMark = "\ufeff"
	// GuessedEncoding is the encoding assumed for text that is not Unicode.
	GuessedEncoding = "Windows-1252"
	// SniffBytes is how much of a file is examined to tell what it is.
	SniffBytes = 4096
)

// Decode converts a text file to UTF-8 without a byte-order mark. It reads UTF-8, UTF-16 with or without
// a mark, and UTF-32 with one; other bytes are taken as Windows-1252. Line ends are left as they are.
// The error, for a file that is not text, does not name the file.
func Decode(raw []byte) (string, error) {
	text, _, err := DecodeAs(bytes.Clone(raw), "", nil)
	return text, err
}

// EncodingWarning returns what to tell the user if Decode has to guess the encoding of raw, and otherwise "".
func EncodingWarning(name string, raw []byte) string {
	if codec, _ := sniffUnicode(raw); codec != nil || utf8.Valid(raw) {
		return ""
	}
	return GuessWarning(name)
}

// GuessWarning tells the user that the named file was read as GuessedEncoding.
func GuessWarning(name string) string {
	return name + " is not UTF-8, and was read as " + GuessedEncoding + ": if names look wrong, save it as UTF-8"
}

// IsText reports whether a file that starts with raw is text.
func IsText(raw []byte) bool {
	codec, _ := sniffUnicode(raw)
	return codec != nil || !isBinary(raw)
}

// DecodeAs is Decode with the label of an encoding, or "" to guess it, and also returns the name of the encoding used.
// isHeading, if not nil, recognises words that the caller expects, from which a code page can be guessed.
// The text may share memory with raw, which must not change afterwards.
func DecodeAs(raw []byte, label string, isHeading func(word string) bool) (text, name string, err error) {
	codec, name := sniffUnicode(raw)
	marked := codec != nil || bytes.HasPrefix(raw, []byte(ByteOrderMark))
	if label != "" {
		given, err := lookUpEncoding(label)
		if err != nil {
			return "", "", err
		}
		// A file that marks itself as Unicode is believed, so that one key can serve a mixed list of files.
		if !marked {
			codec, name = given, label
		}
	}
	isUTF8 := codec == nil && utf8.Valid(raw)
	if codec == nil && !isUTF8 && isHeading != nil {
		codec, name = guessCodePage(raw, isHeading)
	}
	switch {
	case codec != nil:
		raw, err = codec.NewDecoder().Bytes(raw)
		if err != nil {
			return "", "", fault.Input("the text is not valid %s: %w", name, err)
		}
	case isUTF8:
		name = "UTF-8"
	default:
		raw, name = decodeWestern(raw), GuessedEncoding
	}
	if isBinary(raw) {
		return "", "", fault.Input("it is not a text file")
	}
	return strings.TrimLeft(unsafe.String(unsafe.SliceData(raw), len(raw)), ByteOrderMark), name, nil
}

func lookUpEncoding(label string) (encoding.Encoding, error) {
	aliases := map[string]string{
		"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874",
		"latin-1": "latin1", "utf16": "utf-16", "utf-8-sig": "utf-8", "mac-roman": "macintosh",
	}
	name := strings.ToLower(label)
	if alias, ok := aliases[name]; ok {
		name = alias
	}
	codec, err := htmlindex.Get(name)
	if err != nil {
		return nil, fault.Input(`the encoding %q is unknown: try one such as "utf-8", "windows-1252" or "shift_jis"`, label)
	}
	return codec, nil
}

// guessCodePage finds the code page under which most words beyond ASCII are known headings. It may find none.
func guessCodePage(raw []byte, isHeading func(string) bool) (best encoding.Encoding, name string) {
	most := 0
	for _, label := range []string{GuessedEncoding, "Shift_JIS", "GBK", "EUC-KR", "Big5", "EUC-JP", "Windows-1251", "Windows-1250", "Windows-1254"} {
		codec, _ := lookUpEncoding(label)                                    // all are known
		head, _ := codec.NewDecoder().Bytes(raw[:min(len(raw), SniffBytes)]) // what is invalid matches no heading
		known := 0
		for word := range strings.FieldsFuncSeq(string(head), func(r rune) bool { return strings.ContainsRune(",;|\t\r\n\"", r) }) {
			if utf8.RuneCountInString(word) < len(word) && !strings.ContainsRune(word, utf8.RuneError) && isHeading(word) {
				known++
			}
		}
		if known > most {
			best, name, most = codec, label, known
		}
	}
	if name == GuessedEncoding {
		return nil, ""
	}
	return best, name
}

// sniffUnicode recognises UTF-16 and UTF-32. Without a mark, UTF-16 shows as zeros in every other byte.
func sniffUnicode(raw []byte) (encoding.Encoding, string) {
	head := string(raw[:min(len(raw), SniffBytes)])
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	mostlyZero := func(side int) bool { return zeros[side] > len(head)/4 && zeros[1-side] <= zeros[side]/8 }
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"), strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case strings.HasPrefix(head, "\xff\xfe"), strings.HasPrefix(head, "\xfe\xff"), mostlyZero(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	case mostlyZero(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16"
	}
	return nil, ""
}

// decodeWestern keeps what is valid UTF-8, since a file edited in two programs may hold both encodings.
func decodeWestern(raw []byte) []byte {
	out := make([]byte, 0, len(raw)+len(raw)/16)
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		out, raw = utf8.AppendRune(out, r), raw[size:]
	}
	return out
}

// isBinary tolerates the odd control character, such as the NUL that pads a fixed-width export.
func isBinary(raw []byte) bool {
	head := raw[:min(len(raw), SniffBytes)]
	controls := 0
	for _, c := range head {
		if c < ' ' && c != '\t' && c != '\n' && c != '\r' {
			controls++
		}
	}
	return controls > 2+len(head)/16
}
