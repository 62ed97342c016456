package keys

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/period"
	"example.com/qpest.git/internal/tomlfile"
)

// A Field is the place of a key in a study, with the values that it takes: a [Number], [Flag], [Text], [Names] or [Weights].
type Field interface {
	// Wants completes "must be ...".
	Wants() string
	// TOML writes the value that a study has.
	TOML(*Study) string
	Same(a, b *Study) bool
	Copy(to, from *Study)
	check(*Study) validity
}

type validity int

const (
	valid validity = iota
	// unset is a field's zero value, where the key does not take that.
	unset
	invalid
)

// Auto is the word that leaves a value to qpest. A study holds it as zero, or as nil where zero is a value.
const Auto = "auto"

// place implements Same and Copy for a field that is comparable.
type place[T comparable] func(*Study) *T

func (at place[T]) Same(a, b *Study) bool { return *at(a) == *at(b) }
func (at place[T]) Copy(to, from *Study)  { *at(to) = *at(from) }

// A Number is a field that takes the numbers of a span.
type Number struct {
	Span
	// Word, unless it is empty, is taken too.
	Word string
	// Percent lets a scenario write "8%" for 0.08.
	Percent bool
	Get     func(*Study) (x float64, isWord bool)
	// Set takes nil for the Word. It does not allocate, and may keep the pointer.
	Set  func(*Study, *float64)
	copy func(to, from *Study)
	// computed lets a program give any value from 0 up, since it may compute one that nobody would write.
	computed bool
}

func number[T float64 | int | uint64](within Span, at place[T]) *Number {
	return &Number{
		Span: within, copy: at.Copy,
		Get: func(s *Study) (float64, bool) { return float64(*at(s)), false },
		Set: func(s *Study, x *float64) { *at(s) = T(*x) },
	}
}

// optional is a number that also takes [Auto].
func optional[T float64 | int | uint64](within Span, at place[T]) *Number {
	return &Number{
		Span: within, Word: Auto, copy: at.Copy,
		Get: func(s *Study) (float64, bool) { return float64(*at(s)), *at(s) == 0 },
		Set: func(s *Study, x *float64) {
			*at(s) = 0
			if x != nil {
				*at(s) = T(*x)
			}
		},
	}
}

// nullable is an optional number for which zero is a value like any other.
func nullable(within Span, at place[*float64]) *Number {
	return &Number{
		Span: within, Word: Auto, copy: at.Copy,
		Get: func(s *Study) (float64, bool) {
			if *at(s) == nil {
				return 0, true
			}
			return **at(s), false
		},
		Set: func(s *Study, x *float64) { *at(s) = x },
	}
}

func (n *Number) orPercent() *Number {
	n.Percent = true
	return n
}

func (n *Number) orComputed() *Number {
	n.computed = true
	return n
}

// Wants implements [Field].
func (n *Number) Wants() string {
	wants := n.String() + orWord(n.Word)
	if n.Percent {
		wants += `, or a percentage such as "8%"`
	}
	return wants
}

func orWord(word string) string {
	if word == "" {
		return ""
	}
	return ", or " + tomlfile.Quote(word)
}

// TOML implements [Field].
func (n *Number) TOML(s *Study) string {
	x, isWord := n.Get(s)
	if isWord {
		return tomlfile.Quote(n.Word)
	}
	return formatNumber(x)
}

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// Same implements [Field].
func (n *Number) Same(a, b *Study) bool {
	x, xIsWord := n.Get(a)
	y, yIsWord := n.Get(b)
	return x == y && xIsWord == yIsWord
}

// Copy implements [Field].
func (n *Number) Copy(to, from *Study) { n.copy(to, from) }

func (n *Number) check(s *Study) validity {
	switch x, isWord := n.Get(s); {
	case isWord || n.Holds(x) || n.computed && x >= 0:
		return valid
	case x == 0:
		return unset
	}
	return invalid
}

// A Flag is a field that is true or false.
type Flag struct{ place[bool] }

// At returns the field.
func (f Flag) At(s *Study) *bool { return f.place(s) }

// Wants implements [Field].
func (Flag) Wants() string { return "true or false" }

// TOML implements [Field].
func (f Flag) TOML(s *Study) string { return strconv.FormatBool(*f.At(s)) }

func (Flag) check(*Study) validity { return valid }

