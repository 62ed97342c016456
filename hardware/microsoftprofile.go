package hardware

import (
	"cmp"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
)

const readoutKey = "oneQubitMeasurementErrorRate"

var (
	sharedQubitKeys = []string{"name", "instructionSet", "oneQubitMeasurementTime", "tGateTime", "tGateErrorRate"}
	gateTimeKeys    = []string{"oneQubitGateTime", "twoQubitGateTime"}
	gateErrorKeys   = []string{readoutKey, "oneQubitGateErrorRate", "twoQubitGateErrorRate", "idleErrorRate"}

	majoranaTimeKeys  = []string{"twoQubitJointMeasurementTime"}
	majoranaErrorKeys = []string{readoutKey, "twoQubitJointMeasurementErrorRate", "idleErrorRate"}
)

// machineNodes is what an item says of its machine.
type machineNodes struct {
	qubit, scheme *tomlfile.Node
	unit          string
}

// echoedDistance is the limit that Microsoft's estimator writes into every result, unless another was set.
const echoedDistance = 50

// onlyProfile reads the machine of a job, a result or a bare qubitParams object.
func (r *microsoftReader) onlyProfile(path string, values []*tomlfile.Node) (Profile, error) {
	qubitKeys := slices.Concat(sharedQubitKeys, gateTimeKeys, gateErrorKeys, majoranaTimeKeys, majoranaErrorKeys)
	if len(values) == 1 && slices.ContainsFunc(qubitKeys, func(key string) bool { return values[0].Get(key) != nil }) {
		p := r.profile(values[0], nil)
		return p, r.err
	}
	var it item
	items := 0
	r.visitItems(values, &item{}, func(next *item) { it, items = *next, items+1 })
	if r.err != nil {
		return Profile{}, r.err
	}
	if items != 1 || it.machine == (machineNodes{}) {
		return Profile{}, fault.Input("%s must describe one machine, with qubitParams, qecScheme or both", path)
	}
	p := r.profile(it.machine.qubit, it.machine.scheme)
	p.DistillationUnit = cmp.Or(it.machine.unit, p.DistillationUnit)
	if limit := it.machine.scheme.Get("maxCodeDistance"); p.Code.MaxDistance == echoedDistance && it.object.Get("status") != nil {
		p.Code.MaxDistance = 0
		p.Assumptions = append(p.Assumptions, "The distance has no limit; the maxCodeDistance of 50 in a saved result is the estimator's own.")
	} else if p.Code.MaxDistance == echoedDistance && limit != nil {
		r.warn(limit, "no distance above 49 is allowed; Microsoft's estimator writes this limit by default, so remove it unless you mean it")
	}
	if it.budget != nil || it.caps != (Caps{}) || it.slowdown > 1 {
		p.Assumptions = append(p.Assumptions, "Only the qubits and the code are taken from "+fileStem(path)+".json, not its error budget or constraints.")
		r.warnings = append(r.warnings, path+": a profile gives only the qubits and the code, not the errorBudget or constraints; "+
			"set the budget with --error-budget in qpest physical, or with budget.error in a scenario")
	}
	return p, r.err
}

// machine builds an item's machine, sharing it with earlier items that have the same.
func (r *microsoftReader) machine(it *item) *Machine {
	nodes := it.machine
	if known := r.machines[nodes]; known != nil || r.err != nil {
		return known
	}
	p, spec := r.profile(nodes.qubit, nodes.scheme), r.defaults.Spec
	if r.err != nil {
		return nil
	}
	p.DistillationUnit = cmp.Or(nodes.unit, p.DistillationUnit)
	if nodes.scheme != nil {
		spec.Code = ""
	}
	p, err := p.withSpec(spec)
	if nodes == (machineNodes{}) {
		r.machines[nodes], err = New(spec)
	} else if err == nil {
		r.machines[nodes], err = p.machine(spec.TimeScale)
	}
	if err != nil {
		r.fail(cmp.Or(nodes.scheme, nodes.qubit, it.object), "%v", err)
	}
	return r.machines[nodes]
}

// unitNames holds the estimator's names for its two units, without "15-1" or "15-to-1".
var unitNames = map[string]string{
	"RM": reedMullerUnit, "RM prep": reedMullerUnit, "space-efficient": spaceEfficientUnit, "space efficient": spaceEfficientUnit,
}

// unit returns the only unit that the list allows, or "" if it allows both.
func (r *microsoftReader) unit(list *tomlfile.Node) string {
	if list.Kind != tomlfile.List {
		r.fail(list, "expected a list, not %s", describe(list))
	}
	var named []string
	for _, v := range list.Items {
		layout := strings.TrimPrefix(strings.TrimPrefix(r.text(v.Get("name")), "15-1 "), "15-to-1 ")
		named = append(named, unitNames[layout])
		if unitNames[layout] == "" || len(v.Items) > 1 {
			r.fail(v, `custom units are unsupported; give only a name, "15-1 RM" or "15-1 space-efficient"`)
		}
	}
	named = slices.Compact(named)
	if len(named) == 1 {
		return named[0]
	}
	return ""
}

func (r *microsoftReader) defaultProfile() (p Profile) {
	if r.err == nil {
		p, r.err = loadProfile(cmp.Or(r.defaults.Profile, DefaultProfile))
	}
	return p
}

