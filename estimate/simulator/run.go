package simulator

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/internal/misprint"
	"example.com/qpest.git/estimate/simulator/internal/clock"
	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models/market"
)

// Run simulates the circuit on a history of prices or returns. A circuit that can never accept is an
// error, as there is then no state to describe.
//
// Run stops soon after the context is cancelled. It does finish a dense factorisation that is under way,
// which takes seconds at a thousand assets.
func Run(ctx context.Context, data *market.Data, circuit Circuit) (*Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s, err := newSimulation(data, circuit)
	if err != nil {
		return nil, err
	}
	s.pool = kernel.NewPool(ctx, circuit.Progress)
	s.hasMisprint = func(kind misprint.Kind) bool { return misprint.Planted(ctx, kind) }
	if err := s.solveClassically(); err != nil {
		return nil, err
	}
	s.result = Result{Method: s.plan.Method, Accuracy: s.plan.Accuracy, ExactWeights: s.exact.weights, ExactRisk: s.risk(s.exact.weights)}
	for _, stage := range routes[s.Route].stages(s) {
		failure := stage()
		if err := cmp.Or(ctx.Err(), failure); err != nil { // a cancelled stage may fail for any reason
			return nil, err
		}
	}
	result := s.result // a copy, so that the simulation's memory can be freed
	return &result, nil
}

// simulation passes each stage's output to the next.
type simulation struct {
	Circuit
	data *market.Data
	*instance
	exact       classicalSolution
	plan        Plan
	pool        *kernel.Pool
	hasMisprint func(misprint.Kind) bool

	// From loadData.
	returns     load.Returns
	covariance  load.Covariance
	hamiltonian evolve.Hamiltonian

	// From the solver.
	accepted state         // not normalised: its trace is the probability of success
	ket      []complex128  // the same, if it is pure
	mixed    clock.Circuit // otherwise, the run that gave it
	counts   Counts

	assetState state
	result     Result
}

func newSimulation(data *market.Data, c Circuit) (*simulation, error) {
	s := &simulation{Circuit: c.withDefaults(), data: data}
	periods, assets, err := historySize(data)
	if err != nil {
		return nil, err
	}
	if err := s.validate(assets); err != nil {
		return nil, err
	}
	size := sizedCircuit{s.Circuit, periods, assets}
	// Only the choice of method needs the spectrum, which is too costly for a very large market, so check the size first.
	if s.LambdaMax == 0 && size.classical().Seconds > 1 {
		size.LambdaMax = 1
		if _, err := size.check(); err != nil {
			return nil, err
		}
	}
	if s.LambdaMax == 0 {
		if err := s.solveClassically(); err != nil {
			return nil, err
		}
		s.LambdaMax = s.exact.lambdaMax
	}
	size.Circuit = s.Circuit
	s.plan, err = size.check()
	return s, err
}

func (s *simulation) solveClassically() (err error) {
	if s.instance != nil {
		return nil
	}
	s.instance, err = newInstance(s.data, s.Circuit)
	if err != nil {
		return err
	}
	s.exact, err = s.solve()
	return err
}

func (s *simulation) note(format string, args ...any) {
	s.result.Notes = append(s.result.Notes, fmt.Sprintf(format, args...))
}

// project keeps the part of the accepted state that lies on the assets.
func (s *simulation) project() error {
	if s.ket != nil {
		s.accepted = state{clock.Projector(s.ket)}
	}
	r := &s.result
	r.PSuccess, r.Counts = s.accepted.trace(), s.counts
	var onAssets float64
	s.assetState, onAssets = s.accepted.onAssets()
	if !(onAssets > epsilon*epsilon) {
		return fault.Input("no run of this circuit ends on the assets: with kappa %g and %d data bits, every eigenvalue "+
			"is cut off or its amplitude rounds to 0", s.Kappa, s.DataBits)
	}
	r.PProject, r.State = min(1, onAssets/r.PSuccess), s.assetState.dense()
	return nil
}

func (s *simulation) amplify() (err error) {
	if s.plan.SkipsShot {
		s.note("The amplified shot was skipped: its %d rounds would take about %s and %s.",
			s.Rounds, human.Duration(s.plan.Shot.Seconds), human.Bytes(s.plan.Shot.Bytes))
		return nil
	}
	final, counts := s.accepted, s.counts
	switch {
	case s.Rounds == 0:
	case s.ket != nil:
		final.Matrix, counts = clock.AmplifyPure(s.pool, s.ket, s.Rounds, s.counts)
	default:
		final.Matrix, counts = s.mixed.Amplify(s.pool, s.Rounds)
	}
	shot := &Shot{Counts: counts}
	final, shot.PSuccess = final.onAssets()
	shot.PSuccess = min(1, shot.PSuccess)
	shot.State = final.dense()
	shot.Error, err = final.distance(s.exactState())
	s.result.Shot = shot
	return err
}

func (s *simulation) exactState() state {
	return state{clock.Projector(clock.Ket(unit(s.exact.weights)))}
}

func (s *simulation) score() (err error) {
	r := &s.result
	r.Error, err = s.assetState.distance(s.exactState())
	if err != nil {
		return err
	}
	direction, err := s.assetState.principal()
	if err != nil {
		return err
	}
	// A state's overall sign cannot be measured. Choose the one that gives the constraints' two sides the same sign.
	agreement := s.b[0]*floats.Dot(s.returnEdges, direction) + s.b[1]*floats.Dot(s.budgetEdges, direction)
	r.Weights = times(math.Copysign(r.Rescaling(r.PSuccess)*math.Sqrt(r.PSuccess*r.PProject), agreement), direction)
	return nil
}
