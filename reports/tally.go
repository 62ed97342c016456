package reports

import (
	"fmt"
	"io"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/warning"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/layout"
)

// Tally sums up the rows of a sweep of any size: their best point, their spread and each case. The zero value is ready.
type Tally struct{ tally content.Tally }

// Add counts the next row, and keeps no reference to it.
func (t *Tally) Add(row *Row) { t.tally.Add(row.Swept, &row.Point) }

// Lead returns the index of the feasible row of greatest speedup, which a report should show in full, if there is one.
func (t *Tally) Lead() (index int, ok bool) {
	if t.tally.Best == nil {
		return 0, false
	}
	return t.tally.Best.Index, true
}

// Warnings gives each kind of warning among the rows once. Unless all the rows have it in the same words, it says how many
// do, and names the first. It leaves out those for which said, given the kind and the text, is true; said may be nil.
// Each row must have had one swept value for each key.
func (t *Tally) Warnings(sweptKeys []string, said func(kind, text string) bool) []string {
	sweep := content.Sweep{Tally: &t.tally, Keys: sweptKeys}
	return sweep.Warnings(func(w warning.Warning) bool { return said != nil && said(string(w.Kind), w.Text) })
}

// WriteText writes the counts, the best rows and the spread.
func (t *Tally) WriteText(w io.Writer, sweptKeys []string) error {
	if err := t.check(sweptKeys); err != nil {
		return err
	}
	sweep := content.Sweep{Tally: &t.tally, Keys: sweptKeys}
	table, err := NewEncoder(Text, sweptKeys, Provenance{})
	if err != nil {
		return err
	}
	text := []byte(sweep.Counts() + "\n")
	if notables := sweep.Notables(); len(notables) > 0 {
		const titled = "%-20s%s"
		for _, n := range notables {
			table.Fit(n.Swept)
		}
		text = fmt.Appendf(text, "\n"+titled, "", table.Header())
		for _, n := range notables {
			text = fmt.Appendf(text, titled, n.Distinction, table.AppendRow(nil, &Row{n.Swept, n.Point}))
		}
		text = append(text, '\n')
		for _, line := range human.Wrap(sweep.Spread(human.Style{Digits: 3}, "physical qubits")+" Short positions are allowed.", layout.Columns) {
			text = append(text, line+"\n"...)
		}
	}
	_, err = w.Write(text)
	return err
}

func (t *Tally) check(sweptKeys []string) error {
	if !t.tally.Fits(sweptKeys) {
		return fault.Input("the Tally has counted rows that do not have one value for each of the %d swept keys", len(sweptKeys))
	}
	return nil
}
