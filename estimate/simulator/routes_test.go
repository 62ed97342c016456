package simulator_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/simulator"
)

// throughClock is the amplitude with which phase estimation accepts an eigenvector on which clock
// qubit j applies the given factor, summed directly.
func throughClock(c simulator.Circuit, lambdaMax float64, factor func(j int) complex128) complex128 {
	size := 1 << c.ClockBits
	clock := []complex128{1}
	for j := range c.ClockBits {
		f := factor(j)
		for _, amplitude := range clock {
			clock = append(clock, amplitude*f)
		}
	}
	var accepted float64
	for m := -size / 2; m < size/2; m++ {
		estimate := 4 * lambdaMax * float64(m) / float64(size)
		if math.Abs(estimate) < 1/c.Kappa {
			continue
		}
		var reading complex128
		for k, amplitude := range clock {
			window := math.Sqrt2 * math.Sin(math.Pi*(float64(k)+0.5)/float64(size)) / float64(size)
			reading += amplitude * cmplx.Rect(window, -2*math.Pi*float64(m*k)/float64(size))
		}
		accepted += math.Pow(cmplx.Abs(reading), 2) / (c.Kappa * estimate)
	}
	return complex(accepted, 0)
}

func TestExactEvolutionFollowsTheSpectrum(t *testing.T) {
	for assets := 2; assets <= 9; assets++ {
		data, c := randomMarket(assets, 40, uint64(assets)), smallCircuit(simulator.EvolutionExact)
		c.ClockBits = assets - 1
		p := newProblem(data, c)
		matchesKet(t, run(t, data, c), p.apply(func(lambda float64) complex128 {
			return throughClock(c, p.lambdaMax(), func(j int) complex128 {
				return cmplx.Rect(1, math.Ldexp(lambda*math.Pi/(2*p.lambdaMax()), j))
			})
		}), 1e-10)
	}
}

// sparseAlpha is s·max|ρ| and a unit for each star.
func sparseAlpha(p *problem) (alpha float64, sparsity int) {
	var largest float64
	for a := 2; a < len(p.values); a++ {
		row := mat.Row(nil, a, p.a)[2:]
		sparsity = max(sparsity, floats.Count(func(x float64) bool { return x != 0 }, row))
		largest = max(largest, floats.Max(row))
	}
	return float64(sparsity)*largest + 2, sparsity
}

// safeDegree is the least degree whose tail of Bessel functions is within ε.
func safeDegree(tau, epsilon float64) int {
	degree, tail := int(tau+20*math.Cbrt(tau))+20, 0.0
	for ; degree > 0; degree-- {
		tail += 2 * math.Abs(math.Jn(degree, tau))
		if tail > epsilon {
			break
		}
	}
	return degree
}

func TestWalkAppliesItsSeries(t *testing.T) {
	for _, c := range []struct{ threshold, tail float64 }{{0, 0.05}, {0.25, 1e-3}, {0, 1e-9}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			data, circuit := randomMarket(5, 40, 3), smallCircuit(simulator.EvolutionRoute)
			circuit.Route, circuit.Threshold, circuit.WalkTail = simulator.RouteWalk, c.threshold, c.tail
			circuit.LambdaMax, circuit.Shrinkage = 1.5, 0.2
			p := newProblem(data, circuit)
			alpha, sparsity := sparseAlpha(p)
			if (sparsity < 5) != (c.threshold > 0) {
				t.Fatalf("the threshold leaves %d entries in a row", sparsity)
			}
			tau := func(j int) float64 { return math.Ldexp(alpha*math.Pi/3, j) }
			var queries float64
			for j := range circuit.ClockBits {
				circuit.WalkDegrees = append(circuit.WalkDegrees, safeDegree(tau(j), c.tail))
				queries += 4 * float64(circuit.WalkDegrees[j])
			}
			got := run(t, data, circuit)
			matchesKet(t, got, p.apply(func(lambda float64) complex128 {
				return throughClock(circuit, 1.5, func(j int) complex128 {
					sum := complex(math.J0(tau(j)), 0)
					for k := 1; k <= circuit.WalkDegrees[j]; k++ {
						sum += cmplx.Rect(2*math.Jn(k, tau(j))*math.Cos(float64(k)*math.Acos(lambda/alpha)), float64(k)*math.Pi/2)
					}
					return sum / complex(1+c.tail, 0)
				})
			}), 1e-9)
			near(t, "alpha", got.Alpha, alpha, 1e-12)
			want := simulator.Counts{
				WalkQueries: queries, ValueOracleCalls: 2 * queries, IndexOracleCalls: 2 * queries,
				TreePreparations: 4 * queries, TreeLookups: 4 * queries * 2 * (3 + 1),
			}
			if got.Counts != want || got.Sparsity != sparsity {
				t.Errorf("got %+v with sparsity %d, want %+v with %d", got.Counts, got.Sparsity, want, sparsity)
			}
		})
	}
}

