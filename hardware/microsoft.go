package hardware

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/hardware/internal/jsonfile"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// maxJSONBytes admits a batch of a thousand or more whole results, report text included.
const maxJSONBytes = 64 << 20

var (
	countKeys     = []string{"numQubits", "tCount", "rotationCount", "rotationDepth", "cczCount", "ccixCount", "measurementCount"}
	parameterKeys = []string{"qubitParams", "qecScheme", "errorBudget", "constraints", "estimateType"}
	// resultKeys hold the estimator's own answer, which is skipped.
	resultKeys = []string{
		"status", "physicalCounts", "physicalCountsFormatted", "logicalQubit", "tfactory", "frontierEntries", "reportData",
	}
	itemKeys = slices.Concat(countKeys, parameterKeys, resultKeys, []string{"id", "items", "logicalCounts", "jobParams"})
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
	return []byte("{\n" + strings.Join(lines, ",\n") + "\n}\n"), warnings
}

// microsoftReader keeps the first mistake that it meets, so that its callers read straight through.
type microsoftReader struct {
	err      error
	defaults Spec
	machines map[string]*Machine
}

// item is an object of the file, followed by those that it inherits from.
type item []*jsonfile.Value

func (it item) get(key string) *jsonfile.Value {
	for _, object := range it {
		if v := cmp.Or(object.Get("jobParams").Get(key), object.Get("logicalCounts").Get(key), object.Get(key)); v != nil {
			return v
		}
	}
	return nil
}

func readJSON(path string) ([]*jsonfile.Value, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fault.Input("%w", err)
	}
	defer func() { _ = file.Close() }()
	raw, err := io.ReadAll(io.LimitReader(file, maxJSONBytes+1))
	if err != nil {
		return nil, fault.Input("%w", err)
	}
	if len(raw) > maxJSONBytes {
		return nil, fault.Input("%s is over the limit of %d MiB for JSON; put many jobs in a table", path, maxJSONBytes>>20)
	}
	text, err := table.DecodeText(raw)
	if err != nil {
		return nil, fault.Input("%s: %w", path, err)
	}
	return jsonfile.Parse(path, text)
}

func readMicrosoftJobs(path string, defaults Spec) ([]Job, error) {
	values, err := readJSON(path)
	if err != nil {
		return nil, err
	}
	r := microsoftReader{defaults: defaults, machines: map[string]*Machine{}}
	var jobs []Job
	for _, it := range r.items(values, nil) {
		jobs = append(jobs, r.jobs(it)...)
	}
	if r.err != nil {
		return nil, r.err
	}
	if len(jobs) == 0 {
		return nil, fault.Input(`%s holds no logical counts, such as {"numQubits": 100, "tCount": 1e6}`, path)
	}
	return jobs, nil
}

// items flattens lists and batches.
func (r *microsoftReader) items(values []*jsonfile.Value, inherited item) []item {
	var items []item
	for _, v := range values {
		if v.Kind == jsonfile.List {
			items = append(items, r.items(v.Children, inherited)...)
			continue
		}
		r.object(v, itemKeys...)
		r.object(v.Get("logicalCounts"), countKeys...)
		r.object(v.Get("jobParams"), parameterKeys...)
		it := append(item{v}, inherited...)
		if batch := v.Get("items"); batch != nil {
			items = append(items, r.items([]*jsonfile.Value{batch}, it)...)
		} else {
			items = append(items, it)
		}
	}
	return items
}

// jobs returns the item's job or, if it asks for a frontier, a job for each point.
func (r *microsoftReader) jobs(it item) []Job {
	job := Job{Line: it[0].Line, Counts: r.counts(it)}
	if id := it.get("id"); id != nil {
		job.ID = id.Text
	}
	job.Budget = r.budget(it.get("errorBudget"), job.Counts)
	job.Caps, job.Slowdown = r.constraints(it.get("constraints"))
	job.Machine = r.machine(it)
	kind := it.get("estimateType")
	switch text := r.text(kind); {
	case r.err != nil:
		return nil
	case text == "", text == "singlePoint":
		return []Job{job}
	case text != "frontier":
		r.fail(kind, `%s must be "singlePoint" or "frontier"`, kind)
	case job.Caps != (Caps{}):
		r.fail(kind, "a frontier cannot have caps on qubits, time or factories")
	}
	return frontierJobs(job)
}

