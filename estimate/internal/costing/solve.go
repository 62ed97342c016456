package costing

import (
	"cmp"
	"math"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models"
)

// Solve is one linear system, solved and read out on the quantum computer.
type Solve struct {
	// Instance has its constraints weighted.
	Instance  *Instance
	Request   errors.Request
	Threshold float64
	// Planned is false when there is no circuit to cost, because the risk to be measured is not positive or the market is unsuited.
	Planned bool
	// Unsuited says why the route cannot solve this market.
	Unsuited error
	Plan     errors.Plan
}

// solve plans a study's design on an instance, for a job that also spends some time on classical work.
func (e *Engine) solve(study *Study, unweighted *Instance, overheadS float64) (*Solve, error) {
	in, err := e.WeightedInstance(unweighted.Market(), study, study.Algorithm.Readout)
	if err != nil {
		return nil, err
	}
	machine, err := hardware.New(study.Hardware.Spec)
	if err != nil {
		return nil, err
	}
	unsuited := in.Admits(study.Algorithm.Route)
	if unsuited != nil && !fault.IsInput(unsuited) {
		return nil, unsuited
	}
	a, h := &study.Algorithm, &study.Hardware
	s := &Solve{Instance: in, Unsuited: unsuited, Request: errors.Request{
		Design: models.Design{
			Route: a.Route, Encoding: a.Encoding, Solver: a.Solver, Memory: h.Memory, Readout: a.Readout,
			Amplify: a.Amplify, StoresPrices: in.Market().PriceRange > 0 && a.Store != keys.Returns && !Reduces(study),
		},
		Budget: study.Budget, Bounds: a.Bounds, Estimator: a.Estimator, Pinned: a.Pinned,
		Machine: machine, Ideal: h.Ideal, Machines: h.Machines, Misses: e.misses,
		Caps: hardware.Caps{MaxQubits: h.MaxQubits, MaxFactories: h.MaxFactories},
	}}
	if h.MaxRuntimeS > 0 {
		// If the classical work alone is over the cap, any positive duration is as impossible.
		s.Request.Caps.MaxDurationNs = max(1e-9, (h.MaxRuntimeS-overheadS)*1e9)
	}
	switch {
	case s.Unsuited != nil: // an answer, so that a sweep over routes goes on
	case StoresCovariance(study):
		err = e.planSparse(s, unweighted, a.Threshold)
	default:
		s.allocate(in.Instance)
	}
	return s, err
}

func (s *Solve) allocate(in *errors.Instance) {
	readout := s.Request.Design.Readout
	s.Planned = s.Instance.CouldMeet(readout, math.Inf(1)) && in.CouldMeet(readout, math.Inf(1))
	if s.Planned {
		s.Plan = errors.Allocate(in, &s.Request)
	}
}

// HasLogical reports whether there is a plan whose figures all fit in a float64.
func (s *Solve) HasLogical() bool {
	plan := &s.Plan
	return s.Planned && plan.Cost.Toffoli*plan.RunsPerMachine+plan.Seconds+plan.Ledger.Total() < 1e300
}

// HasPhysical reports whether the plan is laid out on its machine, within the caps.
func (s *Solve) HasPhysical() bool { return s.HasLogical() && s.Plan.Obstacle == nil }

// Feasible reports whether the plan meets its budget and its caps.
func (s *Solve) Feasible() bool { return s.HasPhysical() && s.Plan.WithinBudget }

// byDifficulty orders solves by how far each is from feasible, and then by time.
func byDifficulty(a, b *Solve) int {
	unmet := func(s *Solve) (conditions int) {
		for _, met := range [...]bool{s.HasLogical(), s.HasPhysical(), s.Feasible()} {
			if !met {
				conditions++
			}
		}
		return conditions
	}
	return cmp.Or(unmet(a)-unmet(b), cmp.Compare(a.Plan.Seconds, b.Plan.Seconds))
}
