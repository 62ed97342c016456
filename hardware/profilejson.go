package hardware

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
)

// The lists in the JSON of qpest hardware.
const (
	quantumList   = "quantum"
	classicalList = "classical"
)

// readJSONProfile reads what qpest hardware prints, or a file of Microsoft's estimator.
func readJSONProfile(path string) (p Profile, err error) {
	r := newMicrosoftReader(JobDefaults{})
	values, err := r.open(path)
	switch {
	case err != nil:
	case isListing(values):
		p, err = r.listedProfile(path, values)
	default:
		p, err = r.onlyProfile(path, values)
	}
	p.Warnings = r.warnings
	return p, err
}

func isListing(values []*tomlfile.Node) bool {
	return len(values) == 1 && (values[0].Get(quantumList) != nil || values[0].Get(classicalList) != nil)
}

// listed returns the one machine of a listing, which has the keys of a profile in TOML.
func listed(path string, values []*tomlfile.Node, list string) (*tomlfile.Node, error) {
	if !isListing(values) {
		return nil, fault.Input("%s is not the JSON that qpest hardware prints", path)
	}
	machines := values[0].Get(list)
	if machines == nil || machines.Kind != tomlfile.List || len(machines.Items) != 1 || machines.Items[0].Kind != tomlfile.Table {
		return nil, fault.Input("%s must list exactly one %s machine, as qpest hardware NAME --format json does", path, list)
	}
	return machines.Items[0], nil
}

const codeModelKey = "code_model"

// listedProfile puts together the code, of which a listing gives the name and the model apart.
func (r *jsonReader) listedProfile(path string, values []*tomlfile.Node) (Profile, error) {
	root, err := listed(path, values, quantumList)
	if err != nil {
		return Profile{}, err
	}
	name, model := root.Get("code"), root.Get(codeModelKey)
	if model == nil {
		model = r.assumedModel(root)
		root.Items = append(root.Items, model)
	}
	root.Items = slices.DeleteFunc(root.Items, func(n *tomlfile.Node) bool { return n == name })
	model.Name, model.Path = "code", codeModelKey
	if name != nil {
		name.Name, name.Path, model.Items = "name", "code", append(model.Items, name)
	}
	return decodeUserProfile(root, path)
}

// assumedModel stands in for the model that the first release left out of a listing:
// it is that of the built-in profile of the same name, or else the code's usual one.
func (r *jsonReader) assumedModel(machine *tomlfile.Node) *tomlfile.Node {
	model, origin := &tomlfile.Node{Place: machine.Place}, "the usual ones"
	if p, err := builtinProfile(machine.Find("name").Text); err == nil && p.Code.Name == machine.Find("code").Text {
		if builtin, err := tomlfile.Parse(p.Name, []byte(p.TOML())); err == nil {
			model.Items, origin = builtin.Find("code").Items, "those of "+p.Name
		}
	}
	r.warnings = append(r.warnings, machine.Where()+": there is no "+codeModelKey+", so the code's constants are "+origin)
	return model
}

func readListedClassical(path string) (root *tomlfile.Node, warning string, err error) {
	var r jsonReader
	values, err := r.open(path)
	if err != nil {
		return nil, "", err
	}
	root, err = listed(path, values, classicalList)
	return root, strings.Join(r.warnings, "; "), err
}