// A Text is a field that takes a word or a name.
type Text struct {
	// Choices is nil if any text will do.
	Choices []string
	// Accepts, if not nil, tests the form of free text.
	Accepts func(string) bool
	// It may also take [Auto], any single character, or a number that counts from 1.
	Auto, Character, Ordinal bool
	// BuiltIn is set for a machine's profile, and lists the names that it takes beside the paths of files.
	BuiltIn func() []string
	Get     func(*Study) string
	Set     func(*Study, string)
	wants   string
}

func text[T ~string](wants string, at func(*Study) *T) *Text {
	return &Text{wants: wants, Get: func(s *Study) string { return string(*at(s)) }, Set: func(s *Study, value string) { *at(s) = T(value) }}
}

func choice[T ~string](at func(*Study) *T, choices ...T) *Text {
	words, quoted := make([]string, len(choices)), make([]string, len(choices))
	for i, choice := range choices {
		words[i], quoted[i] = string(choice), tomlfile.Quote(string(choice))
	}
	t := text("one of "+strings.Join(quoted, ", "), at)
	t.Choices = words
	return t
}

// label names a column or a sheet, by its heading or its number.
func label(at func(*Study) *string) *Text {
	t := text("a name, or a number counted from 1", at)
	t.Ordinal = true
	return t
}

// date names a day, a month or a year, which may be written as a number.
func date(at func(*Study) *string) *Text {
	t := text(period.Forms, at)
	t.Ordinal, t.Accepts = true, func(text string) bool {
		_, _, ok := period.Parse(text)
		return ok
	}
	return t
}

// ProfileExtensions are those of the files that describe a machine.
var ProfileExtensions = []string{".toml", ".json"}

func profile(at func(*Study) *string, builtIn func() []string) *Text {
	t := text("a name that `qpest hardware` lists, or the path of a "+strings.Join(ProfileExtensions, " or ")+" file", at)
	t.BuiltIn = builtIn
	return t
}

func (t *Text) orAuto() *Text {
	t.Auto = true
	return t
}

func (t *Text) orCharacter() *Text {
	t.Character, t.wants = true, t.wants+", a single character"
	return t
}

// Wants implements [Field].
func (t *Text) Wants() string {
	if t.Auto {
		return t.wants + orWord(Auto)
	}
	return t.wants
}

// Word is the value that a study has, without quotes.
func (t *Text) Word(s *Study) string {
	if t.Auto {
		return cmp.Or(t.Get(s), Auto)
	}
	return t.Get(s)
}

// TOML implements [Field].
func (t *Text) TOML(s *Study) string { return tomlfile.Quote(t.Word(s)) }

// Same implements [Field].
func (t *Text) Same(a, b *Study) bool { return t.Get(a) == t.Get(b) }

// Copy implements [Field].
func (t *Text) Copy(to, from *Study) { t.Set(to, t.Get(from)) }

// An optional text overrides a file or a profile. The package that reads those checks it, and knows more spellings.
func (t *Text) check(s *Study) validity {
	switch value := t.Get(s); {
	case t.Auto:
		return valid
	case value == "":
		return unset
	case t.Choices == nil || slices.Contains(t.Choices, value):
		return valid
	}
	return invalid
}

// list implements Same and Copy for a field that is a slice.
type list[T comparable] func(*Study) *[]T

func (at list[T]) At(s *Study) *[]T      { return at(s) }
func (at list[T]) Same(a, b *Study) bool { return slices.Equal(*at(a), *at(b)) }
func (at list[T]) Copy(to, from *Study)  { *at(to) = *at(from) }

func (at list[T]) toml(s *Study, format func(T) string) string {
	items := make([]string, len(*at(s)))
	for i, item := range *at(s) {
		items[i] = format(item)
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// Names is a field that lists names or, with Paths set, files. They are checked against the market that has them.
type Names struct {
	list[string]
	Paths bool
}

// Wants implements [Field].
func (n Names) Wants() string {
	if n.Paths {
		return "a path, or a list of paths"
	}
	return "a list of names"
}

// TOML implements [Field].
func (n Names) TOML(s *Study) string { return n.toml(s, tomlfile.Quote) }

func (Names) check(*Study) validity { return valid }

// Weights is a field that lists numbers, not all of them zero.
type Weights struct{ list[float64] }

// Wants implements [Field].
func (Weights) Wants() string { return "a list of numbers" }

// TOML implements [Field].
func (w Weights) TOML(s *Study) string { return w.toml(s, formatNumber) }

func (w Weights) check(s *Study) validity {
	weights := *w.At(s)
	if len(weights) > 0 && cmp.Or(weights...) == 0 || slices.ContainsFunc(weights, func(x float64) bool { return !AnyNumber.Holds(x) }) {
		return invalid
	}
	return valid
}
