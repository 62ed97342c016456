package reports

import (
	"bufio"
	"context"
	"io"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/sweep"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
)

// PhysicalRow is a circuit with the design that runs it.
type PhysicalRow struct {
	Job      *hardware.Job
	Estimate hardware.Estimate
	// Reason, unless it is empty, says why there is no design.
	Reason string
}

// physicalRecord is a PhysicalRow with every column as a field.
type physicalRecord struct {
	hardware.Job
	hardware.Estimate
	profile                            hardware.Profile
	feasible                           bool
	reason, profileFile, rounds, state string
	errorBudget                        float64
}

func (d *physicalRecord) set(row *PhysicalRow) {
	if machine := row.Job.Machine; machine != d.Machine {
		d.profile, d.profileFile = machine.Profile(), machine.ProfileFile()
	}
	d.Job, d.Estimate, d.feasible, d.reason = *row.Job, row.Estimate, row.Reason == "", row.Reason
	d.rounds, d.errorBudget = d.Factory.String(), d.Budget.Total()
	switch {
	case d.Factory.Toffoli:
		d.state = "CCZ"
	case d.Factory.States > 0:
		d.state = "T"
	default:
		d.state = ""
	}
}

// physicalColumns is the table behind every format of qpest physical. Its output can be read as its input.
var physicalColumns = slices.Concat(jobColumns(), []flat.Column[physicalRecord]{
	flat.Bool("feasible", "Whether a design meets the budget and the caps", func(d *physicalRecord) *bool { return &d.feasible }),
	flat.String("reason", "What blocks it, and what would work", func(d *physicalRecord) *string { return &d.reason }),
}, flat.When(func(d *physicalRecord) *bool { return &d.feasible }, estimateColumns()...), furtherJobColumns())

func jobColumns() []flat.Column[physicalRecord] {
	return []flat.Column[physicalRecord]{
		flat.String("id", "The input's label", func(d *physicalRecord) *string { return &d.ID }),
		flat.String("group", "The input's group", func(d *physicalRecord) *string { return &d.Group }),
		flat.Float("qubits", "qubits", "Logical qubits", func(d *physicalRecord) *float64 { return &d.Counts.Qubits }),
		flat.Float("t", "", "T gates", func(d *physicalRecord) *float64 { return &d.Counts.T }),
		flat.Float("rotations", "", "Rotations by arbitrary angles", func(d *physicalRecord) *float64 { return &d.Counts.Rotations }),
		flat.Float("rotation_depth", "", "Layers that hold a rotation", func(d *physicalRecord) *float64 { return &d.Counts.RotationDepth }),
		flat.Float("ccz", "", "Toffoli gates", func(d *physicalRecord) *float64 { return &d.Counts.Toffoli }),
		flat.Float("toffoli_depth", "", "Layers that hold a Toffoli; empty if they run one by one",
			func(d *physicalRecord) *float64 { return &d.Counts.ToffoliDepth }).Optional(),
		flat.Float("measurements", "", "Measurements", func(d *physicalRecord) *float64 { return &d.Counts.Measurements }),
		flat.String("profile", "Hardware profile", func(d *physicalRecord) *string { return &d.profile.Name }),
		flat.String("qec", "Error-correcting code", func(d *physicalRecord) *string { return &d.profile.Code.Name }),
		flat.String("factory", "Kind of magic-state factory", func(d *physicalRecord) *string { return &d.profile.Factory }),
		flat.Float("error_budget", "", "Allowed chance that the circuit fails", func(d *physicalRecord) *float64 { return &d.errorBudget }),
		flat.Float("depth_factor", "×", "Slowing of the circuit that was asked for", func(d *physicalRecord) *float64 { return &d.Slowdown }).Optional(),
		flat.Float("max_factories", "", "Cap on factories", func(d *physicalRecord) *float64 { return &d.Caps.MaxFactories }).Optional(),
		flat.Float("max_duration_ns", "ns", "Cap on the runtime", func(d *physicalRecord) *float64 { return &d.Caps.MaxDurationNs }).Optional(),
		flat.Float("max_qubits", "qubits", "Cap on physical qubits", func(d *physicalRecord) *float64 { return &d.Caps.MaxQubits }).Optional(),
	}
}

