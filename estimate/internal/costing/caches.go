package costing

import (
	"cmp"
	"strings"
	"sync"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/study"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/cache"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/leastsquares"
	"example.com/qpest.git/models/market"
)

// Caches hold the files that engines have read and the markets that they have analysed.
// The zero value is ready, and safe for concurrent use.
type Caches struct {
	files      cache.Cache[fileKey, *market.Data]
	analyses   cache.Cache[analysisKey, *market.Market]
	modelled   cache.Cache[modelKey, *market.Market]
	weighted   cache.Cache[weightedKey, *market.Market]
	instances  cache.Cache[instanceKey, *Instance]
	thresholds cache.Cache[thresholdKey, *market.Market]
	sparse     cache.Cache[sparseKey, *errors.Instance]
	candidates cache.Cache[*market.Market, []float64]
	classical  cache.Cache[classicalKey, *hardware.Classical]
}

// What comes from files is slow to make again; what comes from a model is cheap, and a long sweep must stay small.
const (
	dataLimit  = 1 << 30
	modelLimit = 24 << 20
)

type fileKey struct {
	files, stamp, assets, exclude, from, to string

	kind    market.Kind
	horizon int
	reading market.Reading
}

type analysisKey struct {
	data    *market.Data
	options market.Options
}

type modelKey struct {
	fitted          *market.Market
	kind            market.Kind
	factor          market.FactorModel
	assumed         market.Assumption
	assets, periods int
	options         market.Options
}

func (e *Engine) data(source *market.Source) (*market.Data, error) {
	joined := func(names []string) string { return strings.Join(names, "\x00") }
	key := fileKey{joined(source.Files), e.dataStamp, joined(source.Assets), joined(source.Exclude), source.From, source.To, source.Kind, source.Horizon, source.Reading}
	return e.caches.files.Get(key, dataLimit, func() (*market.Data, int, error) {
		data, err := market.Load(*source)
		if err != nil {
			return nil, 0, err
		}
		rows := len(data.Names)
		if data.Returns != nil {
			rows, _ = data.Returns.Dims()
		}
		return data, 16 * rows * len(data.Names), nil
	})
}

// Market analyses the study's market, or builds its model.
func (e *Engine) Market(study *Study) (*market.Market, error) {
	spec := &study.Market
	key := modelKey{kind: spec.Source.Kind, assets: spec.Size, periods: spec.Periods, options: MarketOptions(study)}
	switch key.kind {
	case market.Factor:
		key.factor = spec.Factor
	case market.Assumed:
		key.assumed = spec.Assumed
	default:
		fitted, err := e.analysed(spec, key.options)
		if err != nil || cmp.Or(spec.Size, fitted.Assets) == fitted.Assets && cmp.Or(spec.Periods, fitted.Periods) == fitted.Periods {
			return fitted, err
		}
		key.fitted, key.assets = fitted, cmp.Or(spec.Size, fitted.Assets)
	}
	return e.caches.modelled.Get(key, modelLimit, func() (*market.Market, int, error) {
		m, err := key.build()
		return m, 16 << 10, err
	})
}

func (key modelKey) build() (*market.Market, error) {
	switch key.kind {
	case market.Factor:
		return key.factor.Market(key.assets, key.periods, key.options)
	case market.Assumed:
		return key.assumed.Market(key.assets, key.periods, key.options)
	}
	return key.fitted.Resize(key.assets, key.periods)
}

func (e *Engine) analysed(spec *study.Market, options market.Options) (*market.Market, error) {
	data, err := e.data(&spec.Source)
	if err != nil {
		return nil, err
	}
	// A moments file does not say how long its history was, so the periods fill that in.
	if data.Kind == market.Moments && spec.Size == 0 {
		options.Periods = spec.Periods
	}
	return e.caches.analyses.Get(analysisKey{data, options}, dataLimit, func() (*market.Market, int, error) {
		m, err := market.Analyze(data, options)
		if err != nil {
			return nil, 0, err
		}
		// Small markets are weighed heavily, so that a long sweep over shrinkage keeps only some thousands.
		return m, 256<<10 + 8*len(m.Modes)*len(m.Modes), nil
	})
}

type weightedKey struct {
	market *market.Market
	weight float64
}

// WeightedInstance is [Engine.Instance] on a market with the study's constraint weight. All weights share one analysis.
func (e *Engine) WeightedInstance(unweighted *market.Market, study *Study, readout models.Readout) (*Instance, error) {
	key := weightedKey{unweighted, ConstraintWeight(study)}
	if key.weight == 1 {
		return e.Instance(unweighted, Aim(study), readout)
	}
	m, err := e.caches.weighted.Get(key, modelLimit, func() (*market.Market, int, error) {
		m, err := unweighted.WithConstraintWeight(key.weight)
		return m, 16<<10 + 32*len(unweighted.Modes), err
	})
	if err != nil {
		return nil, err
	}
	return e.Instance(m, Aim(study), readout)
}

type instanceKey struct {
	market         *market.Market
	target, wealth float64
	frontier       bool
	objective      market.Objective
	riskFree       float64
}

// Instance is a market solved for a study's constraints.
type Instance struct {
	*errors.Instance
	Solution *market.Solution
	// Reduced is the least-squares form of the aim under Jacobi scaling, or nil if the market has none.
	// It is made when first needed.
	Reduced func() *leastsquares.Problem
}

// Instance solves a market for an aim, and prepares its bounds for a readout.
func (e *Engine) Instance(m *market.Market, aim market.Aim, readout models.Readout) (*Instance, error) {
	target, err := m.Target(aim)
	if err != nil {
		return nil, err
	}
	key := instanceKey{m, target, aim.Wealth, readout == models.Frontier, aim.Objective, aim.RiskFree}
	return e.caches.instances.Get(key, modelLimit, func() (*Instance, int, error) {
		solution, err := m.Solve(target, key.wealth)
		if err != nil {
			return nil, 0, err
		}
		bounds, err := errors.NewInstanceFor(m, aim, solution, readout)
		if !aim.Objective.ChoosesReturn() {
			aim = market.Aim{Wealth: aim.Wealth, TargetReturn: &target} // the caller may change the target that it points to
		} else if key.frontier {
			aim = market.Aim{Wealth: aim.Wealth} // the frontier is the same for every objective
		}
		reduced := sync.OnceValue(func() *leastsquares.Problem {
			problem, _ := m.LeastSquaresFor(aim, true)
			return problem
		})
		return &Instance{bounds, solution, reduced}, 28<<10 + 100*len(m.Modes) + 24*len(solution.Weights), err
	})
}

type classicalKey struct{ name, stamp string }

func (e *Engine) classicalMachine(study *Study) (*hardware.Classical, error) {
	return e.caches.classical.Get(classicalKey{study.Classical, e.classicalStamp}, modelLimit, func() (*hardware.Classical, int, error) {
		machine, err := hardware.LoadClassical(study.Classical)
		return &machine, 0, err
	})
}
