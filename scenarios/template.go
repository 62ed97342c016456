package scenarios

import (
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"example.com/qpest.git/internal/fault"
)

//go:embed examples
var examples embed.FS

// Examples holds the example scenarios, with the data and profiles that they name.
func Examples() fs.FS {
	folder, _ := fs.Sub(examples, "examples") // only an invalid name fails
	return folder
}

const templateHead = `# A qpest scenario. Run it with:  qpest run THIS_FILE -o study.xlsx
# Each key that starts with # shows its default: remove the # to change it.
`

const templateFoot = `#"hardware.error_rate" = { from = 1e-4, to = 1e-3, scale = "log" } # any number that is known only within a range

# A sweep tries every combination of the values that it gives to any keys.
#[sweep]
#"algorithm.route" = ["density", "walk", "block"]
#"budget.error" = { from = 1e-3, to = 1e-1, steps = 3, scale = "log" }

# Each named case changes a few keys of the scenario above.
#[cases.today]
#[cases."better qubits"]
#hardware.profile = "qubit_gate_ns_e4"
`

// Template returns a commented scenario for the given data files, to be saved in folder.
// With no files, its market is a factor model.
func Template(folder string, data ...string) (string, error) {
	s := &Scenario{cases: []*namedCase{{}}}
	given := func(name string, value Value) {
		s.base = append(s.base, &assignment{key: keyNamed(name), value: value})
	}
	paths := make([]Value, len(data))
	for i, path := range data {
		shown, _, err := folders{home: folder, base: "."}.locate(path)
		if err != nil {
			return "", fault.Input("%w", err)
		}
		paths[i] = Text(filepath.ToSlash(shown))
	}
	switch len(paths) {
	case 0:
		given("market.kind", Text("factor"))
		given("market.size", Number(100))
	case 1:
		given("market.file", paths[0])
	default:
		given("market.file", list(paths...))
	}

	var out strings.Builder
	fmt.Fprintf(&out, "%s%s = %d\n", templateHead, formatKey, format)
	current := ""
	for i, setting := range s.Settings() {
		k := allKeys[i]
		if !s.uses(k) && k.Scope.Strict {
			continue
		}
		table, name := k.Table()
		if table != current {
			fmt.Fprintf(&out, "\n[%s]\n", table)
			current = table
		}
		k.writeTemplate(&out, name, setting)
	}
	return strings.ReplaceAll(out.String()+templateFoot, "\n\n\n", "\n\n"), nil
}

// writeTemplate puts a key's description beside it or, if that is too long, above it.
func (k *key) writeTemplate(out *strings.Builder, name string, setting Setting) {
	const keyWidth, lineWidth = 28, 110
	line := name + " = " + setting.Value.TOML()
	if setting.Default {
		line = "#" + line
	}
	choices, hasChoices := strings.CutPrefix(k.Wants(), "one of ")
	switch {
	case hasChoices:
		fmt.Fprintf(out, "\n# %s\n%-*s # %s\n\n", k.Meaning, keyWidth, line, choices)
	case max(len(line), keyWidth)+len(k.Meaning) > lineWidth:
		fmt.Fprintf(out, "\n# %s\n%s\n\n", k.Meaning, line)
	default:
		fmt.Fprintf(out, "%-*s # %s\n", keyWidth, line, k.Meaning)
	}
}
