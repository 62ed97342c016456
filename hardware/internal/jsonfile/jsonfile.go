// Package jsonfile reads JSON as a tree whose values know their place in the file,
// so that a mistake can be reported with its line and key.
package jsonfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"example.com/qpest.git/internal/fault"
)

// MaxNesting is how deep lists and objects may go.
const MaxNesting = 32

// Kind is the type of a value.
type Kind int

// The kinds of value.
const (
	Null Kind = iota
	Bool
	Number
	String
	List
	Object
)

// Value is one node of a document.
type Value struct {
	Kind     Kind
	Key      string   // in the object that holds it, or of the list that does
	Text     string   // of a string, or a number or truth value as written
	Children []*Value // of a list or an object, in the file's order
	Line     int
	file     string
}

// Parse reads the values in text: usually one, or one on each line. The name is for messages.
func Parse(name, text string) ([]*Value, error) {
	p := parser{name: name, text: text, decoder: json.NewDecoder(strings.NewReader(text)), line: 1}
	p.decoder.UseNumber()
	var values []*Value
	for strings.TrimLeftFunc(text[p.decoder.InputOffset():], unicode.IsSpace) != "" {
		value, err := p.value("", 0)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

type parser struct {
	name, text string
	decoder    *json.Decoder
	counted    int // how much of the text has had its lines counted
	line       int
}

func (p *parser) token() (json.Token, error) {
	token, err := p.decoder.Token()
	offset := max(p.counted, int(p.decoder.InputOffset()))
	p.line += strings.Count(p.text[p.counted:offset], "\n")
	p.counted = offset
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, p.fail("the JSON ends too early")
	case err != nil:
		return nil, p.fail("not valid JSON: %v", err)
	}
	return token, nil
}

func (p *parser) fail(format string, args ...any) error {
	return fault.Input("%s, line %d: %s", p.name, p.line, fmt.Sprintf(format, args...))
}

func (p *parser) value(key string, depth int) (*Value, error) {
	token, err := p.token()
	if err != nil {
		return nil, err
	}
	v := &Value{Key: key, Line: p.line, file: p.name}
	switch token := token.(type) {
	case bool:
		v.Kind, v.Text = Bool, strconv.FormatBool(token)
	case json.Number:
		v.Kind, v.Text = Number, token.String()
	case string:
		v.Kind, v.Text = String, token
	case json.Delim:
		if depth >= MaxNesting {
			return nil, p.fail("nested more than %d deep", MaxNesting)
		}
		v.Kind = List
		if token == '{' {
			v.Kind = Object
		}
		return v, p.children(v, depth+1)
	}
	return v, nil
}

func (p *parser) children(parent *Value, depth int) error {
	seen := map[string]bool{}
	for p.decoder.More() {
		key := parent.Key
		if parent.Kind == Object {
			token, err := p.token()
			if err != nil {
				return err
			}
			key, _ = token.(string)
			if seen[key] {
				return p.fail("%s is given twice", Excerpt(key))
			}
			seen[key] = true
		}
		child, err := p.value(key, depth)
		if err != nil {
			return err
		}
		parent.Children = append(parent.Children, child)
	}
	_, err := p.token()
	return err
}

// Get returns a member of an object. It is nil if v is nil, or the member is absent or null.
func (v *Value) Get(key string) *Value {
	if v == nil || v.Kind != Object {
		return nil
	}
	for _, child := range v.Children {
		if child.Key == key && child.Kind != Null {
			return child
		}
	}
	return nil
}

// Errorf reports bad input at v.
func (v *Value) Errorf(format string, args ...any) error {
	place := fmt.Sprintf("%s, line %d", v.file, v.Line)
	if v.Key != "" {
		place += ": " + Excerpt(v.Key)
	}
	return fault.Input("%s: %s", place, fmt.Sprintf(format, args...))
}

// String describes v for a message.
func (v *Value) String() string {
	switch v.Kind {
	case Null:
		return "null"
	case String:
		return strconv.Quote(Excerpt(v.Text))
	case List:
		return "a list"
	case Object:
		return "an object"
	}
	return Excerpt(v.Text)
}

// Excerpt is as much of a file's text as a message should show.
func Excerpt(text string) string {
	const longest = 100
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}

// AppendKey appends bytes that are the same for two values only if the values are, wherever they stand.
func (v *Value) AppendKey(dst []byte) []byte {
	dst = strconv.AppendQuote(strconv.AppendQuote(append(dst, '0'+byte(v.Kind)), v.Key), v.Text)
	for _, child := range v.Children {
		dst = child.AppendKey(dst)
	}
	return append(dst, ';')
}
