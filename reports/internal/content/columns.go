package content

import (
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
)

type (
	point       = estimate.Point
	pointColumn = flat.Column[point]
)

// PointColumns and AddedColumns are the table behind every format of qpest run. Scripts count on the position of each
// of the first, and of the provenance that follows them, so a new column goes at the end of AddedColumns.
var PointColumns = slices.Concat(
	instanceColumns(),
	flat.When(func(p *point) *bool { return &p.HasLogical }, slices.Concat(settingColumns(), countColumns())...),
	flat.When(func(p *point) *bool { return &p.HasPhysical }, physicalColumns()...),
	classicalColumns(),
	flat.When(func(p *point) *bool { return &p.HasLogical }, totalColumn()),
	ledgerColumns(0, firstAddedSource),
)

// AddedColumns follow the provenance in a row.
var AddedColumns = slices.Concat(choiceColumns(), ledgerColumns(firstAddedSource, errors.NumSources), []pointColumn{
	flat.String("warnings", "What may make the point wrong, each as `kind: text`, with a spaced vertical bar between them",
		func(p *point) *string { return &p.Warnings }).Optional(),
})

// AllColumns are those of a point, wherever they are in a row.
var AllColumns = slices.Concat(PointColumns, AddedColumns)

func instanceColumns() []pointColumn {
	return []pointColumn{
		flat.Bool("feasible", "Whether the design meets the error budget and the caps", func(p *point) *bool { return &p.Feasible }),
		flat.String("reason", "What blocks an infeasible design, and what would work", func(p *point) *string { return &p.Reason }),
		flat.Int("assets", "", "Number of assets, N", func(p *point) *int { return &p.Assets }).Optional(),
		flat.Int("periods", "", "Number of return periods, T", func(p *point) *int { return &p.Periods }).Optional(),
		flat.Bool("extrapolated", "Whether the market is a model fitted to data of another size",
			func(p *point) *bool { return &p.Extrapolated }),
	}
}

// choiceColumns say what a point used, which the route "best" chooses.
func choiceColumns() []pointColumn {
	choice := func(name, meaning string, field func(*point) *string) pointColumn {
		return flat.String(name, meaning, field).Optional()
	}
	return []pointColumn{
		choice("route", "Route that was costed; never `best`, but the one that it chose", func(p *point) *string { return (*string)(&p.Route) }),
		choice("qram", "Memory that looks the data up; `ideal` is a device that does not exist", func(p *point) *string { return (*string)(&p.Memory) }),
		choice("estimator", "Way in which a probability is estimated", func(p *point) *string { return (*string)(&p.Estimator) }),
		choice("factory", "Kind of magic-state factory", func(p *point) *string { return &p.Factory }),
		choice("schedule", "Way in which gates are scheduled", func(p *point) *string { return &p.Schedule }),
		choice("encoding", "Oracles from which the block route encodes ρ; empty on the other routes", func(p *point) *string { return (*string)(&p.Encoding) }),
		choice("store", "What the memory holds: prices or returns", func(p *point) *string { return &p.Store }),
		flat.Bool("amplify", "Whether amplitude amplification is allowed, in place of repeating until success", func(p *point) *bool { return &p.Amplify }).
			If(func(p *point) bool { return p.Route != "" }),
		flat.Float("constraint_weight", "×", "Weight of the two constraints in A", func(p *point) *float64 { return &p.ConstraintWeight }).Optional(),
	}
}

func settingColumns() []pointColumn {
	return []pointColumn{
		flat.String("solver", "Linear solver of the block route", func(p *point) *string { return (*string)(&p.Solver) }).Optional(),
		flat.Float("kappa", "", "The cutoff: eigenvalues smaller than 1/κ are dropped. On the least-squares route, α over the least singular value",
			func(p *point) *float64 { return &p.Kappa }),
		flat.Int("clock_bits", "qubits", "Size of the solver's phase-estimation clock; 0 on a route that has none",
			func(p *point) *int { return &p.ClockBits }),
		flat.Float("lie_steps", "", "Lie steps in one application of U; 0 except on the density route",
			func(p *point) *float64 { return &p.LieSteps }),
		flat.Int("data_bits", "bits", "Precision of stored data, angles and amplitudes", func(p *point) *int { return &p.DataBits }),
		flat.Float("degree", "", "Degree of the solver's polynomial or filter, or of the walk's longest series",
			func(p *point) *float64 { return &p.Degree }),
		flat.Int("sparsity", "", "Most entries in a row of the stored Σ; 0 if none is stored", func(p *point) *int { return &p.Sparsity }),
		flat.Float("threshold", "", "Correlation below which the stored Σ drops its entries", func(p *point) *float64 { return &p.Threshold }),
		flat.Float("p_success", "", "Chance that one run, unamplified, is accepted, before any projection on the assets",
			func(p *point) *float64 { return &p.PSuccess }),
	}
}

