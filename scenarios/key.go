package scenarios

import (
	"errors"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/tomlfile"
)

type study = estimate.Study

var defaults = estimate.DefaultStudy()

// A key is an entry of the table of keys, with the means to read it.
type key struct {
	*keys.Key
	reader
}

var allKeys = func() []*key {
	all := make([]*key, len(keys.All))
	for i, k := range keys.All {
		all[i] = &key{k, newReader(k.Field)}
	}
	return all
}()

func keyNamed(name string) *key {
	if i := slices.IndexFunc(keys.All, func(k *keys.Key) bool { return k.Name == name }); i >= 0 {
		return allKeys[i]
	}
	return nil
}

// needsGiven reports whether only Study.Given can tell that the user set the key to its default, which the route "best" must then keep.
func (k *key) needsGiven() bool {
	return slices.Contains(keys.Design[1:], k.Key) && !k.defaultValue.isAuto()
}

func (k *key) read(node *tomlfile.Node, in folders) (Value, error) {
	value, err := k.parse(node, in)
	if err == nil {
		return value, nil
	}
	if k.Name == "portfolio.objective" && inequality.MatchString(node.Text) {
		return Value{}, node.Errorf("%s = %s: %s", k.Name, node.Describe(), notModelled)
	}
	detail, isUnwanted := errors.AsType[unwanted](err)
	if !isUnwanted {
		return Value{}, node.Errorf("%s: %w", k.Name, err)
	}
	if node.Kind == tomlfile.String && k.Span() != nil && strings.Trim(node.Text, "0123456789.e+-") == "" {
		detail = " (a number takes no quotes)"
	}
	return Value{}, node.Errorf("%s must be %s, not %s%s", k.Name, k.Wants(), node.Describe(), string(detail))
}

// isTable reports whether name is a table of keys, such as "market".
func isTable(name string) bool {
	return slices.ContainsFunc(allKeys, func(k *key) bool { return strings.HasPrefix(k.Name, name+".") })
}

// eachKey visits the entries of a table under their full names, however those are split between quotes, dots and subtables.
func eachKey(entries []*tomlfile.Node, prefix string, visit func(*key, *tomlfile.Node) error) error {
	for _, node := range entries {
		var err error
		name := prefix + node.Name
		switch k := keyNamed(name); {
		case k != nil:
			err = visit(k, node)
		case isTable(name) && node.Kind != tomlfile.Table:
			err = node.Errorf("%s must be a table, written [%s], not %s", name, name, node.Describe())
		case isTable(name):
			err = eachKey(node.Items, name+".", visit)
		case node.Kind == tomlfile.Table && !strings.Contains(name, "."):
			err = unknownTable(node, name)
		default:
			err = unknownKey(node.Place, name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
