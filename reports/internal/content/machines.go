package content

import (
	"io"

	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// WriteMachinesText writes the text of qpest hardware.
func WriteMachinesText(w io.Writer, quantum []hardware.Profile, classical []hardware.Classical) error {
	qubits := layout.Table{Title: "Quantum machines", Head: []string{"Name", "Date", "Gate", "Measurement", "Error", "Code", "Factory"}}
	for _, p := range quantum {
		gate := layout.Text(human.Missing)
		if !p.Majorana {
			gate = Nanoseconds(p.GateNs)
		}
		qubits.Add(layout.Name(p.Name), layout.Text(p.Date), gate, Nanoseconds(p.MeasurementNs),
			layout.Number(p.ErrorRate), layout.Name(p.Code.Name), layout.Name(p.Factory))
	}
	computers := layout.Table{Title: "Classical machines", Head: []string{"Name", "Flop/s", "Bandwidth/s", "Memory", "Loads/s", "Description"}}
	for _, c := range classical {
		computers.Add(layout.Name(c.Name), layout.Number(c.Flops), layout.Bytes.Of(c.Bandwidth), layout.Bytes.Of(c.Memory),
			layout.Bytes.Of(c.LoadRate), layout.Text(c.Description))
	}
	qubits.Note = "Each rests on assumptions, its times above all; qpest hardware NAME lists them."
	var screen layout.Screen
	screen.Table(qubits)
	screen.Table(computers)
	return screen.Flush(w)
}

// WriteMachinesJSON writes the JSON of qpest hardware.
func WriteMachinesJSON(w io.Writer, quantum []hardware.Profile, classical []hardware.Classical) error {
	return object{{"quantum", arrayOf(quantum, profileJSON)}, {"classical", arrayOf(classical, computerJSON)}}.write(w)
}

// profileJSON is a whole profile, which can be read back. As in TOML, a figure that follows from others is left null.
func profileJSON(p hardware.Profile) object {
	unless := func(value, implied float64) number { return optional(value, value != implied && value != 0) }
	set, impliedTGateNs := "gate_based", p.OneQubitGateNs
	if p.Majorana {
		set, impliedTGateNs = "majorana", p.MeasurementNs
	}
	members := object{
		{"name", str(p.Name)}, {"description", str(p.Description)}, {"date", str(p.Date)},
		{"gate_ns", optional(p.GateNs, !p.Majorana)}, {"measurement_ns", number(p.MeasurementNs)},
		{"error_rate", number(p.ErrorRate)}, {"t_error_rate", number(p.TErrorRate)}, {"code", str(p.Code.Name)}, {"factory", str(p.Factory)},
		{"source", str(p.Source)}, {"assumptions", sentences(p.Assumptions)}, {"instruction_set", str(set)},
		{"one_qubit_gate_ns", unless(p.OneQubitGateNs, p.GateNs)}, {"joint_measurement_ns", unless(p.JointMeasurementNs, p.MeasurementNs)},
		{"t_gate_ns", unless(p.TGateNs, impliedTGateNs)}, {"clifford_error_rate", unless(p.CliffordErrorRate, p.ErrorRate)},
		{"error_floor", unless(p.ErrorFloor, 0)}, {"reaction_ns", unless(p.ReactionNs, 0)}, {"schedule", str(p.Schedule)},
	}
	if p.DistillationUnit != "" {
		members = append(members, member{"distillation_unit", str(p.DistillationUnit)})
	}
	code := object{
		{"prefactor", number(p.Code.Prefactor)}, {"threshold", number(p.Code.Threshold)}, {"distance_power", number(p.Code.DistancePower)},
		{"cycle_ns", str(p.Code.CycleNs)}, {"tile_qubits", str(p.Code.TileQubits)},
	}
	if p.Code.MaxDistance != 0 {
		code = append(code, member{"max_distance", number(p.Code.MaxDistance)})
	}
	return append(members, member{"code_model", code})
}

func computerJSON(c hardware.Classical) object {
	basis := object{{"flops", str(c.Basis.Flops)}, {"bandwidth", str(c.Basis.Bandwidth)}, {"memory", str(c.Basis.Memory)}, {"load_rate", str(c.Basis.LoadRate)}}
	return object{
		{"name", str(c.Name)}, {"description", str(c.Description)}, {"flops", number(c.Flops)}, {"bandwidth", number(c.Bandwidth)},
		{"memory", number(c.Memory)}, {"load_rate", number(c.LoadRate)}, {"source", str(c.Source)}, {"basis", basis},
	}
}
