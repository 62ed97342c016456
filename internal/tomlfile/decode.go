package tomlfile

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
)

// MaxCount is the largest whole number that a Node holds exactly.
const MaxCount = 1<<53 - 1

// Decode stores the node in the value that target points to. It takes structs whose fields have `toml:"name"`
// tags (embedded structs lend theirs), slices, pointers, strings, booleans, floats and signed integers.
// Keys are case sensitive, an unknown key is an error, and fields that are left out or null keep their values.
func (n *Node) Decode(target any) error {
	return n.decode(reflect.ValueOf(target).Elem())
}

func (n *Node) decode(target reflect.Value) error {
	if math.IsInf(n.Number, 0) {
		return n.Errorf("%s: %s is too large", Excerpt(n.Name), Excerpt(n.Text))
	}
	switch target.Kind() {
	case reflect.Pointer:
		if target.IsNil() {
			target.Set(reflect.New(target.Type().Elem()))
		}
		return n.decode(target.Elem())
	case reflect.Struct:
		return n.decodeStruct(target)
	case reflect.Slice:
		return n.decodeSlice(target)
	case reflect.String:
		target.SetString(n.Text)
		return n.expect(n.Kind == String, "text in quotes")
	case reflect.Bool:
		target.SetBool(n.Bool)
		return n.expect(n.Kind == Bool, "true or false")
	case reflect.Float64:
		target.SetFloat(n.Number)
		return n.expect(n.Kind == Number, "a number")
	case reflect.Int, reflect.Int64:
		target.SetInt(int64(n.Number))
		whole := n.Kind == Number && n.Number == math.Trunc(n.Number) && math.Abs(n.Number) <= MaxCount
		return n.expect(whole && !target.OverflowInt(int64(n.Number)), "a whole number")
	}
	return fmt.Errorf("tomlfile: cannot decode %s into %s", n.Path, target.Type())
}

func (n *Node) expect(ok bool, wanted string) error {
	if ok {
		return nil
	}
	return n.Errorf("%s must be %s, not %s", n.Path, wanted, n.Describe())
}

// itemsToDecode leaves out nulls. It gives the nodes of JSON their paths, which start at the node that Decode was called on.
func (n *Node) itemsToDecode() []Node {
	var items []Node
	for _, item := range n.Items {
		if item.Kind == Null {
			continue
		}
		placed := *item
		if n.Kind == List {
			placed.Path = n.Path
		} else if item.Path == "" {
			placed.Path = strings.TrimPrefix(n.Path+"."+Excerpt(item.Name), ".")
		}
		items = append(items, placed)
	}
	return items
}

func (n *Node) decodeSlice(target reflect.Value) error {
	if err := n.expect(n.Kind == List, "a list"); err != nil {
		return err
	}
	items := n.itemsToDecode()
	target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
	for i, item := range items {
		if err := item.decode(target.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func (n *Node) decodeStruct(target reflect.Value) error {
	if err := n.expect(n.Kind == Table, "a table"); err != nil {
		return err
	}
	var names []string
	var indices [][]int
	for _, field := range reflect.VisibleFields(target.Type()) {
		if name, _, _ := strings.Cut(field.Tag.Get("toml"), ","); name != "" && name != "-" {
			names, indices = append(names, name), append(indices, field.Index)
		}
	}
	for _, item := range n.itemsToDecode() {
		i := slices.Index(names, item.Name)
		if i < 0 {
			table := strings.TrimSuffix(item.Path, item.Name)
			return item.Errorf("unknown key %s; the nearest valid key is %s%s", item.Path, table, Nearest(item.Name, names))
		}
		if err := item.decode(target.FieldByIndex(indices[i])); err != nil {
			return err
		}
	}
	return nil
}
