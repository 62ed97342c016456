package hardware

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"example.com/qpest.git/hardware/internal/qec"
	"example.com/qpest.git/internal/cache"
	"example.com/qpest.git/internal/fault"
)

// DefaultProfile is the profile of a [Spec] that names none.
const DefaultProfile = "qubit_gate_ns_e3"

// Spec chooses a machine. A zero field keeps the profile's value.
type Spec struct {
	Profile string // a name from [Profiles], or the path of a .toml profile or of Microsoft's .json
	Code    string // one of [Codes]
	Factory string // one of [Factories]

	GateNs        float64 // also moves the one-qubit and T-gate times, in proportion
	MeasurementNs float64
	ErrorRate     float64 // of Clifford operations; it leaves TErrorRate alone
	TErrorRate    float64

	TimeScale float64 // multiplies every time but the reaction time

	Schedule   string  // one of [Schedules]
	ReactionNs float64 // from a measurement to the operation that depends on it
}

// Machine is a fault-tolerant quantum computer of any size. It must come from [New], and cannot be changed.
type Machine struct {
	*baseMachine
	timeScale float64
}

// baseMachine is shared by the machines that differ only in their time scale. Its times are unscaled.
type baseMachine struct {
	profile   Profile
	file      string
	codeTable *qec.CodeTable
	lastRow   int // the row of the greatest distance allowed

	tFactories, toffoliFactories *qec.Catalogue // nil where the kind of factory makes no such states
}

// largestScale keeps scaled times finite.
const largestScale = 1e20

// New builds the machine that spec describes. Repeating a call is cheap.
func New(spec Spec) (*Machine, error) {
	scale := spec.TimeScale
	spec.TimeScale, spec.Profile = 0, cmp.Or(spec.Profile, DefaultProfile)
	shared, err := cachedBase(spec)
	if err != nil {
		return nil, err
	}
	return shared.scaled(scale)
}

// machine builds a profile that has no name or file to be cached under.
func (p Profile) machine(timeScale float64) (*Machine, error) {
	built, err := newBase(p)
	if err != nil {
		return nil, err
	}
	return built.scaled(timeScale)
}

func (b *baseMachine) scaled(timeScale float64) (*Machine, error) {
	if !(timeScale >= 0 && timeScale <= largestScale) {
		return nil, fault.Input("the time scale is %g; it must be above 0 and at most %g", timeScale, largestScale)
	}
	return &Machine{b, cmp.Or(timeScale, 1)}, nil
}

func (spec Spec) baseMachine() (*baseMachine, error) {
	if timing := (Spec{Schedule: spec.Schedule, ReactionNs: spec.ReactionNs}); timing != (Spec{}) {
		spec.Schedule, spec.ReactionNs = "", 0
		return spec.retimed(timing)
	}
	base, err := loadProfile(spec.Profile)
	if err != nil {
		return nil, err
	}
	profile, err := base.withSpec(spec)
	var built *baseMachine
	if err == nil {
		built, err = newBase(profile)
	}
	if err != nil {
		return nil, fault.Input("hardware %s: %w", spec.Profile, err)
	}
	if isProfileFile(spec.Profile) {
		built.file, err = filepath.Abs(spec.Profile)
	}
	return built, err
}

// retimed sets the schedule and the reaction time on a cached machine, whose factory searches it then shares.
func (spec Spec) retimed(timing Spec) (*baseMachine, error) {
	shared, err := cachedBase(spec)
	if err != nil {
		return nil, err
	}
	built := *shared
	built.profile, err = shared.profile.withSpec(timing)
	if err := cmp.Or(err, built.profile.checkSchedule()); err != nil {
		return nil, fault.Input("hardware %s: %w", spec.Profile, err)
	}
	return &built, nil
}

func (p Profile) checkThreshold() error {
	if p.ErrorRate >= p.Code.Threshold {
		return fmt.Errorf("the error rate %g is not below the threshold %g of %s, so no distance corrects errors", p.ErrorRate, p.Code.Threshold, p.Code)
	}
	return nil
}

