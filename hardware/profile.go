package hardware

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
)

// Profile describes a kind of qubit, the code that protects it and where its figures come from.
type Profile struct {
	Name        string   `toml:"name"`
	Description string   `toml:"description"`
	Source      string   `toml:"source"`
	Date        string   `toml:"date"`        // of the source
	Assumptions []string `toml:"assumptions"` // every figure that the source does not give

	Majorana           bool    `toml:"-"`                 // computing by measurement alone, rather than by gates
	GateNs             float64 `toml:"gate_ns"`           // two-qubit gate; 0 on Majorana qubits
	OneQubitGateNs     float64 `toml:"one_qubit_gate_ns"` // likewise
	MeasurementNs      float64 `toml:"measurement_ns"`
	JointMeasurementNs float64 `toml:"joint_measurement_ns"` // on Majorana qubits only
	TGateNs            float64 `toml:"t_gate_ns"`

	ErrorRate         float64 `toml:"error_rate"`          // the largest of the Clifford, idle and measurement errors
	CliffordErrorRate float64 `toml:"clifford_error_rate"` // the same without readout errors; for distillation on bare qubits
	TErrorRate        float64 `toml:"t_error_rate"`

	Code    Code   `toml:"code"`
	Factory string `toml:"factory"`

	Schedule   string  `toml:"schedule"`
	ReactionNs float64 `toml:"reaction_ns"` // from a measurement to the operation that depends on it; 0 if none is stated
	ErrorFloor float64 `toml:"error_floor"` // of a tile in one round, set by correlated errors; 0 if none is known

	DistillationUnit string   `toml:"distillation_unit"` // the only layout that 15-to-1 rounds may use; empty for either
	Warnings         []string `toml:"-"`                 // about the file that it was read from
}

//go:embed profiles/*.toml
var profileFiles embed.FS

// Profiles returns the built-in profiles, sorted by name.
func Profiles() []Profile {
	var profiles []Profile
	for _, name := range profileNames() {
		p, err := builtinProfile(name)
		if err != nil {
			panic(err) // the files are compiled in, and tested
		}
		profiles = append(profiles, p)
	}
	return profiles
}

func profileNames() []string {
	names, _ := fs.Glob(profileFiles, "profiles/*.toml") // only a malformed pattern fails
	for i, name := range names {
		names[i] = strings.TrimSuffix(strings.TrimPrefix(name, "profiles/"), ".toml")
	}
	return names
}

func builtinProfile(name string) (Profile, error) {
	text, err := profileFiles.ReadFile("profiles/" + name + ".toml")
	if err != nil {
		return Profile{}, fault.Input("unknown hardware profile %s%s; give a .toml or .json file, or one of %s",
			quote(name), suggestion(name, profileNames()), strings.Join(profileNames(), ", "))
	}
	root, err := tomlfile.Parse(name, text)
	if err != nil {
		return Profile{}, err
	}
	return decodeProfile(root, name)
}

func isProfileFile(name string) bool {
	return hasExtension(name, ".toml") || hasExtension(name, ".json")
}

func loadProfile(nameOrPath string) (Profile, error) {
	switch {
	case hasExtension(nameOrPath, ".toml"):
		return readProfile(nameOrPath)
	case hasExtension(nameOrPath, ".json"):
		return readJSONProfile(nameOrPath)
	}
	return builtinProfile(nameOrPath)
}

// fileStem names a profile after its file.
func fileStem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// withDefaults fills the figures that follow from the others, the factory and the schedule.
func (p Profile) withDefaults() Profile {
	if p.Majorana {
		p.JointMeasurementNs = cmp.Or(p.JointMeasurementNs, p.MeasurementNs)
		p.TGateNs = cmp.Or(p.TGateNs, p.MeasurementNs)
	} else {
		p.GateNs = cmp.Or(p.GateNs, p.OneQubitGateNs)
		p.OneQubitGateNs = cmp.Or(p.OneQubitGateNs, p.GateNs)
		p.TGateNs = cmp.Or(p.TGateNs, p.OneQubitGateNs)
	}
	p.CliffordErrorRate = cmp.Or(p.CliffordErrorRate, p.ErrorRate)
	p.Factory, p.Schedule = cmp.Or(p.Factory, fifteenToOne), cmp.Or(p.Schedule, standardSchedule)
	return p
}

// resolveCode completes what a user gave of a code, from the profile's own or a built-in one of that name.
func (p Profile) resolveCode(given Code) (Code, error) {
	name := cmp.Or(given.Name, p.Code.Name, surfaceCode)
	builtin, known, err := builtinCode(name, p.Majorana)
	switch {
	case err != nil:
		return Code{}, err
	case name == p.Code.Name, known && builtin.Name == p.Code.Name:
		return given.filledFrom(p.Code), nil
	case known:
		return given.filledFrom(builtin), nil
	case given.complete():
		return given, nil
	}
	return Code{}, fmt.Errorf("unknown code %s%s; choose from %s, or define it in a profile with a prefactor, a threshold and formulas for its cycle time and qubits",
		quote(name), suggestion(name, Codes()), strings.Join(Codes(), ", "))
}

// withSpec applies the choices and overrides of a spec, and records the overrides as assumptions.
func (p Profile) withSpec(spec Spec) (Profile, error) {
	if p.Majorana && spec.GateNs != 0 {
		return p, fmt.Errorf("a gate time has no effect on Majorana qubits; set the measurement time")
	}
	followMeasurement, followGate := []*float64{&p.JointMeasurementNs}, []*float64{&p.OneQubitGateNs, &p.TGateNs}
	if p.Majorana {
		followMeasurement = append(followMeasurement, &p.TGateNs)
	}
	p.Assumptions = slices.Clone(p.Assumptions)
	for _, o := range []struct {
		name      string
		value     float64
		allowed   numberRange
		field     *float64
		followers []*float64
	}{
		{"gate time in ns", spec.GateNs, aTime, &p.GateNs, followGate},
		{"measurement time in ns", spec.MeasurementNs, aTime, &p.MeasurementNs, followMeasurement},
		{"error rate", spec.ErrorRate, aProbability, &p.ErrorRate, []*float64{&p.CliffordErrorRate}},
		{"T error rate", spec.TErrorRate, aProbability, &p.TErrorRate, nil},
		{"reaction time in ns", spec.ReactionNs, aTime, &p.ReactionNs, nil},
	} {
		if o.value == 0 || o.value == *o.field {
			continue
		}
		if !o.allowed.allows(o.value) {
			return p, fmt.Errorf("the %s is %g; it must be %s", o.name, o.value, o.allowed)
		}
		for _, follower := range o.followers {
			*follower = *follower / *o.field * o.value
		}
		had := "none"
		if *o.field != 0 {
			had = fmt.Sprintf("%g", *o.field)
		}
		p.Assumptions = append(p.Assumptions, fmt.Sprintf("The %s is set to %g; the profile has %s.", o.name, o.value, had))
		*o.field = o.value
	}
	var err error
	p.Code, err = p.resolveCode(Code{Name: spec.Code})
	p.Factory, p.Schedule = cmp.Or(spec.Factory, p.Factory), cmp.Or(spec.Schedule, p.Schedule)
	return p, err
}