func frontierJobs(job Job) []Job {
	points, err := job.Frontier()
	if err != nil {
		return []Job{job} // estimating it gives the reason
	}
	jobs := make([]Job, len(points))
	for i, point := range points {
		jobs[i] = job
		jobs[i].Caps.MaxDurationNs = point.RuntimeNs
	}
	return jobs
}

func (r *microsoftReader) counts(it item) Counts {
	count := func(key string) float64 { return r.number(it.get(key), aCount) }
	c := Counts{
		Qubits: r.number(it.get("numQubits"), aPositiveCount), T: count("tCount"), Rotations: count("rotationCount"),
		RotationDepth: count("rotationDepth"), Toffoli: count("cczCount") + count("ccixCount"), Measurements: count("measurementCount"),
	}
	if c.Qubits == 0 {
		r.fail(it[0], "numQubits is missing")
	}
	if err := c.checkDepths(); err != nil {
		r.fail(it[0], "%v", err)
	}
	return c
}

func (r *microsoftReader) budget(v *jsonfile.Value, c Counts) Budget {
	if v == nil || v.Kind != jsonfile.Object {
		return EvenBudget(cmp.Or(r.number(v, aProbability), DefaultErrorBudget), c)
	}
	r.object(v, "logical", "tStates", "tstates", "rotations")
	b := Budget{
		Logical:      r.number(v.Get("logical"), aShare),
		Distillation: r.number(cmp.Or(v.Get("tStates"), v.Get("tstates")), aShare),
		Synthesis:    r.number(v.Get("rotations"), aShare),
	}
	if err := b.check(c); err != nil {
		r.fail(v, "%v", err)
	}
	return b
}

func (r *microsoftReader) constraints(v *jsonfile.Value) (caps Caps, slowdown float64) {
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

func (r *microsoftReader) fail(v *jsonfile.Value, format string, args ...any) {
	if r.err == nil {
		r.err = v.Errorf(format, args...)
	}
}

// object checks that v, if present, is an object with none but the given keys.
func (r *microsoftReader) object(v *jsonfile.Value, keys ...string) {
	if v == nil {
		return
	}
	if v.Kind != jsonfile.Object {
		r.fail(v, "expected an object, not %s", v)
		return
	}
	for _, member := range v.Children {
		unset := member.Kind == jsonfile.Null || member.Kind == jsonfile.List && len(member.Children) == 0
		if !unset && !slices.Contains(keys, member.Key) {
			r.fail(member, "unknown or unsupported key%s", suggestion(member.Key, keys))
		}
	}
}

func (r *microsoftReader) text(v *jsonfile.Value) string {
	if v == nil {
		return ""
	}
	if v.Kind != jsonfile.String {
		r.fail(v, "expected text in quotes, not %s", v)
	}
	return v.Text
}

// number reads a number, or 0 if v is absent. JavaScript programs put large integers in quotes.
func (r *microsoftReader) number(v *jsonfile.Value, within rule) float64 {
	if v == nil {
		return 0
	}
	x, err := strconv.ParseFloat(v.Text, 64)
	if err != nil || !within.allows(x) {
		r.fail(v, "%s must be %s", v, within)
		return 0
	}
	return x
}

var unitNs = map[string]float64{"ns": 1, "us": 1e3, "µs": 1e3, "μs": 1e3, "ms": 1e6, "s": 1e9}

// duration reads a time such as "50 ns" in nanoseconds, or 0 if v is absent.
func (r *microsoftReader) duration(v *jsonfile.Value, within rule) float64 {
	if v == nil {
		return 0
	}
	text := strings.TrimSpace(v.Text)
	split := strings.LastIndexAny(text, "0123456789.") + 1
	x, err := strconv.ParseFloat(text[:split], 64)
	unit, known := unitNs[strings.TrimSpace(text[split:])]
	if err != nil || !known {
		r.fail(v, `%s must be a number with a unit of ns, us, ms or s, such as "50 ns"`, v)
		return 0
	}
	ns := x * unit
	if down := roundDown(ns); down == roundUp(ns) {
		ns = down // 1.1 µs is 1100 ns, not 1100.0000000000002
	}
	if !within.allows(ns) {
		r.fail(v, "%s must be %s", v, within)
	}
	return ns
}
