// Package csvtext keeps users' text harmless in a CSV file, and gives it back exactly.
package csvtext

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/qpest.git/internal/human"
)

// Mark starts a guarded field.
const Mark = "'"

// Guard marks text that a spreadsheet would run as a formula, or that itself starts with the mark.
// Text that could steer a terminal is also written in double quotes with backslash escapes.
func Guard(text string) string {
	if isPlain(text) {
		return text
	}
	if strings.ContainsFunc(text, steers) {
		return Mark + strconv.Quote(text)
	}
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, unicode.IsSpace))
	if text[0] < ' ' || strings.ContainsRune("=+-@'＝＋－＠", first) {
		return Mark + text
	}
	return text
}

// isPlain passes most text quickly: printable ASCII that starts with a letter or a digit.
func isPlain(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return text == "" || text[0] >= 'A' || text[0] >= '0' && text[0] <= '9'
}

func steers(r rune) bool { return r != '\t' && r != '\n' && human.IsControl(r) }

// Unguard undoes Guard. A field that Guard would not have written, such as 'tis, stays as it is.
func Unguard(field string) string {
	text, marked := strings.CutPrefix(field, Mark)
	if !marked {
		return field
	}
	if unquoted, err := strconv.Unquote(text); err == nil && Guard(unquoted) == field {
		return unquoted
	}
	if Guard(text) != text {
		return text
	}
	return field
}