func estimateColumns() []flat.Column[physicalRecord] {
	return []flat.Column[physicalRecord]{
		flat.Float("layout_qubits", "qubits", "Logical qubits after layout, routing included", func(d *physicalRecord) *float64 { return &d.Tiles }),
		flat.Float("min_depth", "cycles", "Logical cycles of the circuit alone", func(d *physicalRecord) *float64 { return &d.MinCycles }),
		flat.Float("depth", "cycles", "Logical cycles, with any spent waiting for factories", func(d *physicalRecord) *float64 { return &d.Cycles }),
		flat.Float("t_states", "", "T states consumed, a Toffoli counting as four", func(d *physicalRecord) *float64 { return &d.TStates }),
		flat.Float("t_per_rotation", "", "T gates in one rotation", func(d *physicalRecord) *float64 { return &d.TPerRotation }),
		flat.Int("distance", "", "Distance of the code", func(d *physicalRecord) *int { return &d.Distance }),
		flat.Float("factories", "", "Magic-state factories", func(d *physicalRecord) *float64 { return &d.Factories }),
		flat.Float("qubits_per_factory", "qubits", "Physical qubits of one factory", func(d *physicalRecord) *float64 { return &d.Factory.Qubits }),
		flat.Float("factory_ns", "ns", "Time in which a factory makes one state", func(d *physicalRecord) *float64 { return &d.Factory.DurationNs }),
		flat.String("rounds", "A factory's rounds, each as units, kind and distance", func(d *physicalRecord) *string { return &d.rounds }),
		flat.Float("algorithm_qubits", "qubits", "Physical qubits of the circuit", func(d *physicalRecord) *float64 { return &d.AlgorithmQubits }),
		flat.Float("factory_qubits", "qubits", "Physical qubits of all factories", func(d *physicalRecord) *float64 { return &d.FactoryQubits }),
		flat.Float("physical_qubits", "qubits", "Physical qubits in all", func(d *physicalRecord) *float64 { return &d.PhysicalQubits }),
		flat.Float("runtime_ns", "ns", "Time of one run of the circuit", func(d *physicalRecord) *float64 { return &d.RuntimeNs }),
		flat.String("state", "What the factories make: T or CCZ", func(d *physicalRecord) *string { return &d.state }),
		flat.Float("states", "", "States of that kind that they make in all", func(d *physicalRecord) *float64 { return &d.Factory.States }),
	}
}

// furtherJobColumns are inputs too, but come last, so that the other columns keep their places.
func furtherJobColumns() []flat.Column[physicalRecord] {
	return []flat.Column[physicalRecord]{
		flat.String("schedule", "What paces dependent gates", func(d *physicalRecord) *string { return &d.profile.Schedule }),
		flat.Float("reaction_ns", "ns", "Time from a measurement to the gate that depends on it", func(d *physicalRecord) *float64 { return &d.profile.ReactionNs }).Optional(),
		flat.Float("lookup_ccz", "", "Those of the Toffolis that step through lookups", func(d *physicalRecord) *float64 { return &d.Counts.LookupToffoli }).Optional(),
		flat.Float("widest_layer", "", "The most Toffolis in one layer", func(d *physicalRecord) *float64 { return &d.Counts.WidestToffoliLayer }).Optional(),
		flat.Float("wait_ns", "ns", "Time for which the circuit waits for a device", func(d *physicalRecord) *float64 { return &d.Counts.WaitNs }).Optional(),
		flat.String("profile_file", "The file of a profile that is not built in", func(d *physicalRecord) *string { return &d.profileFile }),
	}
}

