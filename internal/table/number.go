package table

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/currency"
	"golang.org/x/text/unicode/norm"
)

// Number is a cell's value. For "1.5%", Value is 1.5 and Percent is set.
type Number struct {
	Value   float64
	Percent bool
}

// ParseNumber reads a finite number with the given decimal mark, '.' or ','. It may have thousands marks
// (the other mark, spaces or apostrophes), a currency or percent sign, and brackets or a trailing minus if negative.
func ParseNumber(cell string, decimal byte) (Number, bool) {
	if value, end := scanDecimal(cell, 0, decimal); end == len(cell) {
		return Number{Value: value}, true
	}
	const longest = 400 // a float64 written out in full
	if len(cell) > longest {
		return Number{}, false
	}
	body, negative, percent := stripSigns(plainCharacters(cell))
	var buffer [48]byte
	digits, ok := ungroup(buffer[:0], body, decimal)
	if !ok || body == "" {
		return Number{}, false
	}
	value, err := strconv.ParseFloat(string(digits), 64)
	if negative {
		value = -value
	}
	return Number{value, percent}, err == nil
}

// ParseEither reads a number with a decimal point or, failing that, a decimal comma.
func ParseEither(cell string) (Number, bool) {
	if number, ok := ParseNumber(cell, '.'); ok || cell == "" {
		return number, ok
	}
	return ParseNumber(cell, ',')
}

// IsNumber reports whether a cell is a number with either decimal mark.
func IsNumber(cell string) bool {
	_, ok := ParseEither(cell)
	return ok
}

// plainCharacters replaces full-width digits, no-break spaces and typographic signs.
func plainCharacters(cell string) string {
	if utf8.RuneCountInString(cell) == len(cell) {
		return cell
	}
	return strings.Map(func(r rune) rune {
		switch r {
		case '−', '–':
			return '-'
		case '’':
			return '\''
		}
		return r
	}, norm.NFKC.String(cell))
}

// stripSigns removes what stands before and after the digits. The body is empty if that is not understood.
func stripSigns(cell string) (body string, negative, percent bool) {
	if len(cell) > 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		cell = cell[2 : len(cell)-1]
	}
	first := strings.IndexAny(cell, "0123456789")
	if first < 0 {
		return "", false, false
	}
	if first > 0 && (cell[first-1] == '.' || cell[first-1] == ',') {
		first--
	}
	end := strings.LastIndexAny(cell, "0123456789") + 1
	if end < len(cell) && (cell[end] == '.' || cell[end] == ',') {
		end++
	}
	before, after := strings.TrimPrefix(cell[:first], "'"), cell[end:]
	minuses := strings.Count(before, "-") + strings.Count(after, "-")
	if strings.Contains(before, "(") && strings.Contains(after, ")") {
		minuses++
		before, after = strings.Replace(before, "(", "", 1), strings.Replace(after, ")", "", 1)
	}
	after, percent = strings.CutSuffix(after, "%")
	if minuses > 1 || !isCurrencyOrEmpty(strings.Trim(before, " +-")) || !isCurrencyOrEmpty(strings.Trim(after, " -")) {
		return "", false, false
	}
	return cell[first:end], minuses == 1, percent
}

func isCurrencyOrEmpty(word string) bool {
	switch word {
	case "", "kr", "kr.", "zł", "Kč", "Ft", "Fr.", "Rs", "Rs.", "p", "GBp", "GBX", "円", "元", "원", "руб.":
		return true
	}
	if sign, size := utf8.DecodeLastRuneInString(word); unicode.Is(unicode.Sc, sign) {
		country := word[:len(word)-size] // as in US$ and R$
		return len(country) <= 2 && strings.TrimFunc(country, unicode.IsUpper) == ""
	}
	if len(word) != 3 || word != strings.ToUpper(word) {
		return false
	}
	_, err := currency.ParseISO(word)
	return err == nil
}

// ungroup appends the number in the form that strconv reads. Thousands marks must stand where they belong,
// which is what tells the two conventions apart: before groups of three digits, or two in India.
func ungroup(out []byte, body string, decimal byte) ([]byte, bool) {
	var separator byte
	i, group := 0, 0
	for ; i < len(body) && body[i] != decimal && body[i]|0x20 != 'e'; i++ {
		switch c := body[i]; {
		case isDigit(c):
			out = append(out, c)
			group++
		case separator == 0 && strings.IndexByte(".,' ", c) >= 0 && 1 <= group && group <= 3 && body[0] != '0',
			separator != 0 && c == separator && (group == 3 || group == 2 && c == ','):
			separator, group = c, 0
		default:
			return nil, false
		}
	}
	if separator != 0 && (group != 3 || strings.ContainsAny(body, "eE")) {
		return nil, false
	}
	if i < len(body) && body[i] == decimal {
		out = append(out, '.')
		i++
	}
	return append(out, body[i:]...), strings.Trim(body[i:], "0123456789eE+-") == ""
}

// MarkCounts gathers the evidence for a table's decimal mark.
type MarkCounts struct {
	// Point and Comma count the cells that are numbers with only that mark.
	Point, Comma int
	// Whole counts the numbers that have no mark.
	Whole int
	// Doubtful is the first cell, such as 1,234, that is a different number with each mark.
	Doubtful string
}

// Add counts a cell.
func (t *MarkCounts) Add(cell string) {
	withPoint, isPoint := ParseNumber(cell, '.')
	withComma, isComma := ParseNumber(cell, ',')
	switch {
	case isPoint && isComma && withPoint == withComma:
		t.Whole++
	case isPoint && isComma:
		if t.Doubtful == "" {
			t.Doubtful = cell
		}
	case isPoint:
		t.Point++
	case isComma:
		t.Comma++
	}
}