// chebyshevFilter returns F and η from the three-term recurrence.
func chebyshevFilter(order int, a, x float64) (f, eta float64) {
	chebyshev := func(x float64) float64 {
		y := (1 + a*a - 2*x*x) / (1 - a*a)
		before, now := 1.0, y
		for range order - 1 {
			before, now = now, 2*y*now-before
		}
		return now
	}
	return chebyshev(x) / chebyshev(0), 1 / chebyshev(0)
}

func qsvtKet(p *problem, c simulator.Circuit, alpha float64) []complex128 {
	a := 1 / (alpha * c.Kappa)
	return p.apply(func(lambda float64) complex128 {
		f, eta := chebyshevFilter(c.Order, a, lambda/alpha)
		scale := max(1+eta, 0.64*math.Sqrt(2*float64(c.Order)*a/math.Sqrt(1-a*a))) / a
		return complex((1-f)/(lambda/alpha*scale), 0)
	})
}

// dalzellKet applies the polynomial to the singular values of G, formed in full.
func dalzellKet(p *problem, c simulator.Circuit, alpha float64) []complex128 {
	e := len(p.values)
	extended, bPrime := mat.NewDense(e+1, e+1, nil), mat.NewVecDense(e+1, append(mat.Col(nil, 0, p.b), 1))
	extended.Slice(0, e, 0, e).(*mat.Dense).Scale(1/alpha, p.a)
	extended.Set(e, e, 1/c.NormGuess)
	var along mat.VecDense
	along.MulVec(extended, bPrime)
	extended.RankOne(extended, -0.5, bPrime, &along)
	var svd mat.SVD
	var v mat.Dense
	svd.Factorize(extended, mat.SVDFull)
	svd.VTo(&v)
	ket := make([]complex128, e)
	for j, sigma := range svd.Values(nil) {
		f, eta := chebyshevFilter(c.Order, 1/(alpha*c.Kappa), sigma)
		for i := range ket {
			ket[i] += complex((2*f-1+eta)/(1+eta)*v.At(i, j)*v.At(e, j), 0)
		}
	}
	return ket
}

func TestBlockAppliesItsPolynomial(t *testing.T) {
	data := randomMarket(4, 40, 5)
	for _, encoding := range []simulator.Encoding{simulator.EncodingSparse, simulator.EncodingDensity} {
		for _, size := range []struct {
			kappa float64
			order int
		}{{20, 1}, {20, 2}, {20, 37}, {20, 400}, {400, 4001}} {
			c := simulator.Circuit{
				TargetReturn: 0.005, Wealth: 1, Route: simulator.RouteBlock, Encoding: encoding,
				Kappa: size.kappa, Order: size.order, NormGuess: 12, Shrinkage: 0.05,
			}
			p := newProblem(data, c)
			alpha, _ := sparseAlpha(p)
			oracleCalls, copies := 2.0, 0.0
			if encoding == simulator.EncodingDensity {
				alpha, oracleCalls, copies = 3, 0, 2
			}
			check := func(solver simulator.Solver, ket []complex128, queries float64) {
				t.Run(fmt.Sprint(encoding, solver, size), func(t *testing.T) {
					c.Solver = solver
					got := run(t, data, c)
					matchesKet(t, got, ket, 1e-8)
					near(t, "queries", got.Counts.WalkQueries, queries, 0)
					near(t, "value oracle calls", got.Counts.ValueOracleCalls, oracleCalls*queries, 0)
					near(t, "copies", got.Counts.Copies, copies*queries, 0)
					near(t, "tree preparations", got.Counts.TreePreparations, 4*queries, 0)
				})
			}
			check(simulator.SolverQSVT, qsvtKet(p, c, alpha), float64(2*c.Order-1))
			check(simulator.SolverDalzell, dalzellKet(p, c, alpha), float64(2*c.Order))
		}
	}
}