func countColumns() []pointColumn {
	return []pointColumn{
		flat.Float("copies", "per run", "Copies of ρ consumed", func(p *point) *float64 { return &p.Copies }),
		flat.Float("walk_queries", "per run", "Uses of the walk operator or the block encoding", func(p *point) *float64 { return &p.WalkQueries }),
		flat.Float("qram_queries", "per run", "Lookups in superposition, in all tables", func(p *point) *float64 { return &p.QRAMQueries }),
		flat.Float("toffoli", "per run", "Toffoli gates", func(p *point) *float64 { return &p.Toffoli }),
		flat.Float("toffoli_depth", "per run", "Layers of Toffoli gates", func(p *point) *float64 { return &p.ToffoliDepth }),
		flat.Float("rotations", "per run", "Rotations by arbitrary angles", func(p *point) *float64 { return &p.Rotations }),
		flat.Float("qram_depth", "per lookup", "Depth of a lookup in the largest table: Toffoli layers, or switch steps of an ideal device",
			func(p *point) *float64 { return &p.QRAMDepth }),
		flat.Float("qram_switches", "", "Switches that an ideal device for the largest table would have",
			func(p *point) *float64 { return &p.QRAMSwitches }),
		flat.Float("qram_error_needed", "per switch step", "Error rate at which an ideal device would take a tenth of the budget",
			func(p *point) *float64 { return &p.QRAMErrorNeeded }),
		flat.Float("shots", "", "Measurements in the whole job", func(p *point) *float64 { return &p.Shots }),
		flat.Float("runs_per_shot", "", "Runs chained into one shot by amplification", func(p *point) *float64 { return &p.RunsPerShot }),
		flat.Float("runs", "", "Runs in the whole job, with those of any search for a norm", func(p *point) *float64 { return &p.Runs }),
		flat.Float("logical_qubits", "qubits", "Logical qubits of the circuit, before layout", func(p *point) *float64 { return &p.LogicalQubits }),
	}
}

func physicalColumns() []pointColumn {
	return []pointColumn{
		flat.Int("distance", "", "Distance of the error-correcting code", func(p *point) *int { return &p.Distance }),
		flat.Float("physical_qubits", "qubits", "Physical qubits of all machines, factories included",
			func(p *point) *float64 { return &p.PhysicalQubits }),
		flat.Float("factories", "", "Magic-state factories of all machines", func(p *point) *float64 { return &p.Factories }),
		flat.Float("runtime_s", "s", "Time of the whole quantum job, load_s and form_s included", func(p *point) *float64 { return &p.RuntimeS }),
		flat.Float("allocation_gain", "×", "Runtime under an even split of the budget over runtime_s; empty if that split is infeasible. "+
			"It can be below 1 under a cap on the runtime, which asks for the fewest qubits",
			func(p *point) *float64 { return &p.AllocationGain }).Optional(),
		flat.Float("speedup", "×", "classical_s over runtime_s: above 1, a feasible design wins", func(p *point) *float64 { return &p.Speedup }),
	}
}

func classicalColumns() []pointColumn {
	return []pointColumn{
		flat.Float("classical_s", "s", "Time of the best classical rival at the same accuracy, load_s included",
			func(p *point) *float64 { return &p.ClassicalS }).Optional(),
		flat.String("rival", "Name of that rival", func(p *point) *string { return &p.Rival }).Optional(),
		flat.Float("classical_direct_s", "s", "Time of the direct solve, TN² + N³/3, load_s included",
			func(p *point) *float64 { return &p.DirectS }).Optional(),
		flat.Float("classical_paper_s", "s", "Time of the paper's classical count, TN² + N², load_s included",
			func(p *point) *float64 { return &p.PaperS }).Optional(),
		flat.Float("load_s", "s", "Time to load the data, which both sides pay", func(p *point) *float64 { return &p.LoadS }).Optional(),
		flat.Float("form_s", "s", "Time to form a stored Σ or the least-squares problem classically, charged to the quantum side; empty if neither is needed",
			func(p *point) *float64 { return &p.FormS }).Optional(),
		flat.Float("statistical_error", "", "Relative error that the risk has on both sides, from the finite history",
			func(p *point) *float64 { return &p.StatisticalError }).Optional(),
	}
}

// LedgerPrefix starts the name of each ledger line's column.
const LedgerPrefix = "error_"

// firstAddedSource is the first line of the ledger whose column follows the provenance.
const firstAddedSource = errors.Signs + 1

func totalColumn() pointColumn {
	return flat.Float(LedgerPrefix+"total", "", "Sum of the ledger, which bounds the error of the readout",
		func(p *point) *float64 { return &p.ErrorTotal })
}

func ledgerColumns(first, end errors.Source) []pointColumn {
	var columns []pointColumn
	for source := first; source < end; source++ {
		columns = append(columns, flat.Float(LedgerPrefix+source.String(), "", source.Meaning(),
			func(p *point) *float64 { return &p.Errors[source] }))
	}
	return flat.When(func(p *point) *bool { return &p.HasLogical }, columns...)
}

// MainColumns are those that a short table of a sweep shows, under MainHeadings.
var (
	MainColumns  = columnsNamed("assets", "kappa", "physical_qubits", "runtime_s", "classical_s", "speedup")
	MainHeadings = []string{"assets", "kappa", "qubits", "quantum", "classical", "speedup"}
)

// columnsNamed picks columns of a point.
func columnsNamed(picked ...string) []pointColumn {
	all, columns := flat.Names(AllColumns), make([]pointColumn, len(picked))
	for i, name := range picked {
		columns[i] = AllColumns[slices.Index(all, name)]
	}
	return columns
}

// FieldCell returns a field as a cell of a table. One that was not computed is an empty cell.
func FieldCell[T any](column *flat.Column[T], record *T) layout.Cell {
	switch field := column.Of(record); {
	case field.Kind == flat.Flag:
		return yesNo(field.Flag)
	case field.Kind != flat.Number:
		return layout.Text(field.Text)
	case column.Unit == "s":
		return layout.Seconds.Of(field.Number)
	default:
		return layout.Number(field.Number)
	}
}

// figureTable lists the fields of one record, each with its name and meaning.
func figureTable[T any](title string, columns []flat.Column[T], record *T) layout.Table {
	t := layout.Table{Title: title, Head: []string{"Figure", "Value", "Meaning"}}
	for i := range columns {
		value := FieldCell(&columns[i], record)
		if value.Kind == layout.Figure {
			value.Kind = layout.Precise
		}
		t.Add(layout.Name(columns[i].Name), value, layout.Text(columns[i].Meaning))
	}
	return t
}
