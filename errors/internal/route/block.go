package route

import (
	"cmp"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/models"
)

// block applies a polynomial to a block encoding of A. Both of its solvers use Chebyshev's, with the gap 1/(ακ).
var block = design.Route{
	Variants: blockVariants,
	Adapt:    func(p *design.Problem) { p.Reflects = solvers[p.Design.Solver].reflects },
	Solver: func(p *design.Problem) {
		initSystem(p)
		solvers[p.Design.Solver].init(p)
		addDataBits(p)
	},
	Predict: func(p *design.Problem, planned *design.Candidate, prediction *ledger.Prediction) {
		solvers[p.Design.Solver].predict(p, planned, prediction)
		prediction.NormGuess = bound.NormGuess * p.Base.Sizes.Alpha * p.NormX
	},
}

type solver struct {
	reflects bool
	init     func(*design.Problem)
	predict  func(*design.Problem, *design.Candidate, *ledger.Prediction)
}

var solvers = map[models.Solver]solver{
	models.Dalzell: {true, initDalzell, predictDalzell},
	models.QSVT:    {false, initQSVT, predictQSVT},
}

func blockVariants(list []design.Variant, v design.Variant, _ *spectrum.Instance) []design.Variant {
	if cmp.Or(v.Design.Solver, models.BestSolver) != models.BestSolver {
		return withPlainShots(list, v)
	}
	for _, v.Design.Solver = range [...]models.Solver{models.Dalzell, models.QSVT} {
		list = withPlainShots(list, v)
	}
	return list
}

// polynomialWeight is about 1/ln(2/η), as the order goes as that logarithm.
const polynomialWeight = 0.13

// leastKappa keeps the polynomial's gap below 1.
func leastKappa(p *design.Problem) float64 { return 1.01 / p.Base.Sizes.Alpha }

func gapOf(p *design.Problem, kappa float64) float64 { return 1 / (p.Base.Sizes.Alpha * kappa) }

// setPolynomial records a polynomial of some degree, with its success amplitude on the assets.
func setPolynomial(p *design.Problem, c *design.Candidate, kappa float64, f spectrum.Chebyshev, degree, amplitude float64) {
	c.Filter = design.Filter{Kappa: kappa, Length: degree, Degree: degree, Gap: f.Gap, Success: min(1, amplitude*amplitude/p.Project)}
	v := &c.Values
	c.Sizes.Order, v[bound.Residual], v[bound.Amplitude] = f.Order, f.Residual, min(1, amplitude)
	v[bound.DataGain] = bound.PolynomialGain(degree, p.Market.LambdaMax, c.Sizes.Alpha)
	p.EvalBound(c, ledger.Truncation)
}
