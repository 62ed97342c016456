package bound

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/models/market"
)

// The rules of these witnesses only scale a figure from the market's spectrum. So each takes its symbols from package
// spectrum, as the allocator does, and finds the true error from the returns, by dense algebra.

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// smallMarket is a history of five assets at its default target, both analysed and written out as A x = b.
type smallMarket struct {
	*spectrum.Instance
	a *mat.SymDense
	b *mat.VecDense
}

func newSmallMarket() smallMarket {
	const n = 5
	data := must(market.DefaultFactorModel().Generate(n, 60, 2))
	m := must(market.Analyze(data, market.Options{}))
	target := m.DefaultTarget(1)

	var covariance mat.SymDense
	stat.CovarianceMatrix(&covariance, data.Returns, nil)
	means := make([]float64, n)
	for j := range means {
		means[j] = stat.Mean(mat.Col(nil, j, data.Returns), nil)
	}
	a, b := mat.NewSymDense(n+2, nil), mat.NewVecDense(n+2, nil)
	for i := range n {
		a.SetSym(0, i+2, means[i]/floats.Norm(means, 2))
		a.SetSym(1, i+2, 1/math.Sqrt(n))
		for j := range n {
			a.SetSym(i+2, j+2, covariance.At(i, j)/covariance.Trace())
		}
	}
	b.SetVec(0, target/floats.Norm(means, 2))
	b.SetVec(1, 1/math.Sqrt(n))
	return smallMarket{spectrum.New(m, must(m.Solve(target, 1))), a, b}
}

// weights applies a function of A to b, and returns the part on the assets, normalised.
func (m smallMarket) weights(f func(lambda float64) float64) []float64 {
	var eigen mat.EigenSym
	var vectors mat.Dense
	eigen.Factorize(m.a, true)
	eigen.VectorsTo(&vectors)
	x := mat.NewVecDense(m.b.Len(), nil)
	for j, lambda := range eigen.Values(nil) {
		x.AddScaledVec(x, f(lambda)*mat.Dot(vectors.ColView(j), m.b), vectors.ColView(j))
	}
	w := x.RawVector().Data[2:]
	floats.Scale(1/floats.Norm(w, 2), w)
	return w
}

func inverse(lambda float64) float64 { return 1 / lambda }

func inverseAbove(least float64) func(float64) float64 {
	return func(lambda float64) float64 {
		if math.Abs(lambda) < least {
			return 0
		}
		return 1 / lambda
	}
}

// traceDistance is that between two unit vectors.
func traceDistance(u, v []float64) float64 { return math.Sqrt(1 - math.Pow(floats.Dot(u, v), 2)) }

// cutAboveTheLeast is a κ that drops only the least eigenvalue.
func (m smallMarket) cutAboveTheLeast() float64 {
	return 2 / (m.LeastEigenvalue(0) + m.LeastEigenvalue(1))
}

// sharpCutoff drops the least eigenvalue, and reads out the weights, whose error is a chord and not a sine.
func sharpCutoff(v *Values) float64 {
	m := newSmallMarket()
	kappa := m.cutAboveTheLeast()
	chord := floats.Distance(m.weights(inverse), m.weights(inverseAbove(1/kappa)), 2)
	v[CutWeight], v[SpectralCutoff] = m.CutWeight(kappa), m.SharpCutoff(kappa).State.Total()
	v[CoherentGain], v[SpectralGain] = ChordGain(chord), ChordGain(chord)
	return chord
}

// coarseClock runs each eigenvalue through a sine window and a Fourier transform, and returns what that adds to
// the error of a sharp cutoff at the same κ.
func coarseClock(v *Values) float64 {
	const bits, size = 7, 1 << 7
	m := newSmallMarket()
	kappa, binWidth := m.cutAboveTheLeast(), 4*m.Market.LambdaMax/size
	throughClock := func(lambda float64) (mean float64) {
		for bin := -size / 2.0; bin < size/2; bin++ {
			var amplitude complex128
			for tick := 0.0; tick < size; tick++ {
				amplitude += cmplx.Rect(math.Sqrt2/size*math.Sin(math.Pi*(tick+0.5)/size), 2*math.Pi*tick*(lambda/binWidth-bin)/size)
			}
			mean += math.Pow(cmplx.Abs(amplitude), 2) * inverseAbove(1/kappa)(bin*binWidth)
		}
		return mean
	}
	response, exact := m.ClockResponse(bits, kappa, true), m.weights(inverse)
	v[SpectralSum], v[SpectralTail], v[SpectralCutoff] = response.Clock.State.Sum, response.Clock.State.Tail, response.Cutoff.State.Sum
	return traceDistance(exact, m.weights(throughClock)) - traceDistance(exact, m.weights(inverseAbove(1/kappa)))
}

// diagonalCovariance drops every covariance between two assets.
func diagonalCovariance(v *Values) float64 {
	m := newSmallMarket()
	v[ThresholdMove] = must(m.Thresholded(must(m.Market.Threshold(1)))).Threshold.Distance
	exact := m.weights(inverse)
	for i := 2; i < m.b.Len(); i++ {
		for j := 2; j < i; j++ {
			m.a.SetSym(i, j, 0)
		}
	}
	return traceDistance(exact, m.weights(inverse))
}

// signsOfTheMeans gives each weight the sign of its asset's mean return.
func signsOfTheMeans(v *Values) float64 {
	m := newSmallMarket()
	v[SignFloor] = m.SignFloor
	exact, guessed := m.weights(inverse), m.weights(inverse)
	for i := range guessed {
		guessed[i] = math.Copysign(guessed[i], m.a.At(0, i+2))
	}
	return floats.Distance(exact, guessed, 2)
}