// WritePhysical writes designs as Text, JSON or CSV. Only JSON holds the warnings.
func WritePhysical(w io.Writer, format Format, rows []PhysicalRow, warnings ...string) error {
	if err := format.check(Text, JSON, CSV); err != nil {
		return err
	}
	for i := range rows {
		if job := rows[i].Job; job == nil || job.Machine == nil {
			return fault.Input("row %d has no Job with a Machine", i+1)
		}
	}
	if format == Text {
		return writePhysicalText(w, rows)
	}
	header, footer := strings.Join(flat.Names(physicalColumns), ",")+"\n", []byte(nil)
	if format == JSON {
		header, footer = jsonHeader, closePoints(content.PhysicalFooterJSON(warnings))
	}
	if _, err := io.WriteString(w, header); err != nil {
		return err
	}
	if err := writePhysicalRows(w, format, rows); err != nil {
		return err
	}
	_, err := w.Write(footer)
	return err
}

// writePhysicalRows uses every core, because encoding a row takes longer than estimating it.
func writePhysicalRows(w io.Writer, format Format, rows []PhysicalRow) error {
	encode := func(_ context.Context, span sweep.Span, text *[]byte) error {
		var d physicalRecord
		*text = (*text)[:0]
		for i := span.First; i < span.End; i++ {
			d.set(&rows[i])
			*text = d.append(*text, format, i)
		}
		return nil
	}
	return sweep.Ordered(context.Background(), sweep.Span{End: len(rows)}, runtime.GOMAXPROCS(0), encode, func(_ sweep.Span, text *[]byte) error {
		_, err := w.Write(*text)
		return err
	})
}

func (d *physicalRecord) append(dst []byte, format Format, index int) []byte {
	if format == CSV {
		return append(flat.AppendCSV(dst, physicalColumns, d), '\n')
	}
	if index > 0 {
		dst = append(dst, ',')
	}
	return append(flat.AppendJSON(append(dst, "\n    {"...), physicalColumns, d), '}')
}

// writePhysicalText goes through the rows once for the widths, once to write them and once for the reasons,
// so that it holds none of its text.
func writePhysicalText(w io.Writer, rows []PhysicalRow) error {
	grid := layout.Grid{Head: []string{"id", "profile", "logical qubits", "distance", "factories", "physical qubits", "runtime"}}
	var d physicalRecord
	for i := range rows {
		d.set(&rows[i])
		cells := d.cells(i)
		grid.Fit(cells[:]...)
	}
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	_, _ = out.Write(grid.AppendHead(nil))
	for i := range rows {
		d.set(&rows[i])
		cells := d.cells(i)
		_, _ = out.Write(grid.AppendRow(out.AvailableBuffer(), cells[:]...))
	}
	title := "\nInfeasible\n"
	for i := range rows {
		if rows[i].Reason != "" {
			var item layout.Screen
			item.Hanging("  - ", rowLabel(rows[i].Job, i)+": "+rows[i].Reason)
			_, _ = out.WriteString(title)
			_, title = item.Flush(out), ""
		}
	}
	return out.Flush()
}

func rowLabel(job *hardware.Job, index int) string {
	if job.ID == "" {
		return strconv.Itoa(index + 1)
	}
	return human.Shorten(job.ID, longestSwept)
}

// cells is an array, so that a row leaves nothing on the heap.
func (d *physicalRecord) cells(index int) [7]layout.Cell {
	label, profile, qubits := layout.Text(rowLabel(&d.Job, index)), layout.Text(human.Shorten(d.profile.Name, longestProfile)), layout.Number(d.Counts.Qubits)
	if missing := layout.Text(human.Missing); !d.feasible {
		return [...]layout.Cell{label, profile, qubits, missing, missing, missing, layout.Text("infeasible")}
	}
	return [...]layout.Cell{
		label, profile, qubits, layout.Number(float64(d.Distance)), layout.Number(d.Factories), layout.Number(d.PhysicalQubits), content.Nanoseconds(d.RuntimeNs),
	}
}

const longestProfile = 60
