package scenarios

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/tomlfile"
)

// A reader takes a key's values from TOML, and puts them in a study. There is one kind for each kind of [keys.Field].
type reader struct {
	// parse returns errUnwanted if the key's Wants says all there is to say.
	parse func(*tomlfile.Node, folders) (Value, error)
	// set takes a parsed value, does not allocate, and may keep the pointer.
	set          func(*study, *Value)
	defaultValue Value
	// takesText and takesList tell how to read a bare word, and namesFiles that the value may be a path.
	takesText, takesList, namesFiles bool
}

// unwanted is the error for a value that its key does not take. Its text, if any, follows the value in the message.
type unwanted string

func (u unwanted) Error() string { return "not a value that the key takes" + string(u) }

const errUnwanted unwanted = ""

func newReader(field keys.Field) reader {
	switch f := field.(type) {
	case *keys.Number:
		return numberReader(f)
	case keys.Flag:
		return flagReader(f)
	case *keys.Text:
		return textReader(f)
	case keys.Names:
		return namesReader(f)
	}
	return weightsReader(field.(keys.Weights))
}

func numberReader(f *keys.Number) reader {
	r := reader{defaultValue: Text(f.Word)}
	if x, isWord := f.Get(&defaults); !isWord {
		r.defaultValue = Number(x)
	}
	r.parse = func(node *tomlfile.Node, _ folders) (Value, error) {
		x, isNumber := node.Number, node.Kind == tomlfile.Number
		if node.Kind == tomlfile.String && f.Percent {
			x, isNumber = parsePercentage(node.Text)
		}
		switch {
		case isNumber && f.Holds(x):
			return Number(x), nil
		case node.Kind == tomlfile.String && node.Text == f.Word && f.Word != "":
			return Text(f.Word), nil
		}
		return Value{}, errUnwanted
	}
	r.set = func(s *study, v *Value) {
		if v.kind == NumberKind {
			f.Set(s, &v.number)
		} else {
			f.Set(s, nil)
		}
	}
	return r
}

// parsePercentage moves the point. Unlike dividing, that gives for "8%" the very number that 0.08 would.
func parsePercentage(text string) (fraction float64, ok bool) {
	digits, marked := strings.CutSuffix(text, "%")
	fraction, err := strconv.ParseFloat(strings.TrimSpace(digits)+"e-2", 64)
	return fraction, marked && err == nil
}

func flagReader(f keys.Flag) reader {
	return reader{
		defaultValue: Bool(*f.At(&defaults)),
		parse: func(node *tomlfile.Node, _ folders) (Value, error) {
			if node.Kind != tomlfile.Bool {
				return Value{}, errUnwanted
			}
			return Bool(node.Bool), nil
		},
		set: func(s *study, v *Value) { *f.At(s) = v.Bool() },
	}
}

func textReader(f *keys.Text) reader {
	return reader{
		defaultValue: Text(f.Word(&defaults)), takesText: true, namesFiles: f.BuiltIn != nil,
		parse: func(node *tomlfile.Node, in folders) (Value, error) { return parseText(f, node, in) },
		set: func(s *study, v *Value) {
			switch {
			case f.Auto && v.isAuto():
				f.Set(s, "")
			case len(v.rest.texts) > 0:
				f.Set(s, v.rest.texts[0])
			default:
				f.Set(s, v.String())
			}
		},
	}
}

var ordinals = keys.Span{Low: 1, High: tomlfile.MaxCount, Whole: true}

func parseText(f *keys.Text, node *tomlfile.Node, in folders) (Value, error) {
	choices := f.Choices
	switch {
	case f.Ordinal && node.Kind == tomlfile.Number && ordinals.Holds(node.Number) && (f.Accepts == nil || f.Accepts(node.Describe())):
		return Text(node.Describe()), nil
	case node.Kind != tomlfile.String || node.Text == "":
		return Value{}, errUnwanted
	case f.Auto && node.Text == keys.Auto, f.Character && utf8.RuneCountInString(node.Text) == 1:
		return Text(node.Text), nil
	case f.Accepts != nil && !f.Accepts(node.Text):
		return Value{}, errUnwanted
	case f.BuiltIn != nil && slices.Contains(keys.ProfileExtensions, strings.ToLower(filepath.Ext(node.Text))):
		return in.value(node.Text)
	case f.BuiltIn != nil:
		choices = f.BuiltIn()
	}
	if choices != nil && !slices.Contains(choices, node.Text) {
		return Value{}, unwanted(fmt.Sprintf("; the nearest is %q", tomlfile.Nearest(node.Text, choices)))
	}
	return Text(node.Text), nil
}

func namesReader(f keys.Names) reader {
	return reader{
		defaultValue: list(), takesText: true, takesList: true, namesFiles: f.Paths,
		parse: func(node *tomlfile.Node, in folders) (Value, error) {
			if f.Paths {
				return parseFiles(node, in)
			}
			return parseList(node, tomlfile.String)
		},
		set: func(s *study, v *Value) { *f.At(s) = v.rest.texts },
	}
}

func weightsReader(f keys.Weights) reader {
	return reader{
		defaultValue: list(), takesList: true,
		parse: func(node *tomlfile.Node, _ folders) (Value, error) {
			value, err := parseList(node, tomlfile.Number)
			if err == nil && len(node.Items) > 0 && cmp.Or(value.rest.numbers...) == 0 {
				err = errors.New("every weight is 0")
			}
			return value, err
		},
		set: func(s *study, v *Value) { *f.At(s) = v.rest.numbers },
	}
}

func parseList(node *tomlfile.Node, of tomlfile.Kind) (Value, error) {
	if node.Kind != tomlfile.List {
		return Value{}, errUnwanted
	}
	items := make([]Value, len(node.Items))
	seen := map[string]bool{}
	for i, item := range node.Items {
		switch {
		case item.Kind != of || of == tomlfile.String && item.Text == "" || !keys.AnyNumber.Holds(item.Number):
			return Value{}, unwanted(fmt.Sprintf(" in which item %d is %s", i+1, item.Describe()))
		case of == tomlfile.Number:
			items[i] = Number(item.Number)
		case seen[item.Text]:
			return Value{}, fmt.Errorf("%s is listed twice", item.Describe())
		default:
			items[i], seen[item.Text] = Text(item.Text), true
		}
	}
	return list(items...), nil
}
