// Package study holds the question that package estimate answers. That package has an alias for each of these types,
// so a program need not import this one.
package study

import (
	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Study is one question: a market, an algorithm, an accuracy and the machines on both sides.
// Start from [Default]. A copy is cheap, and shares its slices, which qpest never modifies.
//
// Each field takes the values of its scenario key, with zero for "auto". docs/scenarios.md lists them.
type Study struct {
	Market    Market
	Portfolio Portfolio
	Algorithm Algorithm
	Budget    errors.Budget
	Hardware  Hardware
	// Classical is the name of a classical machine, or the path of its profile.
	Classical string
	Simulator Simulator
	// DeadlineS is a runtime that the break-even figures aim for, beside the classical one. Zero means none.
	DeadlineS float64
	// Given names the scenario keys that the user set, such as "hardware.qram". The route "best" searches every design key
	// that has its default and is not named here. So to hold a key at its default, such as the memory at BucketBrigade, name it.
	Given       []string
	Uncertainty Uncertainty
}

// Market says where the instance comes from.
type Market struct {
	// Source names the files. Its Kind also selects the two models below, which need none.
	Source  market.Source
	Factor  market.FactorModel
	Assumed market.Assumption
	// Size and Periods are N and T of a model; on a file they ask for an extrapolation.
	// Zero takes the file's own, or lets T grow with N.
	Size, Periods int
	Shrinkage     float64
	LedoitWolf    bool
}

// Portfolio holds the constraints, and what the sector and overlap readouts look at.
type Portfolio struct {
	// TargetReturn is per period. Nil takes the return of an equal holding of every asset.
	TargetReturn *float64
	Wealth       float64
	Budget       market.Budget
	// Sector names the assets of a sector. Empty takes the first half of the assets.
	Sector []string
	// Compare is a portfolio to overlap with, in the order of the assets. Empty takes equal weights.
	Compare []float64
	// Objective chooses the portfolio; "" is market.ObjectiveTargetReturn. RiskFree, per period, is for the Sharpe ratio.
	Objective market.Objective
	RiskFree  float64
	// AnnualReturn is a yearly rate, in place of TargetReturn.
	AnnualReturn *float64
}

// Algorithm selects the circuit.
type Algorithm struct {
	Route     models.Route
	Encoding  models.Encoding
	Solver    models.Solver
	Scaling   market.Scaling
	Readout   models.Readout
	Estimator errors.Estimator
	Bounds    errors.Bounds
	Amplify   bool
	// Pinned settings are used as given, even if they miss the budget.
	Pinned errors.Settings
	// Threshold is the correlation below which a stored Σ drops its entries. Nil leaves it to the budget.
	Threshold *float64
	// ConstraintWeight multiplies both constraints in A, which changes its spectrum but not the portfolio. Zero means 1.
	ConstraintWeight float64
	// Store is what the memory holds of a price file: "prices", as in the paper, or "returns". Empty means "prices".
	Store string
}

// Hardware is the quantum computer.
type Hardware struct {
	Spec   hardware.Spec
	Memory models.Memory
	Ideal  hardware.IdealQRAM
	// MaxQubits and MaxFactories cap one machine, MaxRuntimeS the whole job. Zero means no cap.
	MaxQubits, MaxFactories, MaxRuntimeS float64
	// Machines is the number of computers over which the shots are spread.
	Machines int
}

// Simulator holds the settings of the exact simulation.
type Simulator struct {
	Evolution simulator.Evolution
	// Shots is the number drawn for each readout.
	Shots int
	Seed  uint64
	// MaxMemoryGB refuses larger simulations. Zero takes the simulator's default.
	MaxMemoryGB float64
	// Check adds a cross-check against the simulator to a report.
	Check bool
}

// Uncertainty holds the inputs of a study that are known only within a range. It changes no point, only a report's range.
type Uncertainty struct {
	Inputs []Uncertain
	// Draws is the number of studies that are tried. Zero means 200.
	Draws int
	// Seed decides the draws. Zero takes that of the simulator.
	Seed uint64
}

// Uncertain is a number that is equally likely anywhere between two ends or, with Log set, between their logarithms.
type Uncertain struct {
	// Key names it in a scenario, and Label in plain words.
	Key, Label string
	From, To   float64
	Log        bool
	// Field puts a value in its place.
	Field interface{ Set(*Study, float64) }
}

// Setting is a value for a scenario key. Value is written in TOML, so Key=Value is an argument for --set.
type Setting struct{ Key, Value string }

// Default returns the defaults of every setting, with no market.
func Default() Study {
	return Study{
		Market:    Market{Source: market.Source{Horizon: 1}, Factor: market.DefaultFactorModel()},
		Portfolio: Portfolio{Wealth: 1, Budget: "ones", Objective: market.ObjectiveTargetReturn},
		Algorithm: Algorithm{
			Route: models.Density, Encoding: models.DensityEncoding, Solver: models.BestSolver, Scaling: market.ScalingBalanced,
			Readout: models.Risk, Estimator: errors.Sampling, Bounds: errors.Proven, Amplify: true, ConstraintWeight: 1, Store: "prices",
		},
		Budget:    errors.Budget{Error: 0.01, Failure: 0.01, Allocation: errors.Optimal},
		Hardware:  Hardware{Spec: hardware.Spec{Profile: hardware.DefaultProfile}, Memory: models.BucketBrigade, Ideal: hardware.DefaultIdealQRAM(), Machines: 1},
		Classical: hardware.DefaultClassical,
		Simulator: Simulator{Evolution: "route", Shots: 100_000, Seed: 1, Check: true},
	}
}
