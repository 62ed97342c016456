package human

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Clean replaces control characters with spaces and invalid bytes with U+FFFD, so
// that users' text can neither send commands to a terminal nor break an XML document.
func Clean(text string) string {
	return strings.Map(func(r rune) rune {
		if IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// EscapeControls writes each control character as \uXXXX, which reads back within a string of TOML or JSON.
func EscapeControls(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if IsControl(r) {
			fmt.Fprintf(&escaped, `\u%04X`, r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// IsControl reports whether a character controls a display or the direction of text, instead of being shown.
func IsControl(r rune) bool {
	if r <= '~' {
		return r < ' '
	}
	return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == 0xFFFE || r == 0xFFFF
}

// Width is the number of terminal columns that text takes.
func Width(text string) int {
	columns := 0
	for _, r := range text {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	if r < utf8.RuneSelf {
		return 1
	}
	if unicode.Is(unicode.Mn, r) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Wrap breaks text into lines of at most the given width: at spaces, and inside a word only if it is longer than a line.
func Wrap(text string, columns int) []string {
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(Clean(text)) {
		if line != "" && Width(line)+1+Width(word) <= columns {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		for Width(word) > columns && utf8.RuneCountInString(word) > 1 {
			head := prefix(word, columns)
			if at := strings.LastIndexAny(head, "*/,"); at > len(head)/2 {
				head = head[:at+1] // a formula or a path reads best broken at an operator
			}
			lines, word = append(lines, head), word[len(head):]
		}
		line = word
	}
	return append(lines, line)
}

// Shorten cuts text to the given width, marking the cut with an ellipsis.
func Shorten(text string, columns int) string {
	if Width(text) <= columns {
		return text
	}
	return strings.TrimSpace(prefix(text, columns-1)) + "…"
}

// prefix returns as much of text as fits, and at least one character.
func prefix(text string, columns int) string {
	used := 0
	for at, r := range text {
		used += runeWidth(r)
		if used > columns && at > 0 {
			return text[:at]
		}
	}
	return text
}

// Capital gives text a capital first letter, unless its first word is a symbol, a name or a key.
func Capital(text string) string {
	word, _, _ := strings.Cut(text, " ")
	word = strings.TrimRight(word, ",:")
	if word == "" || strings.ContainsFunc(word, func(r rune) bool { return (r < 'a' || r > 'z') && r != '-' && r != '/' }) {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// List writes items as in "a, b or c", where "or" is the conjunction.
func List(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Sentence gives text a capital and a full stop.
func Sentence(text string) string {
	if text == "" || strings.HasSuffix(text, ".") {
		return Capital(text)
	}
	return Capital(text) + "."
}

// When returns the text if the condition holds, and nothing otherwise.
func When(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// Join is strings.Join without the empty parts.
func Join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), separator)
}
