package reports

import (
	"io"

	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/layout"
)

type machinesJSON struct {
	Quantum   []profileJSON   `json:"quantum"`
	Classical []classicalJSON `json:"classical"`
}

type profileJSON struct {
	Name          string   `json:"name"`
	Description   string   `json:"description"`
	Date          string   `json:"date"`
	GateNs        *number  `json:"gate_ns"`
	MeasurementNs number   `json:"measurement_ns"`
	ErrorRate     number   `json:"error_rate"`
	TErrorRate    number   `json:"t_error_rate"`
	Code          string   `json:"code"`
	Factory       string   `json:"factory"`
	Source        string   `json:"source"`
	Assumptions   []string `json:"assumptions"`

	// The rest makes the object a whole profile. As in TOML, a figure that follows from others is null.
	InstructionSet     string   `json:"instruction_set"`
	OneQubitGateNs     *number  `json:"one_qubit_gate_ns"`
	JointMeasurementNs *number  `json:"joint_measurement_ns"`
	TGateNs            *number  `json:"t_gate_ns"`
	CliffordErrorRate  *number  `json:"clifford_error_rate"`
	ErrorFloor         *number  `json:"error_floor"`
	ReactionNs         *number  `json:"reaction_ns"`
	Schedule           string   `json:"schedule"`
	DistillationUnit   string   `json:"distillation_unit,omitempty"`
	CodeModel          codeJSON `json:"code_model"`
}

type codeJSON struct {
	Prefactor     number `json:"prefactor"`
	Threshold     number `json:"threshold"`
	DistancePower number `json:"distance_power"`
	CycleNs       string `json:"cycle_ns"`
	TileQubits    string `json:"tile_qubits"`
	MaxDistance   int    `json:"max_distance,omitempty"`
}

func profileOf(p hardware.Profile) profileJSON {
	unless := func(value, implied float64) *number { return optional(value, value != implied && value != 0) }
	set, impliedTGateNs := "gate_based", p.OneQubitGateNs
	if p.Majorana {
		set, impliedTGateNs = "majorana", p.MeasurementNs
	}
	return profileJSON{
		Name: p.Name, Description: p.Description, Date: p.Date, GateNs: optional(p.GateNs, !p.Majorana), MeasurementNs: number(p.MeasurementNs),
		ErrorRate: number(p.ErrorRate), TErrorRate: number(p.TErrorRate), Code: p.Code.Name, Factory: p.Factory,
		Source: p.Source, Assumptions: distinct(p.Assumptions),

		InstructionSet: set, OneQubitGateNs: unless(p.OneQubitGateNs, p.GateNs), JointMeasurementNs: unless(p.JointMeasurementNs, p.MeasurementNs),
		TGateNs: unless(p.TGateNs, impliedTGateNs), CliffordErrorRate: unless(p.CliffordErrorRate, p.ErrorRate),
		ErrorFloor: unless(p.ErrorFloor, 0), ReactionNs: unless(p.ReactionNs, 0), Schedule: p.Schedule, DistillationUnit: p.DistillationUnit,
		CodeModel: codeJSON{
			number(p.Code.Prefactor), number(p.Code.Threshold), number(p.Code.DistancePower), p.Code.CycleNs, p.Code.TileQubits, p.Code.MaxDistance,
		},
	}
}

type classicalJSON struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Flops       number `json:"flops"`
	Bandwidth   number `json:"bandwidth"`
	Memory      number `json:"memory"`
	LoadRate    number `json:"load_rate"`
	Source      string `json:"source"`

	Basis basisJSON `json:"basis"`
}

type basisJSON struct {
	Flops     string `json:"flops"`
	Bandwidth string `json:"bandwidth"`
	Memory    string `json:"memory"`
	LoadRate  string `json:"load_rate"`
}

func classicalOf(c hardware.Classical) classicalJSON {
	return classicalJSON{c.Name, c.Description, number(c.Flops), number(c.Bandwidth), number(c.Memory), number(c.LoadRate), c.Source, basisJSON(c.Basis)}
}

// WriteMachines lists quantum and classical machines as Text or JSON.
func WriteMachines(w io.Writer, format Format, quantum []hardware.Profile, classical []hardware.Classical) error {
	if err := format.check(Text, JSON); err != nil {
		return err
	}
	if format == JSON {
		return writeJSON(w, machinesJSON{each(quantum, profileOf), each(classical, classicalOf)})
	}
	qubits := layout.Table{Title: "Quantum machines", Head: []string{"Name", "Date", "Gate", "Measurement", "Error", "Code", "Factory"}}
	for _, p := range quantum {
		gate := layout.Text(human.Missing)
		if !p.Majorana {
			gate = content.Nanoseconds(p.GateNs)
		}
		qubits.Add(layout.Name(p.Name), layout.Text(p.Date), gate, content.Nanoseconds(p.MeasurementNs),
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
