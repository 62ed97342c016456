package hardware

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"example.com/qpest.git/hardware/internal/qec"
	"example.com/qpest.git/internal/fault"
)

// DefaultErrorBudget is the chance of failure allowed to a [Job] that states none.
const DefaultErrorBudget = 1e-3

// Job is a circuit to be estimated on a machine: a row of a table, or an item of Microsoft's JSON.
type Job struct {
	ID, Group string // the user's labels, which may be empty
	Line      int    // in the file
	Counts    Counts
	Budget    Budget
	Caps      Caps
	Machine   *Machine
	Slowdown  float64 // multiplies the circuit's cycles; 0 means 1
}

// JobDefaults apply where a file of jobs is silent: the profile, code, factory, schedule, reaction time and budget.
// The other overrides of the [Spec] apply everywhere.
type JobDefaults struct {
	Spec
	ErrorBudget float64 // 0 means [DefaultErrorBudget]
}

// JobFile is the jobs of a file, in its order.
type JobFile struct {
	Jobs     []Job
	Warnings []string // what was guessed, assumed or left out, in the file and in the profiles that it uses
}

// ReadJobFile reads a table in any form that a market file can have, or a .json or .jsonl file in the form of
// Microsoft's estimator or of qpest physical. docs/physical.md lists the columns and keys.
func ReadJobFile(path string, defaults JobDefaults) (JobFile, error) {
	defaults.ErrorBudget = cmp.Or(defaults.ErrorBudget, DefaultErrorBudget)
	if !aProbability.allows(defaults.ErrorBudget) {
		return JobFile{}, fault.Input("the error budget is %g; it must be %s", defaults.ErrorBudget, aProbability)
	}
	read := readJobTable
	if hasExtension(path, ".json") || hasExtension(path, ".jsonl") {
		read = readJSONJobs
	}
	file, err := read(path, defaults)
	for i := range file.Jobs {
		for _, warning := range file.Jobs[i].Machine.profile.Warnings {
			file.Warnings = addWarning(file.Warnings, warning)
		}
		if schemes[file.Jobs[i].Machine.profile.Factory] == qec.Cultivation {
			file.Warnings = addWarning(file.Warnings, cultivationAssumption)
		}
	}
	return file, err
}

// ReadJobs is [ReadJobFile] with the default budget, and without the warnings.
func ReadJobs(path string, defaults Spec) ([]Job, error) {
	file, err := ReadJobFile(path, JobDefaults{Spec: defaults})
	return file.Jobs, err
}

func readJSONJobs(path string, defaults JobDefaults) (JobFile, error) {
	r := newMicrosoftReader(defaults)
	values, err := r.open(path)
	switch {
	case err != nil:
		return JobFile{}, err
	case len(values) == 1 && values[0].Get("points") != nil:
		return r.points(values[0].Get("points"), newJobRow(path, defaults))
	}
	return r.jobs(path, values)
}

// Estimate is [Machine.Estimate], but follows Microsoft's estimator in one more respect: when only
// a greater distance admits an accurate factory, it adds the idle cycles that make that distance necessary.
func (j *Job) Estimate() (e Estimate, err error) {
	var p problem
	err = j.init(&p)
	if err == nil {
		err = p.solve(j.Caps, &e)
	}
	return e, err
}

// Frontier is [Machine.Frontier] for the job, without its caps, and with up to 4,096 designs.
func (j *Job) Frontier() ([]Estimate, error) {
	var p problem
	if err := j.init(&p); err != nil {
		return nil, err
	}
	return p.frontier(jobFrontier)
}

func (j *Job) init(p *problem) error {
	if err := p.init(j.Machine, &j.Counts, j.Budget); err != nil {
		return err
	}
	if err := j.Counts.checkDepths(); err != nil {
		return fault.Input("%w", err)
	}
	if j.Slowdown != 0 && !aSlowdown.allows(j.Slowdown) {
		return fault.Input("the slowdown is %g; it must be %s", j.Slowdown, aSlowdown)
	}
	p.padded = true
	if j.Slowdown > 1 {
		p.steps.slowdown = j.Slowdown
		p.findFirstRow()
	}
	return nil
}

// checkDepths refuses the depths that no circuit with these counts can have.
func (c *Counts) checkDepths() error {
	room := max(1, math.Floor(c.Qubits/3)) // for Toffolis in one layer
	parallel, layers := c.Toffoli-c.LookupToffoli, c.toffoliLayers()-c.LookupToffoli
	switch widest := c.WidestToffoliLayer; {
	case c.Rotations > 0 && c.RotationDepth == 0:
		return errNoRotationDepth
	case c.RotationDepth > c.Rotations:
		return errors.New("the rotation depth exceeds the number of rotations")
	case c.ToffoliDepth > c.Toffoli:
		return errors.New("the Toffoli depth exceeds the number of Toffolis")
	case layers < 0:
		return errors.New("the Toffolis of lookups take a layer each, so they cannot exceed the number of Toffolis or their depth")
	case parallel > layers*room:
		return fmt.Errorf("%s qubits carry at most %s Toffolis at once, so the Toffoli depth must be at least %s",
			exact(c.Qubits), exact(room), exact(c.LookupToffoli+math.Ceil(parallel/room)))
	case widest > room:
		return fmt.Errorf("%s qubits carry at most %s Toffolis at once, fewer than the widest layer has", exact(c.Qubits), exact(room))
	case widest > 0 && parallel > layers*widest:
		return fmt.Errorf("the widest layer must hold at least the mean of %s Toffolis", exact(math.Ceil(parallel/layers)))
	case widest > max(1, parallel-layers+1):
		return fmt.Errorf("the Toffoli depth leaves at most %s Toffolis for the widest layer", exact(parallel-layers+1))
	}
	return nil
}
