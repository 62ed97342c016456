package table

import (
	"strings"
	"unicode"
)

// Cursor walks along the cells of a row.
type Cursor struct {
	text      string
	position  int // beyond len(text) once the last cell is taken
	delimiter byte
}

// More reports whether any cells are left.
func (c *Cursor) More() bool { return c.position <= len(c.text) }

// Next takes a cell, without its quotes and surrounding space. Past the end of the row it is empty.
func (c *Cursor) Next() string {
	quoted, rest := c.take()
	return trim(quoted + rest)
}

// Label is Next, but keeps any space that stands within the quotes.
func (c *Cursor) Label() string {
	quoted, rest := c.take()
	if trim(rest) == "" && quoted != "" {
		return quoted
	}
	return trim(quoted + rest)
}

// SameText reports whether two texts differ at most in the space around them, which a cell may have lost.
func SameText(a, b string) bool { return trim(a) == trim(b) }

func (c *Cursor) take() (quoted, rest string) {
	if !c.More() {
		return "", ""
	}
	for c.position < len(c.text) && c.text[c.position] == ' ' {
		c.position++
	}
	rest = c.text[c.position:]
	if strings.HasPrefix(rest, `"`) {
		if closing := closingQuote(rest[1:]); closing >= 0 {
			quoted = strings.ReplaceAll(rest[1:closing+1], `""`, `"`)
			rest = rest[closing+2:]
			c.position += closing + 2
		}
	}
	if end := strings.IndexByte(rest, c.delimiter); end >= 0 {
		rest = rest[:end]
	}
	c.position += len(rest) + 1
	return quoted, rest
}

// Plain takes the next cell if it is a number in the plainest form, such as -12.5 or 1e-3.
// Otherwise it stays where it is. It is the fast path beside Next and ParseNumber, and gives the same value.
func (c *Cursor) Plain(decimal byte) (float64, bool) {
	if decimal == c.delimiter {
		return 0, false
	}
	value, end := scanDecimal(c.text, c.position, decimal)
	if end < 0 || end < len(c.text) && c.text[end] != c.delimiter {
		return 0, false
	}
	c.position = end + 1
	return value, true
}

// PlainRun is Plain for as many cells as it can take in a row, up to the length of out. It returns their number.
func (c *Cursor) PlainRun(out []float64, decimal byte) (n int) {
	for misses := 0; n < len(out); n++ {
		// A file of long numbers would fail the short scan at every cell.
		if misses < 8 && decimal != c.delimiter {
			var taken int
			taken, c.position = scanShortDecimals(out[n:], c.text, c.position, decimal, c.delimiter)
			n += taken
			if n == len(out) {
				break
			}
			misses++
			if taken > 1 {
				misses = 0
			}
		}
		value, ok := c.Plain(decimal)
		if !ok {
			break
		}
		out[n] = value
	}
	return n
}

func trim(cell string) string {
	if cell == "" || isVisibleASCII(cell[0]) && isVisibleASCII(cell[len(cell)-1]) {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == '\x1a' || unicode.Is(unicode.Cf, r)
	})
}

func isVisibleASCII(c byte) bool { return c > ' ' && c <= '~' }

func isDigit(c byte) bool { return c-'0' <= 9 }
