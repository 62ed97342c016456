// Package keys is the one table of a study's settings: each key's name, its field, the values that it takes, and where it applies.
//
// Package scenarios parses TOML by this table, and package estimate checks a program's study against it. Whatever
// qpest suggests is a changed study that it has costed, written out through these keys, so no part of a change goes unsaid.
package keys

import (
	"slices"
	"strings"

	"example.com/qpest.git/estimate/study"
)

// Study is what the keys describe.
type Study = study.Study

// A Key is a setting of a study, under the name that a scenario gives it.
type Key struct {
	Name, Meaning string
	Field
	// Scope is where the key applies, and Except a part of that in which it still has no effect. Either may be nil.
	Scope  *Scope
	Except Exception
	// zeroIsDefault lets a program leave the field at its zero value, which is none that the key takes.
	zeroIsDefault bool
}

// defaults must not be changed.
var defaults = study.Default()

// Named returns nil if there is no such key.
func Named(name string) *Key {
	if i := slices.IndexFunc(All, func(k *Key) bool { return k.Name == name }); i >= 0 {
		return All[i]
	}
	return nil
}

// Table returns the TOML table that the key stands in, and its name there.
func (k *Key) Table() (table, name string) {
	dot := strings.LastIndexByte(k.Name, '.')
	return k.Name[:dot], k.Name[dot+1:]
}

// SetIn reports whether the user named the key, or a program moved it from its default.
func (k *Key) SetIn(s *Study) bool { return !k.Same(s, &defaults) || slices.Contains(s.Given, k.Name) }

// Span returns the numbers that the key takes, or nil if it takes none.
func (k *Key) Span() *Span {
	if n, isNumber := k.Field.(*Number); isNumber {
		return &n.Span
	}
	return nil
}
