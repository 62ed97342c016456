package hardware

import (
	"fmt"
	"strings"

	"example.com/qpest.git/internal/tomlfile"
)

// profileFile is the form of a profile in TOML, which names its instruction set in place of [Profile.Majorana].
type profileFile struct {
	Profile
	InstructionSet string `toml:"instruction_set"`
}

const (
	gateBasedSet = "gate_based"
	majoranaSet  = "majorana"
)

// profileNumbers lists each number of a profile, with the instruction set that it is limited to.
var profileNumbers = []struct {
	key      string
	allowed  numberRange
	required bool
	only     string
}{
	{"gate_ns", aTime, true, gateBasedSet},
	{"one_qubit_gate_ns", aTime, false, gateBasedSet},
	{"measurement_ns", aTime, true, ""},
	{"joint_measurement_ns", aTime, false, majoranaSet},
	{"t_gate_ns", aTime, false, ""},
	{"error_rate", aProbability, true, ""},
	{"clifford_error_rate", aProbability, false, ""},
	{"t_error_rate", aProbability, true, ""},
	{"reaction_ns", aTime, false, ""},
	{"error_floor", aProbability, false, ""},
	{"code.prefactor", aProbability, false, ""},
	{"code.threshold", aProbability, false, ""},
	{"code.distance_power", aPower, false, ""},
	{"code.max_distance", aDistance, false, ""},
}

func readProfile(path string) (Profile, error) {
	root, warning, err := readTOML(path)
	if err != nil {
		return Profile{}, err
	}
	p, err := decodeUserProfile(root, path)
	p.Warnings = addWarning(nil, warning)
	return p, err
}

func decodeUserProfile(root *tomlfile.Node, path string) (Profile, error) {
	p, err := decodeProfile(root, path)
	if err != nil {
		return Profile{}, err
	}
	return p, p.checkInFile(root)
}

func decodeProfile(root *tomlfile.Node, path string) (Profile, error) {
	f := profileFile{Profile{Name: fileStem(path)}, gateBasedSet}
	if err := root.Decode(&f); err != nil {
		return Profile{}, err
	}
	if err := checkProfileNumbers(root, f.InstructionSet); err != nil {
		return Profile{}, err
	}
	f.Majorana = f.InstructionSet == majoranaSet
	p := f.withDefaults()
	var err error
	p.Code, err = Profile{Majorana: p.Majorana}.resolveCode(p.Code)
	if err != nil {
		return Profile{}, root.Find("code.name").Errorf("%v", err)
	}
	return p, nil
}

func checkProfileNumbers(root *tomlfile.Node, set string) error {
	if set != gateBasedSet && set != majoranaSet {
		return root.Find("instruction_set").Errorf("instruction_set is %s; it must be %q or %q", quote(set), gateBasedSet, majoranaSet)
	}
	for _, number := range profileNumbers {
		node := root.Find(number.key)
		switch given, applies := node.Kind == tomlfile.Number, number.only == "" || number.only == set; {
		case !given && applies && number.required:
			return root.Errorf("a hardware profile needs %s", number.key)
		case given && !applies:
			return node.Errorf("%s applies only when instruction_set is %q", number.key, number.only)
		case given && !number.allowed.allows(node.Number):
			return node.Errorf("%s is %g; it must be %s", number.key, node.Number, number.allowed)
		}
	}
	return nil
}

// checkInFile finds the mistakes that building the machine would, while their lines are known.
func (p Profile) checkInFile(root *tomlfile.Node) error {
	if _, known := schemes[p.Factory]; !known {
		return root.Find("factory").Errorf("%v", p.checkFactory())
	}
	if err := p.checkUnit(); err != nil {
		return root.Find("distillation_unit").Errorf("%v", err)
	}
	if err := p.checkSchedule(); err != nil {
		return root.Find("schedule").Errorf("%v", err)
	}
	if err := p.checkThreshold(); err != nil {
		return root.Find("error_rate").Errorf("%v", err)
	}
	if p.CliffordErrorRate > p.ErrorRate {
		return root.Find("clifford_error_rate").Errorf("clifford_error_rate exceeds error_rate, which must be the largest error")
	}
	if _, err := p.formula(p.Code.CycleNs); err != nil {
		return root.Find("code.cycle_ns").Errorf("%v", err)
	}
	if _, err := p.formula(p.Code.TileQubits); err != nil {
		return root.Find("code.tile_qubits").Errorf("%v", err)
	}
	return nil
}

// TOML writes the profile as a file that [New] loads again. It leaves out the figures that
// follow from others, so that they still follow when the file is edited.
func (p Profile) TOML() string {
	var out strings.Builder
	text := func(key, value string) {
		if value != "" {
			fmt.Fprintf(&out, "%s = %s\n", key, tomlfile.Quote(value))
		}
	}
	number := func(key string, value, implied float64) {
		if value != implied {
			fmt.Fprintf(&out, "%s = %s\n", key, tomlfile.FormatNumber(value))
		}
	}
	text("name", p.Name)
	text("description", p.Description)
	text("source", p.Source)
	text("date", p.Date)
	if len(p.Assumptions) > 0 {
		out.WriteString("assumptions = [\n")
		for _, assumption := range p.Assumptions {
			fmt.Fprintf(&out, "  %s,\n", tomlfile.Quote(assumption))
		}
		out.WriteString("]\n")
	}
	out.WriteString("\n")
	if p.Majorana {
		text("instruction_set", majoranaSet)
		number("joint_measurement_ns", p.JointMeasurementNs, p.MeasurementNs)
		number("t_gate_ns", p.TGateNs, p.MeasurementNs)
	} else {
		number("gate_ns", p.GateNs, 0)
		number("one_qubit_gate_ns", p.OneQubitGateNs, p.GateNs)
		number("t_gate_ns", p.TGateNs, p.OneQubitGateNs)
	}
	number("measurement_ns", p.MeasurementNs, 0)
	number("error_rate", p.ErrorRate, 0)
	number("clifford_error_rate", p.CliffordErrorRate, p.ErrorRate)
	number("t_error_rate", p.TErrorRate, 0)
	number("error_floor", p.ErrorFloor, 0)
	number("reaction_ns", p.ReactionNs, 0)
	text("factory", p.Factory)
	text("distillation_unit", p.DistillationUnit)
	if p.Schedule != standardSchedule {
		text("schedule", p.Schedule)
	}
	out.WriteString("\n[code]\n")
	text("name", p.Code.Name)
	number("prefactor", p.Code.Prefactor, 0)
	number("threshold", p.Code.Threshold, 0)
	number("distance_power", p.Code.DistancePower, 0)
	text("cycle_ns", p.Code.CycleNs)
	text("tile_qubits", p.Code.TileQubits)
	number("max_distance", float64(p.Code.MaxDistance), 0)
	return out.String()
}
