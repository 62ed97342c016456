// Package csvtext keeps users' text harmless in a CSV file, and gives it back exactly.
package csvtext

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/qpest.git/internal/human"
)

// Mark starts a escaped field.
const Mark = "'"

// Escape marks text that a spreadsheet would run as a formula, or that itself starts with the mark.
// Text with control characters is also written in double quotes with backslash escapes.
func Escape(text string) string {
	if isPlain(text) {
		return text
	}
	if strings.ContainsFunc(text, isUnsafeControl) {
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

func isUnsafeControl(r rune) bool { return r != '\t' && r != '\n' && human.IsControl(r) }

// Unescape undoes Escape. A field that Escape would not have written, such as 'tis, stays as it is.
func Unescape(field string) string {
	text, marked := strings.CutPrefix(field, Mark)
	if !marked {
		return field
	}
	if unquoted, err := strconv.Unquote(text); err == nil && Escape(unquoted) == field {
		return unquoted
	}
	if Escape(text) != text {
		return text
	}
	return field
}
