package scenarios

import (
	"strconv"
	"strings"

	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/tomlfile"
)

// Kind is the type of a [Value].
type Kind uint8

// The kinds of value.
const (
	TextKind Kind = iota
	NumberKind
	BoolKind
	ListKind
)

// Value is the value of a key. It never changes. The zero Value is empty text.
// A key that is left for qpest to choose has the text "auto", even if it otherwise takes a number.
type Value struct {
	kind   Kind
	number float64
	// rest is apart so that a range of a million numbers stays small.
	rest *payload
}

type payload struct {
	text  string
	items []Value
	// texts and numbers are the value as a study holds it: a list's items, or paths from the working directory.
	texts   []string
	numbers []float64
}

var auto = Text(keys.Auto)

// Number returns a finite number as a value.
func Number(x float64) Value { return Value{kind: NumberKind, number: x} }

// Text returns text as a value.
func Text(text string) Value { return Value{rest: &payload{text: text}} }

// Bool returns true or false as a value.
func Bool(b bool) Value {
	if b {
		return Value{kind: BoolKind, number: 1}
	}
	return Value{kind: BoolKind}
}

func list(items ...Value) Value {
	rest := &payload{items: items}
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = item.String()
		if item.kind == NumberKind {
			rest.numbers = append(rest.numbers, item.number)
		} else {
			rest.texts = append(rest.texts, item.String())
		}
	}
	rest.text = strings.Join(words, ", ")
	return Value{kind: ListKind, rest: rest}
}

// Kind tells which type the value has.
func (v Value) Kind() Kind { return v.kind }

// Number returns the value of a number, 1 for true, and 0 for anything else.
func (v Value) Number() float64 { return v.number }

// Bool reports whether the value is true.
func (v Value) Bool() bool { return v.kind == BoolKind && v.number != 0 }

// String writes the value for a reader: text without quotes, and a list with commas between its items.
// It allocates only for a number.
func (v Value) String() string {
	switch {
	case v.kind == NumberKind:
		return tomlfile.FormatNumber(v.number)
	case v.kind == BoolKind:
		return strconv.FormatBool(v.Bool())
	case v.rest == nil:
		return ""
	}
	return v.rest.text
}

// TOML writes the value as it stands in a scenario. That is also valid JSON.
func (v Value) TOML() string {
	switch v.kind {
	case TextKind:
		return tomlfile.Quote(v.String())
	case ListKind:
		return tomlList(v.rest.items)
	}
	return v.String()
}

func tomlList(values []Value) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = value.TOML()
	}
	return "[" + strings.Join(words, ", ") + "]"
}

func (v Value) isAuto() bool { return v.kind == TextKind && v.String() == auto.String() }

func (v Value) equal(other Value) bool { return v.TOML() == other.TOML() }