func (r *microsoftReader) profile(qubit, scheme *tomlfile.Node) Profile {
	var p Profile
	if qubit != nil {
		p = r.qubits(qubit)
	} else {
		p = r.defaultProfile()
	}
	r.object(scheme, "name", "errorCorrectionThreshold", "crossingPrefactor", "distanceCoefficientPower",
		"logicalCycleTime", "physicalQubitsPerLogicalQubit", "maxCodeDistance")
	given := Code{
		Name:          r.text(scheme.Get("name")),
		Prefactor:     r.number(scheme.Get("crossingPrefactor"), aProbability),
		Threshold:     r.number(scheme.Get("errorCorrectionThreshold"), aProbability),
		DistancePower: r.number(scheme.Get("distanceCoefficientPower"), aPower),
		CycleNs:       r.formula(p, scheme.Get("logicalCycleTime")),
		TileQubits:    r.formula(p, scheme.Get("physicalQubitsPerLogicalQubit")),
		MaxDistance:   int(r.number(scheme.Get("maxCodeDistance"), aDistance)),
	}
	var err error
	p.Code, err = p.resolveCode(given)
	if err != nil && scheme != nil {
		r.fail(scheme, "%v", err)
	}
	return p
}

func (r *microsoftReader) formula(p Profile, v *tomlfile.Node) string {
	text := r.text(v)
	if v != nil {
		if _, err := p.formula(text); err != nil {
			r.fail(v, "%v", err)
		}
	}
	return text
}

// qubits reads qubitParams. A built-in name supplies whatever is left out.
func (r *microsoftReader) qubits(v *tomlfile.Node) Profile {
	p := r.baseQubits(v)
	timeKeys, errorKeys := gateTimeKeys, gateErrorKeys
	if p.Majorana {
		timeKeys, errorKeys = majoranaTimeKeys, majoranaErrorKeys
	}
	r.object(v, slices.Concat(sharedQubitKeys, timeKeys, errorKeys)...)
	base := p
	set := func(ns *float64, key string) { *ns = cmp.Or(r.duration(v.Get(key), aTime), *ns) }
	set(&p.MeasurementNs, "oneQubitMeasurementTime")
	set(&p.JointMeasurementNs, "twoQubitJointMeasurementTime")
	set(&p.OneQubitGateNs, "oneQubitGateTime")
	set(&p.GateNs, "twoQubitGateTime")
	set(&p.TGateNs, "tGateTime")
	p.TErrorRate = cmp.Or(r.number(v.Get("tGateErrorRate"), aProbability), p.TErrorRate)
	p.ErrorRate, p.CliffordErrorRate = r.errorRates(v, errorKeys, base)
	p = p.withDefaults()
	switch {
	case p.MeasurementNs == 0:
		r.fail(v, "oneQubitMeasurementTime is missing")
	case !p.Majorana && p.GateNs == 0:
		r.fail(v, "oneQubitGateTime is missing")
	case p.ErrorRate == 0:
		r.fail(v, "the error rates are missing: give %s", strings.Join(errorKeys, ", "))
	case p.TErrorRate == 0:
		r.fail(v, "tGateErrorRate is missing")
	case base.ErrorRate != 0 && p.TOML() != base.TOML():
		p.Assumptions = append(p.Assumptions, "Some figures are changed from those of "+base.Name+" by qubitParams.")
	}
	return p
}

func (r *microsoftReader) baseQubits(v *tomlfile.Node) Profile {
	name, set := r.text(v.Get("name")), v.Get("instructionSet")
	spelling := strings.ToLower(strings.NewReplacer("_", "", "-", "").Replace(r.text(set)))
	majorana := spelling == "majorana"
	if set != nil && !majorana && spelling != "gatebased" {
		r.fail(set, `%s must be "GateBased" or "Majorana"`, describe(set))
	}
	if name == "" && set == nil {
		p := r.defaultProfile()
		if len(v.Items) > 0 {
			r.warn(v, "there is no name or instructionSet, so these figures are laid over those of %s", quote(p.Name))
		}
		return p
	}
	p, err := builtinProfile(name)
	switch {
	case err == nil && set != nil && p.Majorana != majorana:
		r.fail(set, "%s is not the instruction set of %s", describe(set), name)
	case err != nil && set == nil:
		r.fail(v, "%s is no built-in profile%s, and there is no instructionSet to define a new one", quote(name), suggestion(name, profileNames()))
	case err != nil:
		return Profile{Name: cmp.Or(name, "custom"), Majorana: majorana}
	}
	return p
}

// errorRates returns the largest error rate, and the largest that is not of a readout.
func (r *microsoftReader) errorRates(qubit *tomlfile.Node, keys []string, base Profile) (largest, clifford float64) {
	for _, key := range keys {
		v := qubit.Get(key)
		if key == "idleErrorRate" && base.ErrorRate == 0 {
			v = cmp.Or(v, qubit.Get(readoutKey)) // the estimator's default for new qubits
		}
		process, readout := v, v
		if v != nil && v.Kind == tomlfile.Table {
			r.object(v, "process", "readout")
			process, readout = v.Get("process"), v.Get("readout")
		}
		rate := cmp.Or(r.number(process, aProbability), base.ErrorRate)
		if base.Majorana || key != readoutKey {
			clifford = max(clifford, rate)
		}
		largest = max(largest, rate, r.number(readout, aProbability))
	}
	return largest, clifford
}
