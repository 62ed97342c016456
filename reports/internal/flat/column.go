// Package flat writes records as rows of CSV and as flat JSON objects, and reads
// the CSV back exactly, all from one list of columns.
package flat

import (
	"fmt"
	"math"
	"strconv"
)

// Kind is the type of a field.
type Kind uint8

// The kinds of field. Null is a figure that was not computed.
const (
	Null Kind = iota
	Number
	Text
	Flag
	// Digits is an integer held as text, because a float64 could not hold it.
	Digits
)

// Field is one value of a record.
type Field struct {
	Kind   Kind
	Flag   bool
	Number float64
	Text   string
}

// Column describes one field of the records of type T. Make it with Float, Int, String, Literal or Bool.
type Column[T any] struct {
	Name, Unit, Meaning string

	get func(*T) Field
	set func(*T, string) error
	// known says whether the field was computed, and mark records that it was. Either may be nil.
	known func(*T) bool
	mark  func(*T)
	// zeroIsNull is set where zero stands for a figure that does not apply.
	zeroIsNull bool
}

// Float is a column of real numbers. NaN and infinities count as not computed.
func Float[T any](name, unit, meaning string, field func(*T) *float64) Column[T] {
	return Column[T]{
		Name: name, Unit: unit, Meaning: meaning,
		get: func(record *T) Field {
			if x := *field(record); !math.IsNaN(x) && !math.IsInf(x, 0) {
				return Field{Kind: Number, Number: x}
			}
			return Field{}
		},
		set: func(record *T, text string) (err error) {
			if text == "" {
				*field(record) = math.NaN()
				return nil
			}
			*field(record), err = strconv.ParseFloat(text, 64)
			return err
		},
	}
}

// Int is a column of integers.
func Int[T any](name, unit, meaning string, field func(*T) *int) Column[T] {
	return Column[T]{
		Name: name, Unit: unit, Meaning: meaning,
		get: func(record *T) Field { return Field{Kind: Number, Number: float64(*field(record))} },
		set: func(record *T, text string) (err error) {
			*field(record), err = strconv.Atoi(text)
			return err
		},
	}
}

// String is a column of text.
func String[T any](name, meaning string, field func(*T) *string) Column[T] {
	return Column[T]{
		Name: name, Meaning: meaning,
		get: func(record *T) Field { return Field{Kind: Text, Text: *field(record)} },
		set: func(record *T, text string) error {
			*field(record) = Unescape(text)
			return nil
		},
	}
}

// Literal is a column of integers that are held as their digits.
func Literal[T any](name, meaning string, field func(*T) *string) Column[T] {
	column := String(name, meaning, field)
	column.get = func(record *T) Field { return Field{Kind: Digits, Text: *field(record)} }
	return column
}

// Bool is a column of true and false.
func Bool[T any](name, meaning string, field func(*T) *bool) Column[T] {
	return Column[T]{
		Name: name, Meaning: meaning,
		get: func(record *T) Field { return Field{Kind: Flag, Flag: *field(record)} },
		set: func(record *T, text string) (err error) {
			*field(record), err = strconv.ParseBool(text)
			return err
		},
	}
}

// Optional returns the column with zero, or empty text, counted as not computed.
func (c Column[T]) Optional() Column[T] {
	c.zeroIsNull = true
	return c
}

// If returns the column, null in the records for which known is false. Decoding asks it once the earlier columns are set.
func (c Column[T]) If(known func(*T) bool) Column[T] {
	c.known = known
	return c
}

// When returns the columns, null in the records whose flag is false. Decoding sets the flag if any of them has a value.
func When[T any](flag func(*T) *bool, columns ...Column[T]) []Column[T] {
	for i := range columns {
		columns[i].known = func(record *T) bool { return *flag(record) }
		columns[i].mark = func(record *T) { *flag(record) = true }
	}
	return columns
}

// Of returns the column's field in a record.
func (c *Column[T]) Of(record *T) Field {
	if c.known != nil && !c.known(record) {
		return Field{}
	}
	field := c.get(record)
	if c.zeroIsNull && field.Number == 0 && field.Text == "" {
		return Field{}
	}
	return field
}

// Decode fills a zero record from CSV fields, one for each column, so that it encodes to the same bytes again.
func Decode[T any](columns []Column[T], fields []string, record *T) error {
	for i := range columns {
		if c := &columns[i]; c.mark != nil && fields[i] != "" {
			c.mark(record)
		}
	}
	for i := range columns {
		c := &columns[i]
		if fields[i] == "" && (c.zeroIsNull || c.known != nil && !c.known(record)) {
			continue
		}
		if c.set(record, fields[i]) != nil {
			return fmt.Errorf("column %s cannot hold %q", c.Name, fields[i])
		}
	}
	return nil
}

// Names lists the names of some columns.
func Names[T any](columns []Column[T]) []string {
	names := make([]string, len(columns))
	for i := range columns {
		names[i] = columns[i].Name
	}
	return names
}
