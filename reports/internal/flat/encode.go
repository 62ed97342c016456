package flat

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/qpest.git/internal/csvtext"
	"example.com/qpest.git/internal/human"
)

// AppendCSV appends the fields of a record, separated by commas.
func AppendCSV[T any](dst []byte, columns []Column[T], record *T) []byte {
	for i := range columns {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = columns[i].Of(record).AppendCSV(dst)
	}
	return dst
}

// AppendJSON appends the fields of a record as the members of an object, without its braces.
// Column names are identifiers, which need no escaping.
func AppendJSON[T any](dst []byte, columns []Column[T], record *T) []byte {
	for i := range columns {
		if i > 0 {
			dst = append(dst, ", "...)
		}
		dst = append(append(append(dst, '"'), columns[i].Name...), `": `...)
		dst = columns[i].Of(record).AppendJSON(dst)
	}
	return dst
}

// AppendCSV appends the field. Text is escaped for spreadsheets, and quoted where it must be.
func (f Field) AppendCSV(dst []byte) []byte {
	switch f.Kind {
	case Null:
		return dst
	case Text:
		return AppendQuoted(dst, csvtext.Escape(f.Text))
	}
	return f.AppendJSON(dst)
}

// AppendJSON appends the field.
func (f Field) AppendJSON(dst []byte) []byte {
	switch f.Kind {
	case Number:
		return AppendNumber(dst, f.Number)
	case Text:
		return appendJSONString(dst, f.Text)
	case Flag:
		return strconv.AppendBool(dst, f.Flag)
	case Digits:
		return append(dst, f.Text...)
	}
	return append(dst, "null"...)
}

// AppendNumber appends the shortest digits that read back as the finite number x.
// Whole numbers have no exponent for as long as a reader's 64-bit integers hold them.
func AppendNumber(dst []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case size < 1<<53 && x == math.Trunc(x):
		return strconv.AppendInt(dst, int64(x), 10)
	case size >= 1e-4 && size < 9e18:
		return strconv.AppendFloat(dst, x, 'f', -1, 64)
	}
	return strconv.AppendFloat(dst, x, 'e', -1, 64)
}

// Unescape gives back the text of a field that qpest wrote, in which every leading apostrophe was added as an escape.
func Unescape(field string) string {
	if text := csvtext.Unescape(field); text != field {
		return text
	}
	return strings.TrimPrefix(field, csvtext.Mark)
}

// AppendQuoted appends text as a CSV field. Semicolons and tabs are quoted too, as some spreadsheets split at them,
// and so is text that starts or ends with an invisible character, which a reader would trim.
func AppendQuoted(dst []byte, text string) []byte {
	if !strings.ContainsAny(text, "\",;\t\r\n") && strings.TrimFunc(text, isInvisible) == text {
		return append(dst, text...)
	}
	return append(append(append(dst, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

func isInvisible(r rune) bool { return r <= ' ' || r > '~' && !unicode.IsPrint(r) }

// appendJSONString is used in place of encoding/json, which allocates for every string.
func appendJSONString(dst []byte, text string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case human.IsControl(r):
			dst = append(dst, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}
