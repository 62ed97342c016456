package diff

import (
	"encoding/json"
	"fmt"
	"strings"
	"text/tabwriter"

	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/internal/human"
)

const (
	lineWidth    = 100
	longestValue = 40
)

// Text writes the comparison for a reader.
func (c *Comparison) Text() string {
	var out strings.Builder
	paragraph := func(text string) { fmt.Fprintln(&out, strings.Join(human.Wrap(text, lineWidth), "\n")) }
	if c.Points != nil {
		paragraph(c.Points.sentences())
		fmt.Fprintln(&out)
	}
	paragraph("Old: " + c.Old.sentence())
	paragraph("New: " + c.New.sentence())
	if whole := effect(&c.Old.Figures, &c.New.Figures); whole.Runtime > 0 && len(c.Changes) > 0 {
		paragraph(fmt.Sprintf("In all: time %s, qubits %s.", factor(whole.Runtime), factor(whole.Qubits)))
	}
	fmt.Fprintln(&out)
	if len(c.Changes) == 0 {
		paragraph("Nothing changed for this point.")
		return out.String()
	}
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	if c.Costed {
		fmt.Fprintln(table, "Change\tTime\tQubits\tTime after it\tTime, if alone")
	}
	for _, change := range c.Changes {
		fmt.Fprint(table, human.Clean(change.name()))
		if c.Costed {
			fmt.Fprint(table, "\t", change.effects())
		}
		fmt.Fprintln(table)
	}
	_ = table.Flush() // a strings.Builder does not fail
	switch {
	case !c.Costed:
		fmt.Fprintln(&out)
		paragraph("What each change did cannot be told without the files of both studies.")
	case len(c.Changes) > 1:
		fmt.Fprintln(&out)
		paragraph("Each change is made on top of those above it, so the factors multiply to the whole.")
	}
	return out.String()
}

func (e *SidePoint) sentence() string {
	name := e.Path
	if e.Label != "" {
		name += " at " + e.Label
	}
	if !e.Feasible {
		return fmt.Sprintf("%s is infeasible: %s.", name, e.Reason)
	}
	return fmt.Sprintf("%s takes %s on %s physical qubits, against %s classically.",
		name, human.Duration(e.RuntimeS), human.Words(human.Round(e.PhysicalQubits, 3)), human.Duration(e.ClassicalS))
}

func (p *Points) sentences() string {
	text := fmt.Sprintf("Points in both: %d, of which %d changed. Only in the old: %d. Only in the new: %d.", p.Shared, p.Changed, p.OnlyOld, p.OnlyNew)
	if p.NowFeasible+p.NowInfeasible > 0 {
		text += fmt.Sprintf(" Now feasible: %d. No longer feasible: %d.", p.NowFeasible, p.NowInfeasible)
	}
	if r, q := p.RuntimeFactors, p.QubitsFactors; r != nil && p.Changed > 0 {
		text += fmt.Sprintf(" Time: from %s to %s, median %s. Qubits: from %s to %s, median %s.",
			factor(r[0]), factor(r[2]), factor(r[1]), factor(q[0]), factor(q[2]), factor(q[1]))
	}
	if p.Partial {
		text += " Only the start of a long sweep was compared."
	}
	switch {
	case p.Changed > 0:
		return text + " Below is the best of the points that changed."
	case p.Shared > 0:
		return text + " Below is the best of the points in both."
	}
	return text + " Below is the best point of each."
}

func (c *Change) name() string {
	if c.Old == "" {
		return human.Capital(c.Key)
	}
	return fmt.Sprintf("%s: %s → %s", c.Key, human.Shorten(c.Old, longestValue), human.Shorten(c.New, 2*longestValue))
}

func (c *Change) effects() string {
	step, after := effect(c.Before, c.After), "with the next"
	switch {
	case c.After == nil:
	case c.After.Feasible:
		after = human.BriefDuration(c.After.RuntimeS)
	default:
		after = "infeasible"
	}
	return strings.Join([]string{factor(step.Runtime), factor(step.Qubits), after, factor(c.Alone.Runtime)}, "\t")
}

// factor writes a ratio so that it is never below 1.
func factor(ratio float64) string {
	switch {
	case ratio == 0:
		return human.Missing
	case human.Round(ratio, 3) == 1:
		return "same"
	case ratio < 1:
		return "÷ " + human.Number(human.Round(1/ratio, 3))
	}
	return "× " + human.Number(human.Round(ratio, 3))
}

// The members of JSON. A figure that is not known is null.
type (
	figuresJSON struct {
		Feasible       *bool    `json:"feasible"`
		Reason         string   `json:"reason"`
		RuntimeS       *float64 `json:"runtime_s"`
		PhysicalQubits *float64 `json:"physical_qubits"`
		ClassicalS     *float64 `json:"classical_s"`
	}
	effectJSON struct {
		Runtime *float64 `json:"runtime_factor"`
		Qubits  *float64 `json:"qubits_factor"`
	}
	endJSON struct {
		File  string `json:"file"`
		Point string `json:"point"`
		figuresJSON
	}
	changeJSON struct {
		Key string `json:"key"`
		Old string `json:"old"`
		New string `json:"new"`
		effectJSON
		figuresJSON
		Alone effectJSON `json:"alone"`
	}
)

// JSON writes the comparison for a program.
func (c *Comparison) JSON() (string, error) {
	changes := []changeJSON{}
	for _, change := range c.Changes {
		changes = append(changes, changeJSON{
			change.Key, change.Old, change.New, effect(change.Before, change.After).json(), figuresToJSON(change.After), change.Alone.json(),
		})
	}
	text, err := json.MarshalIndent(struct {
		Format int     `json:"format"`
		Old    endJSON `json:"old"`
		New    endJSON `json:"new"`
		effectJSON
		Changes []changeJSON `json:"changes"`
		Points  *Points      `json:"sweep"`
	}{1, c.Old.json(), c.New.json(), effect(&c.Old.Figures, &c.New.Figures).json(), changes, c.Points}, "", "  ")
	return string(text) + "\n", err
}

func (e *SidePoint) json() endJSON { return endJSON{e.Path, e.Label, figuresToJSON(&e.Figures)} }

func (e Effect) json() effectJSON { return effectJSON{nullIfZero(e.Runtime), nullIfZero(e.Qubits)} }

func figuresToJSON(f *stored.Figures) figuresJSON {
	if f == nil {
		return figuresJSON{}
	}
	return figuresJSON{&f.Feasible, f.Reason, nullIfZero(f.RuntimeS), nullIfZero(f.PhysicalQubits), nullIfZero(f.ClassicalS)}
}

func nullIfZero(x float64) *float64 {
	if x == 0 || !human.Finite(x) {
		return nil
	}
	return &x
}
