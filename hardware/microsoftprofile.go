package hardware

import (
	"cmp"
	"slices"
	"strings"

	"example.com/qpest.git/hardware/internal/jsonfile"
	"example.com/qpest.git/internal/fault"
)

const readoutKey = "oneQubitMeasurementErrorRate"

var (
	sharedQubitKeys = []string{"name", "instructionSet", "oneQubitMeasurementTime", "tGateTime", "tGateErrorRate"}
	gateTimeKeys    = []string{"oneQubitGateTime", "twoQubitGateTime"}
	gateErrorKeys   = []string{readoutKey, "oneQubitGateErrorRate", "twoQubitGateErrorRate", "idleErrorRate"}

	majoranaTimeKeys  = []string{"twoQubitJointMeasurementTime"}
	majoranaErrorKeys = []string{readoutKey, "twoQubitJointMeasurementErrorRate", "idleErrorRate"}
)

// readMicrosoftProfile reads qubitParams and qecScheme from a job, a result or a bare qubitParams object.
func readMicrosoftProfile(path string) (Profile, error) {
	values, err := readJSON(path)
	if err != nil {
		return Profile{}, err
	}
	var r microsoftReader
	if len(values) == 1 && cmp.Or(values[0].Get("instructionSet"), values[0].Get("name")) != nil {
		p := r.profile(values[0], nil)
		return p, r.err
	}
	items := r.items(values, nil)
	if r.err != nil {
		return Profile{}, r.err
	}
	if len(items) != 1 || cmp.Or(items[0].get("qubitParams"), items[0].get("qecScheme")) == nil {
		return Profile{}, fault.Input("%s must describe one machine, with qubitParams, qecScheme or both", path)
	}
	p := r.profile(items[0].get("qubitParams"), items[0].get("qecScheme"))
	if cmp.Or(items[0].get("errorBudget"), items[0].get("constraints")) != nil {
		p.Assumptions = append(p.Assumptions, "Only the qubits and the code are taken from "+fileStem(path)+".json, not its error budget or constraints.")
	}
	return p, r.err
}

// machine builds an item's machine, sharing it with earlier items that have the same.
func (r *microsoftReader) machine(it item) *Machine {
	qubit, scheme := it.get("qubitParams"), it.get("qecScheme")
	p := r.profile(qubit, scheme)
	spec := r.defaults
	if scheme != nil {
		spec.Code = ""
	}
	if r.err != nil {
		return nil
	}
	p, err := p.with(spec)
	key := p.TOML()
	if err == nil && r.machines[key] == nil {
		r.machines[key], err = p.machine(spec.TimeScale)
	}
	if err != nil {
		r.fail(cmp.Or(scheme, qubit, it[0]), "%v", err)
	}
	return r.machines[key]
}

func (r *microsoftReader) profile(qubit, scheme *jsonfile.Value) Profile {
	var p Profile
	if qubit != nil {
		p = r.qubits(qubit)
	} else if r.err == nil {
		p, r.err = loadProfile(cmp.Or(r.defaults.Profile, DefaultProfile))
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
	if p.Code, err = p.resolveCode(given); err != nil && scheme != nil {
		r.fail(scheme, "%v", err)
	}
	return p
}

func (r *microsoftReader) formula(p Profile, v *jsonfile.Value) string {
	text := r.text(v)
	if v != nil {
		if _, err := p.formula(text); err != nil {
			r.fail(v, "%v", err)
		}
	}
	return text
}

// qubits reads qubitParams. A built-in name supplies whatever is left out.
func (r *microsoftReader) qubits(v *jsonfile.Value) Profile {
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
	case base.Source != "" && p.TOML() != base.TOML():
		p.Assumptions = append(p.Assumptions, "Some figures are changed from those of "+base.Name+" by qubitParams.")
	}
	return p
}

func (r *microsoftReader) baseQubits(v *jsonfile.Value) Profile {
	name, set := r.text(v.Get("name")), v.Get("instructionSet")
	spelling := strings.ToLower(strings.NewReplacer("_", "", "-", "").Replace(r.text(set)))
	majorana := spelling == "majorana"
	if set != nil && !majorana && spelling != "gatebased" {
		r.fail(set, `%s must be "GateBased" or "Majorana"`, set)
	}
	p, err := builtinProfile(name)
	switch {
	case err == nil && set != nil && p.Majorana != majorana:
		r.fail(set, "%s is not the instruction set of %s", set, name)
	case err != nil && set == nil && v.Kind == jsonfile.Object:
		r.fail(v, "%q is no built-in profile%s, and there is no instructionSet to define a new one", name, suggestion(name, profileNames()))
	case err != nil:
		return Profile{Name: cmp.Or(name, "custom"), Majorana: majorana}
	}
	return p
}

// errorRates returns the largest error rate, and the largest that is not of a readout.
func (r *microsoftReader) errorRates(qubit *jsonfile.Value, keys []string, base Profile) (largest, clifford float64) {
	for _, key := range keys {
		v := qubit.Get(key)
		if key == "idleErrorRate" && base.ErrorRate == 0 {
			v = cmp.Or(v, qubit.Get(readoutKey)) // the estimator's default for new qubits
		}
		process, readout := v, v
		if v != nil && v.Kind == jsonfile.Object {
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
