package scenarios

import (
	"fmt"
	"strings"

	"example.com/qpest.git/internal/tomlfile"
)

// Resolved writes the scenario as TOML, with its overrides and defaults spelt out, and its sweep and cases.
// A design key that the user left unset has its default in a comment, so that the route "best" still searches it.
// Saved in the scenario's folder, it loads as the same points. Comments and layout do not change it.
func (s *Scenario) Resolved() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s = %d\n", formatKey, format)
	current := ""
	write := func(table, line string) {
		if table != current {
			fmt.Fprintf(&out, "\n[%s]\n", table)
			current = table
		}
		out.WriteString(line + "\n")
	}
	for _, k := range allKeys {
		value := s.valueIn(&namedCase{}, k)
		table, name := k.Table()
		line, isDesign := name+" = "+value.TOML(), k.needsGiven()
		switch _, swept := s.column(k); {
		case swept != nil:
		case !value.equal(k.defaultValue) || isDesign && s.base.find(k) != nil:
			write(table, line)
		case value.isAuto() || value.kind == ListKind || !s.uses(k):
		case isDesign:
			write(table, "#"+line)
		default:
			write(table, line)
		}
	}
	for _, d := range s.uncertain {
		write(uncertaintyTable, d.toml())
	}
	s.writeSweep(&out)
	if !s.hasCases() {
		return out.String()
	}
	for _, v := range s.cases {
		fmt.Fprintf(&out, "\n[%s.%s]\n", casesTable, v.name.TOML())
		for _, k := range allKeys {
			if a := v.changes.find(k); a != nil {
				fmt.Fprintf(&out, "%s = %s\n", k.Name, a.value.TOML())
			}
		}
	}
	return out.String()
}

// writeSweep keeps the order of the axes. TOML cannot return to [sweep] after a [[sweep.together]],
// so from the first such group on, every axis is written as a group.
func (s *Scenario) writeSweep(out *strings.Builder) {
	grouped := false
	for i, a := range s.axes {
		grouped = grouped || len(a.columns) > 1
		if grouped {
			fmt.Fprintf(out, "\n[[%s.%s]]\n", sweepTable, togetherTable)
		} else if i == 0 {
			fmt.Fprintf(out, "\n[%s]\n", sweepTable)
		}
		for _, c := range a.columns {
			fmt.Fprintf(out, "%s = %s\n", tomlfile.Quote(c.key.Name), c.toml())
		}
	}
}

func (c *column) toml() string {
	if r := c.steps; r != nil {
		return fmt.Sprintf("{ from = %s, to = %s, steps = %d, scale = %q }", Number(r.From), Number(r.To), r.Steps, r.Scale)
	}
	return tomlList(c.values)
}
