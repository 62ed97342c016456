package tomlfile

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"example.com/qpest.git/internal/fault"
)

// Place is where something was written. Line is zero outside a file, and for a file as a whole.
type Place struct {
	Origin string
	Line   int
}

// Where gives the place as it starts a message.
func (p Place) Where() string {
	if p.Line == 0 {
		return p.Origin
	}
	return fmt.Sprintf("%s, line %d", p.Origin, p.Line)
}

// Errorf returns an input error that starts with the place.
func (p Place) Errorf(format string, args ...any) error {
	return fault.Input("%s: %w", p.Where(), fmt.Errorf(format, args...))
}

// Kind is the type of a node.
type Kind int

// The kinds. A date is a String, as written in TOML. Only JSON has Null.
const (
	Table Kind = iota
	List
	Number
	String
	Bool
	Null
)

// Node is a value with its place.
type Node struct {
	Place
	// Name is the node's own key, and Path the dotted key from the top. An item of a list has those of the list.
	Name, Path string

	Kind   Kind
	Number float64
	Text   string
	Bool   bool
	// Items are the entries of a table, in the order of the file, or the items of a list.
	Items []*Node
	// Warning is set on the top-level table if the file's encoding had to be guessed.
	Warning string

	order int
}

// Get returns the entry of a table that has this name. It is nil if n is nil, or if the entry is absent or null.
func (n *Node) Get(name string) *Node {
	if n == nil || n.Kind != Table {
		return nil
	}
	for _, item := range n.Items {
		if item.Name == name && item.Kind != Null {
			return item
		}
	}
	return nil
}

// Find returns the node at a dotted path or, if there is none, the nearest table above it.
// It is never nil, so a message can always be placed with it.
func (n *Node) Find(path string) *Node {
	for name := range strings.SplitSeq(path, ".") {
		next := n.Get(name)
		if next == nil {
			break
		}
		n = next
	}
	return n
}

// Describe shows the value in a message.
func (n *Node) Describe() string {
	const longest = 60
	switch n.Kind {
	case Table:
		return "a table"
	case List:
		return "a list"
	case Number:
		return FormatNumber(n.Number)
	case Bool:
		return strconv.FormatBool(n.Bool)
	}
	if text := []rune(n.Text); len(text) > longest {
		return Quote(string(text[:longest]) + "…")
	}
	return Quote(n.Text)
}

// occurrence is one appearance of a key: its rank among all keys, and its line.
type occurrence struct{ order, line int }

// builder turns the library's maps into nodes. The tables of a list share their paths,
// and are visited in order, so each takes the next occurrence of a path.
type builder struct {
	origin      string
	occurrences map[string][]occurrence
}

func (b *builder) locate(node *Node, key toml.Key) {
	path := key.String()
	if found := b.occurrences[path]; len(found) > 0 {
		node.order, node.Line = found[0].order, found[0].line
		b.occurrences[path] = found[1:]
	}
}

func (b *builder) fill(node *Node, key toml.Key, value any) error {
	switch value := value.(type) {
	case map[string]any:
		return b.fillTable(node, key, value)
	case []map[string]any:
		return fillList(b, node, key, value, true)
	case []any:
		return fillList(b, node, key, value, false)
	case int64:
		node.Kind, node.Number = Number, float64(value)
	case float64:
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return node.Errorf("%s must be a finite number, not %s", node.Path, strings.ToLower(fmt.Sprint(value)))
		}
		node.Kind, node.Number = Number, value
	case bool:
		node.Kind, node.Bool = Bool, value
	case string:
		node.Kind, node.Text = String, value
	case time.Time:
		node.Kind, node.Text = String, strings.TrimSuffix(value.Format("2006-01-02T15:04:05"), "T00:00:00")
	}
	return nil
}

func (b *builder) fillTable(node *Node, key toml.Key, entries map[string]any) error {
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		childKey := append(slices.Clip(key), name)
		child := &Node{Place: Place{Origin: b.origin}, Name: name, Path: strings.Join(childKey, "."), order: math.MaxInt}
		b.locate(child, childKey)
		if err := b.fill(child, childKey, entries[name]); err != nil {
			return err
		}
		// A table that is only implied by a dotted key starts where its first entry does.
		if child.Kind == Table && len(child.Items) > 0 && child.Items[0].order < child.order {
			child.order, child.Line = child.Items[0].order, child.Items[0].Line
		}
		node.Items = append(node.Items, child)
	}
	slices.SortStableFunc(node.Items, func(a, b *Node) int { return cmp.Compare(a.order, b.order) })
	return nil
}

// fillList adds the items of a list. With headed set, each has a [[header]] of its own.
func fillList[T any](b *builder, node *Node, key toml.Key, items []T, headed bool) error {
	node.Kind = List
	for i, item := range items {
		child := &Node{Place: node.Place, Name: node.Name, Path: node.Path}
		if headed && i > 0 {
			b.locate(child, key)
		}
		if err := b.fill(child, key, item); err != nil {
			return err
		}
		node.Items = append(node.Items, child)
	}
	return nil
}
