package tomlfile

import (
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode"
)

// MaxJSONDepth is how deeply the lists and objects of JSON may nest.
const MaxJSONDepth = 32

// ParseJSON reads the JSON values in text, usually one, or one on each line. Messages call the text name.
// An object becomes a Table. A number or a truth value also keeps its Text as written, and no node has a Path.
func ParseJSON(name, text string) ([]*Node, error) {
	p := jsonParser{name: name, text: text, decoder: json.NewDecoder(strings.NewReader(text)), line: 1}
	p.decoder.UseNumber()
	var values []*Node
	for strings.TrimLeftFunc(text[p.decoder.InputOffset():], unicode.IsSpace) != "" {
		value, err := p.value("", 0)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

type jsonParser struct {
	name, text string
	decoder    *json.Decoder
	counted    int // how much of the text has had its lines counted
	line       int
}

func (p *jsonParser) token() (json.Token, error) {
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

func (p *jsonParser) fail(format string, args ...any) error {
	return Place{p.name, p.line}.Errorf(format, args...)
}

func (p *jsonParser) value(key string, depth int) (*Node, error) {
	token, err := p.token()
	if err != nil {
		return nil, err
	}
	v := &Node{Place: Place{p.name, p.line}, Name: key, Kind: Null}
	switch token := token.(type) {
	case bool:
		v.Kind, v.Bool, v.Text = Bool, token, strconv.FormatBool(token)
	case json.Number:
		v.Kind, v.Text = Number, token.String()
		v.Number, _ = token.Float64() // one that is too large is infinite, which Decode refuses
	case string:
		v.Kind, v.Text = String, token
	case json.Delim:
		if depth >= MaxJSONDepth {
			return nil, p.fail("nested more than %d deep", MaxJSONDepth)
		}
		v.Kind = List
		if token == '{' {
			v.Kind = Table
		}
		return v, p.children(v, depth+1)
	}
	return v, nil
}

func (p *jsonParser) children(parent *Node, depth int) error {
	seen := map[string]bool{}
	for p.decoder.More() {
		key := parent.Name
		if parent.Kind == Table {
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
		parent.Items = append(parent.Items, child)
	}
	_, err := p.token()
	return err
}
