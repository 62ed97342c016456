package hardware

import "errors"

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

// ReadJobs reads a table (CSV, TSV or xlsx, gzipped or not), or a .json or .jsonl file in the form of
// Microsoft's estimator. docs/hardware.md lists the columns and keys. The profile, code and factory
// of defaults apply where the file names none, and its overrides apply everywhere.
func ReadJobs(path string, defaults Spec) ([]Job, error) {
	if hasExtension(path, ".json") || hasExtension(path, ".jsonl") {
		return readMicrosoftJobs(path, defaults)
	}
	return readJobTable(path, defaults)
}

// Estimate is [Machine.Estimate], but follows Microsoft's estimator in one more respect: when only
// a greater distance admits an accurate factory, it adds the idle cycles that make that distance necessary.
func (j *Job) Estimate() (Estimate, error) {
	var p problem
	if err := j.pose(&p); err != nil {
		return Estimate{}, err
	}
	return p.solve(j.Caps)
}

// Frontier is [Machine.Frontier] for the job, without its caps, and with up to 4,096 designs.
func (j *Job) Frontier() ([]Estimate, error) {
	var p problem
	if err := j.pose(&p); err != nil {
		return nil, err
	}
	return p.frontier(jobFrontier)
}

func (j *Job) pose(p *problem) error {
	if err := p.pose(j.Machine, j.Counts, j.Budget); err != nil {
		return err
	}
	if p.padded = true; j.Slowdown > 1 {
		p.steps.slowdown = j.Slowdown
		p.findFirstRung()
	}
	return nil
}

// checkDepths refuses the depths that no circuit with these counts can have.
func (c Counts) checkDepths() error {
	switch {
	case c.Rotations > 0 && c.RotationDepth == 0:
		return errors.New("rotations need a rotation depth: from 1, if all run at once, to their number, if one by one")
	case c.RotationDepth > c.Rotations:
		return errors.New("the rotation depth exceeds the number of rotations")
	case c.ToffoliDepth > c.Toffoli:
		return errors.New("the Toffoli depth exceeds the number of Toffolis")
	}
	return nil
}
