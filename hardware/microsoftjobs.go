package hardware

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
)

var (
	countKeys = []string{"numQubits", "tCount", "rotationCount", "rotationDepth", "cczCount", "ccixCount", "measurementCount"}
	// memoryKeys are counted by Microsoft's compiler, but take no part in its estimator's formulas.
	memoryKeys    = []string{"numComputeQubits", "readFromMemoryCount", "writeToMemoryCount"}
	logicalKeys   = slices.Concat(countKeys, memoryKeys)
	parameterKeys = []string{"qubitParams", "qecScheme", "errorBudget", "constraints", "estimateType", "distillationUnitSpecifications", "profiling"}
	// skippedKeys hold the estimator's own answer, or steer its batches.
	skippedKeys = []string{
		"status", "physicalCounts", "physicalCountsFormatted", "logicalQubit", "tfactory", "frontierEntries", "reportData", "resumeAfterFailedItem",
	}
	itemKeys = slices.Concat(logicalKeys, parameterKeys, skippedKeys, []string{"id", "items", "logicalCounts", "jobParams"})
)

// MicrosoftJSON writes the counts as the logical counts of Microsoft's estimator, which [ReadJobs]
// also reads. The warnings say what that estimator would lose or refuse.
func (c Counts) MicrosoftJSON() (text []byte, warnings []string) {
	values := []float64{c.Qubits, c.T, c.Rotations, c.RotationDepth, c.Toffoli, 0, c.Measurements}
	lines := make([]string, len(values))
	for i, value := range values {
		lines[i] = fmt.Sprintf("  %q: %s", countKeys[i], strconv.FormatFloat(math.Ceil(value), 'f', -1, 64))
		if value >= 1<<64 {
			warnings = append(warnings, fmt.Sprintf("%s is %.3g, beyond the 64-bit integers of Microsoft's estimator", countKeys[i], value))
		}
	}
	if c.ToffoliDepth > 0 && c.ToffoliDepth < c.Toffoli {
		warnings = append(warnings, fmt.Sprintf("Microsoft's form has no Toffoli depth: its %.3g Toffolis will run one by one, not in %.3g layers", c.Toffoli, c.ToffoliDepth))
	}
	if c.WaitNs > 0 {
		warnings = append(warnings, fmt.Sprintf("Microsoft's form has no waits: the %.3g ns in which the circuit waits for a device are lost", c.WaitNs))
	}
	return []byte("{\n" + strings.Join(lines, ",\n") + "\n}\n"), warnings
}

// microsoftReader reads the jobs, batches and results of Microsoft's estimator.
type microsoftReader struct {
	jsonReader
	defaults   JobDefaults
	firstEqual map[string]*tomlfile.Node // the first of each set of equal values
	machines   map[machineNodes]*Machine
}

func newMicrosoftReader(defaults JobDefaults) *microsoftReader {
	return &microsoftReader{defaults: defaults, firstEqual: map[string]*tomlfile.Node{}, machines: map[machineNodes]*Machine{}}
}

// item is the settings of one object of the file, including those that it inherits from the batches around it.
type item struct {
	object   *tomlfile.Node
	id       string
	counts   [7]float64 // in the order of countKeys
	budget   *tomlfile.Node
	total    float64 // of the budget, unless that has parts
	parts    Budget
	caps     Caps
	slowdown float64
	frontier *tomlfile.Node // where one is asked for
	machine  machineNodes
}

func (r *microsoftReader) jobs(path string, values []*tomlfile.Node) (JobFile, error) {
	var jobs []Job
	r.visitItems(values, &item{total: r.defaults.ErrorBudget}, func(it *item) { jobs = r.appendJobs(jobs, it) })
	switch {
	case r.err != nil:
		return JobFile{}, r.err
	case len(jobs) == 0 && len(r.warnings) > 0:
		return JobFile{}, fault.Input("%s holds no logical counts: %s", path, r.warnings[len(r.warnings)-1])
	case len(jobs) == 0:
		return JobFile{}, fault.Input(`%s holds no logical counts, such as {"numQubits": 100, "tCount": 1e6}`, path)
	}
	return JobFile{jobs, r.warnings}, nil
}

// visitItems visits the items of lists and batches in order, until it meets a mistake.
func (r *microsoftReader) visitItems(values []*tomlfile.Node, inherited *item, visit func(*item)) {
	var it item
	for _, v := range values {
		switch {
		case r.err != nil:
			return
		case v.Kind == tomlfile.List:
			r.visitItems(v.Items, inherited, visit)
		case v.Get("code") != nil && v.Get("message") != nil:
			r.warn(v, "left out an item without counts, on which Microsoft's estimator failed: %s", describe(v.Get("message")))
		default:
			it = *inherited
			r.read(v, &it)
			if batch := v.Get("items"); batch != nil {
				r.visitItems([]*tomlfile.Node{batch}, &it, visit)
			} else if r.err == nil {
				visit(&it)
			}
		}
	}
}