func newBase(p Profile) (*baseMachine, error) {
	if err := cmp.Or(p.checkThreshold(), p.checkFactory(), p.checkUnit(), p.checkSchedule()); err != nil {
		return nil, err
	}
	codeTable, err := p.codeTable()
	if err != nil {
		return nil, fmt.Errorf("code %s: %w", p.Code, err)
	}
	lastRow := len(codeTable.Rows) - 1
	if p.Code.MaxDistance > 0 {
		lastRow = min(lastRow, (p.Code.MaxDistance-1)/2)
	}
	device := qec.Device{
		ErrorRate: p.CliffordErrorRate, LargestErrorRate: p.ErrorRate, TErrorRate: p.TErrorRate, TGateNs: p.TGateNs, Unit: units[p.DistillationUnit],
		MaxDistance: codeTable.Rows[lastRow].Distance,
	}
	built := &baseMachine{profile: p, codeTable: codeTable, lastRow: lastRow}
	built.tFactories, built.toffoliFactories = qec.NewCatalogues(codeTable, device, schemes[p.Factory])
	return built, nil
}

// Alternatives lists the factories and schedules that the machine's qubits and code allow, the defaults first.
func (m *Machine) Alternatives() (factories, schedules []string) {
	for _, name := range Factories() {
		if m.profile.admits(schemes[name]) == nil {
			factories = append(factories, name)
		}
	}
	if m.profile.ReactionNs == 0 {
		return factories, []string{standardSchedule}
	}
	return factories, Schedules()
}

// Profile describes the machine as built, with its overrides and time scale applied. The result is the caller's own copy.
func (m *Machine) Profile() Profile {
	p := m.profile
	p.Assumptions, p.Warnings = slices.Clone(p.Assumptions), slices.Clone(p.Warnings)
	if schemes[p.Factory] == qec.Cultivation && !slices.Contains(p.Assumptions, cultivationAssumption) {
		p.Assumptions = append(p.Assumptions, cultivationAssumption)
	}
	if m.timeScale != 1 {
		for _, ns := range []*float64{&p.GateNs, &p.OneQubitGateNs, &p.MeasurementNs, &p.JointMeasurementNs, &p.TGateNs} {
			*ns *= m.timeScale
		}
		p.Assumptions = append(p.Assumptions, fmt.Sprintf("Every time of the qubits is multiplied by %g.", m.timeScale))
	}
	return p
}

// ProfileFile is the full path of the file that holds the machine's profile, or "" if it is built in.
func (m *Machine) ProfileFile() string { return m.file }

// TileError is the chance that one tile of the given distance fails in one cycle.
func (m *Machine) TileError(distance int) float64 { return m.codeTable.At(distance).Error }

// CycleNs is the time of one logical cycle at the given distance.
func (m *Machine) CycleNs(distance int) float64 {
	return m.timeScale * m.codeTable.At(distance).CycleNs
}

// Distance returns the least odd distance at which tiles × cycles fail with at most the given
// probability. If there is none, it returns the greatest distance allowed and false.
func (m *Machine) Distance(tileCycles, budget float64) (int, bool) {
	row := m.codeTable.Least(budget / tileCycles)
	return m.codeTable.Rows[min(row, m.lastRow)].Distance, row <= m.lastRow
}

// baseKey includes a profile file's stamp, so that an edited file is read again.
type baseKey struct {
	Spec
	stamp string
}

var baseMachines cache.Cache[baseKey, *baseMachine]

// cachedBase keeps some 256 machines, so that a sweep over error rates stays small in memory.
func cachedBase(spec Spec) (*baseMachine, error) {
	const bytes, limit = 64 << 10, 16 << 20
	key := baseKey{Spec: spec}
	if isProfileFile(spec.Profile) {
		key.stamp = cache.Stamp(spec.Profile)
	}
	return baseMachines.Get(key, limit, func() (*baseMachine, int, error) {
		built, err := spec.baseMachine()
		return built, bytes, err
	})
}
