package content

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"strconv"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/flat"
)

// A jsonValue is a piece of JSON output. Building it from the types below keeps each member's name beside
// its value, and needs no second struct for every result type.
type jsonValue interface{ AppendJSON(dst []byte) []byte }

type (
	// A number is null unless it is finite.
	number  float64
	str     string
	boolean bool
	// An encoded value is JSON already.
	encoded []byte
	// An array or an object is null if it is nil.
	array  []jsonValue
	object []member
	member struct {
		name  string
		value jsonValue
	}
)

const null = "null"

func (n number) AppendJSON(dst []byte) []byte {
	if !human.Finite(float64(n)) {
		return append(dst, null...)
	}
	return flat.AppendNumber(dst, float64(n))
}

func (s str) AppendJSON(dst []byte) []byte {
	out := bytes.NewBuffer(dst)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(string(s)) // a string always encodes
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}

func (b boolean) AppendJSON(dst []byte) []byte { return strconv.AppendBool(dst, bool(b)) }

func (e encoded) AppendJSON(dst []byte) []byte { return append(dst, e...) }

func (a array) AppendJSON(dst []byte) []byte {
	if a == nil {
		return append(dst, null...)
	}
	dst = append(dst, '[')
	for i, item := range a {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = item.AppendJSON(dst)
	}
	return append(dst, ']')
}

func (o object) AppendJSON(dst []byte) []byte {
	if o == nil {
		return append(dst, null...)
	}
	dst = append(dst, '{')
	for i, m := range o {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = m.value.AppendJSON(append(str(m.name).AppendJSON(dst), ':'))
	}
	return append(dst, '}')
}

// indented returns the object as the text of a file.
func (o object) indented() []byte {
	var out bytes.Buffer
	_ = json.Indent(&out, o.AppendJSON(nil), "", "  ") // it fails only on invalid JSON
	return append(out.Bytes(), '\n')
}

func (o object) write(w io.Writer) error {
	_, err := w.Write(o.indented())
	return err
}

// optional is null for a figure that was not computed.
func optional(x float64, computed bool) number {
	if !computed {
		return number(math.NaN())
	}
	return number(x)
}

// positive is null for a figure whose zero stands for none.
func positive(x float64) number { return optional(x, x > 0) }

// arrayOf converts each item of a list. An empty list gives [], and never null.
func arrayOf[T any, V jsonValue](list []T, convert func(T) V) array {
	items := make(array, len(list))
	for i, item := range list {
		items[i] = convert(item)
	}
	return items
}

// numbers is null for a nil list.
func numbers(list []float64) array {
	if list == nil {
		return nil
	}
	return arrayOf(list, func(x float64) number { return number(x) })
}

// strs is null for a nil list.
func strs(list []string) array {
	if list == nil {
		return nil
	}
	return arrayOf(list, func(s string) str { return str(s) })
}

// sentences joins lists of sentences without repeats. It is never null.
func sentences(lists ...[]string) array { return strs(distinct(lists...)) }

// fields gives a record a member for each column.
func fields[T any](columns []flat.Column[T], record *T) object {
	members := make(object, len(columns))
	for i := range columns {
		members[i] = member{columns[i].Name, columns[i].Of(record)}
	}
	return members
}