// read applies an object's settings on top of those that it inherits. Each value is read once, however many items share
// it.
func (r *microsoftReader) read(object *tomlfile.Node, it *item) {
	counts, parameters := object.Get("logicalCounts"), object.Get("jobParams")
	r.object(object, itemKeys...)
	r.object(counts, logicalKeys...)
	r.object(parameters, parameterKeys...)
	get := func(key string) *tomlfile.Node { return cmp.Or(parameters.Get(key), counts.Get(key), object.Get(key)) }

	it.object = object
	if v := get("id"); v != nil {
		it.id = v.Text
	}
	for i, key := range countKeys {
		if v := get(key); v != nil && i == 0 {
			it.counts[i] = r.number(v, aPositiveCount)
		} else if v != nil {
			it.counts[i] = r.number(v, aCount)
		}
	}
	if r.number(get(memoryKeys[0]), aCount)+r.number(get(memoryKeys[1]), aCount)+r.number(get(memoryKeys[2]), aCount) > 0 {
		r.warn(object, "the counts of compute qubits and memory operations are not used, as in Microsoft's estimator")
	}
	if v := get("errorBudget"); v != nil {
		it.budget = v
		it.total, it.parts = r.budget(v)
	}
	if v := get("constraints"); v != nil {
		it.caps, it.slowdown = r.constraints(v)
	}
	if v := get("estimateType"); v != nil {
		it.frontier = r.frontier(v)
	}
	if v := get("distillationUnitSpecifications"); v != nil {
		it.machine.unit = r.unit(v)
	}
	it.machine.qubit = cmp.Or(r.first(get("qubitParams")), it.machine.qubit)
	it.machine.scheme = cmp.Or(r.first(get("qecScheme")), it.machine.scheme)
}

// first returns the earliest value that equals v, so that items which repeat a machine share it.
func (r *microsoftReader) first(v *tomlfile.Node) *tomlfile.Node {
	if v == nil {
		return nil
	}
	key := appendKey(nil, v)
	if earlier := r.firstEqual[string(key)]; earlier != nil {
		return earlier
	}
	r.firstEqual[string(key)] = v
	return v
}

// appendKey appends bytes that are the same for two values only if the values are, wherever they stand.
func appendKey(key []byte, v *tomlfile.Node) []byte {
	key = strconv.AppendQuote(strconv.AppendQuote(append(key, '0'+byte(v.Kind)), v.Name), v.Text)
	for _, item := range v.Items {
		key = appendKey(key, item)
	}
	return append(key, ';')
}

// appendJobs appends the item's job or, if it asks for a frontier, a job for each point.
func (r *microsoftReader) appendJobs(jobs []Job, it *item) []Job {
	n := &it.counts
	job := Job{
		ID: it.id, Line: it.object.Line, Budget: it.parts, Caps: it.caps, Slowdown: it.slowdown,
		Counts: Counts{Qubits: n[0], T: n[1], Rotations: n[2], RotationDepth: n[3], Toffoli: n[4] + n[5], Measurements: n[6]},
	}
	if job.Counts.Qubits == 0 {
		r.fail(it.object, "numQubits is missing")
	}
	if err := job.Counts.checkDepths(); err != nil {
		r.fail(it.object, "%v", err)
	}
	if it.total > 0 {
		job.Budget = EvenBudget(it.total, job.Counts)
	} else if err := job.Budget.check(&job.Counts); err != nil {
		r.fail(it.budget, "%v", err)
	}
	if it.frontier != nil && job.Caps != (Caps{}) {
		r.fail(it.frontier, "a frontier cannot have caps on qubits, time or factories")
	}
	job.Machine = r.machine(it)
	if r.err != nil || it.frontier == nil {
		return append(jobs, job)
	}
	points, err := job.Frontier()
	if err != nil {
		return append(jobs, job) // estimating it gives the reason
	}
	for _, point := range points {
		job.Caps.MaxDurationNs = point.RuntimeNs
		jobs = append(jobs, job)
	}
	return jobs
}

// budget reads either a total or its parts.
func (r *microsoftReader) budget(v *tomlfile.Node) (total float64, parts Budget) {
	if v.Kind != tomlfile.Table {
		return r.number(v, aProbability), Budget{}
	}
	r.object(v, "logical", "tStates", "tstates", "rotations")
	parts = Budget{
		Logical:      r.number(v.Get("logical"), aShare),
		Distillation: r.number(cmp.Or(v.Get("tStates"), v.Get("tstates")), aShare),
		Synthesis:    r.number(v.Get("rotations"), aShare),
	}
	if parts.Total() >= 1 {
		r.fail(v, "the parts add up to %.6g; as a chance of failure, their sum must be below 1", parts.Total())
	}
	return 0, parts
}

// frontier returns v if it asks for a frontier, and otherwise nil.
func (r *microsoftReader) frontier(v *tomlfile.Node) *tomlfile.Node {
	switch r.text(v) {
	case "frontier":
		return v
	case "", "singlePoint":
	default:
		r.fail(v, `%s must be "singlePoint" or "frontier"`, describe(v))
	}
	return nil
}

func (r *microsoftReader) constraints(v *tomlfile.Node) (caps Caps, slowdown float64) {
	r.object(v, "maxPhysicalQubits", "maxDuration", "maxTFactories", "logicalDepthFactor", "maxDistillationRounds")
	if rounds := v.Get("maxDistillationRounds"); rounds != nil && r.number(rounds, aPositiveCount) != 3 {
		r.fail(rounds, "only the default of 3 is supported; more rounds are added whenever they are needed")
	}
	return Caps{
		MaxQubits:     r.number(v.Get("maxPhysicalQubits"), aPositiveCount),
		MaxDurationNs: r.duration(v.Get("maxDuration"), aDeadline),
		MaxFactories:  r.number(v.Get("maxTFactories"), aPositiveCount),
	}, r.number(v.Get("logicalDepthFactor"), aSlowdown)
}
