package bound

import (
	"maps"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func allWitnesses() map[*Rule]witness {
	all := map[*Rule]witness{
		RoundedSystem: perturbedEvolution, RoundedResidual: roundedLeastSquares(true), RoundedSolution: roundedLeastSquares(false),
		LieProduct: pauliProduct, LieLeading: pauliProduct, WalkSeries: truncatedSeries, SwapsInRisk: swappedRisk,
		SwapsInState: swappedState, SwapsInFrequencies: onFrequencies(partialSwaps(0.5)),
		InversePolynomial: oppositeResiduals, KernelReflection: oppositeResiduals, LeakingFilter: leakingModes, PseudoInverse: shrunkSolution,
		DroppedCovariances: diagonalCovariance, FiniteClock: coarseClock, DroppedModes: sharpCutoff, LostWeight: sharpCutoff, AssumedSigns: signsOfTheMeans,
	}
	for rule, find := range map[Channel]witness{
		NoisyDevice: fault(SwitchError), Rotations: fault(RunSynthesis), MagicStates: fault(RunDistillation), Tiles: fault(RunLogical),
		FiniteCopies: partialSwaps(1), SwapsInChain: partialSwaps(0.5),
	} {
		all[rule.linear], all[rule.root] = find, onFrequencies(find)
	}
	maps.Copy(all, statisticalWitnesses())
	return all
}

// onFrequencies reads amplitudes off a basis state that has lost the weight d to another.
func onFrequencies(find witness) witness {
	return func(v *Values) float64 {
		d := find(v)
		return math.Hypot(1-math.Sqrt(1-d), math.Sqrt(d))
	}
}

func sine(u, v [2]float64) float64 {
	return math.Abs(u[0]*v[1]-u[1]*v[0]) / (math.Hypot(u[0], u[1]) * math.Hypot(v[0], v[1]))
}

// qubit is a state, and turn applies exp(i·angle·(x·X + z·Z)) to it, for a unit vector (x, z).
type qubit [2]complex128

func (q qubit) turn(angle, x, z float64) qubit {
	c, s := complex(math.Cos(angle), 0), complex(0, math.Sin(angle))
	return qubit{c*q[0] + s*(complex(z, 0)*q[0]+complex(x, 0)*q[1]), c*q[1] + s*(complex(x, 0)*q[0]-complex(z, 0)*q[1])}
}

// perturbedEvolution lets the change of A move the failed part of a run into a wrong success.
func perturbedEvolution(v *Values) float64 {
	const amplitude = 0.05
	v[Amplitude], v[Rounding], v[DataGain], v[DataBits] = amplitude, 30, 100, 22
	moved := qubit{complex(math.Sqrt(1-amplitude*amplitude), 0), 0}.turn(100*math.Ldexp(30, -22), 1, 0)
	return sine([2]float64{amplitude, 0}, [2]float64{amplitude, cmplx.Abs(moved[1])})
}

// roundedLeastSquares has M = (1, 0)ᵀ and y₀ = (2, 1), so z = −2 and |r| = 1. Each is one angle, and rounding turns them apart.
func roundedLeastSquares(risk bool) witness {
	return func(v *Values) float64 {
		v[Alpha], v[SigmaMin], v[RowBits], v[Constraints], v[DataBits] = 1, 1, 1, 1, 12
		v[KernelAmplitude], v[FreeNorm], v[FixedNorm], v[WeightNorm] = 1/math.Sqrt(5), 2, 20, math.Hypot(2, 20)
		between := math.Atan2(1, 2) + 2*math.Ldexp(math.Pi, -12)
		if risk {
			return 5*math.Pow(math.Sin(between), 2) - 1
		}
		return sine([2]float64{20, 2}, [2]float64{20, math.Sqrt(5) * math.Cos(between)})
	}
}

// pauliProduct alternates X and Z, whose commutator has the norm 2, for a short time.
func pauliProduct(v *Values) float64 {
	const time, steps = 0.1, 50
	v[Commutators], v[LieTerm], v[EvolutionTime], v[T0], v[LieSteps], v[Amplitude] = 2, time, time, time, steps, 1
	product := qubit{1, 0}
	for range steps {
		product = product.turn(time/steps, 1, 0).turn(time/steps, 0, 1)
	}
	exact := qubit{1, 0}.turn(math.Sqrt2*time, 1/math.Sqrt2, 1/math.Sqrt2)
	return cmplx.Abs(product[0]*exact[1] - product[1]*exact[0])
}

// partialSwaps meets a state with copies of an orthogonal one, for the given share of the steps.
// The exact evolution would leave it alone.
func partialSwaps(controlled float64) witness {
	return func(v *Values) float64 {
		const time, steps = 4, 2000
		v[CopyGain], v[EvolutionTime], v[T0], v[LieSteps], v[SwapTerm] = 1, time, time, steps, controlled*time
		return 1 - math.Pow(math.Cos(float64(time)/steps), 2*controlled*steps)
	}
}

// swappedState mixes the swapped runs into a state that a filter has turned, and returns what they add to its trace distance.
func swappedState(v *Values) float64 {
	const turned = 0.01
	swapped, cosine := partialSwaps(0.5)(v), math.Sqrt(1-turned*turned)
	var eigen mat.EigenSym
	good := 1 - swapped
	eigen.Factorize(mat.NewSymDense(2, []float64{good*cosine*cosine - 1, good * cosine * turned, 0, good * turned * turned}), false)
	distance := (floats.Norm(eigen.Values(nil), 1) + swapped) / 2
	v[SpectralSum], v[ErrorBudget] = turned, distance
	return distance - turned
}

// swappedRisk lets the swapped runs succeed, in a state whose risk is the largest.
func swappedRisk(v *Values) float64 {
	swapped := partialSwaps(0.5)(v)
	v[Curvature] = 20
	return 1 - swapped + 20*swapped - 1
}

// fault lets a faulty run succeed, with an orthogonal state.
func fault(chance Symbol) witness {
	return func(v *Values) float64 {
		const success, faulty = 0.01, 1e-5
		v[FaultGain], v[Exposure], v[chance] = 1/success, 1, faulty
		return faulty / (faulty + (1-faulty)*success)
	}
}

// truncatedSeries applies the series for one clock qubit twice, at the eigenvalue where that errs most.
func truncatedSeries(v *Values) (worst float64) {
	const tau, degree = 3, 7
	v[ClockBits], v[Amplitude] = 1, 1
	for k := degree + 1; k < 40; k++ {
		v[SeriesTail] += 2 * math.Abs(math.Jn(k, tau))
	}
	for angle := 0.0; angle < math.Pi; angle += 0.01 {
		sum := complex(math.J0(tau), 0)
		for k := 1; k <= degree; k++ {
			sum += cmplx.Rect(2*math.Jn(k, tau)*math.Cos(float64(k)*angle), float64(k)*math.Pi/2)
		}
		sum /= complex(1+v[SeriesTail], 0)
		worst = max(worst, cmplx.Abs(sum*sum-cmplx.Rect(1, 2*tau*math.Cos(angle))))
	}
	return worst
}

// oppositeResiduals inverts two modes of equal weight, one too much and one too little.
func oppositeResiduals(v *Values) float64 {
	v[Residual], v[Projection] = 0.01, 1
	return sine([2]float64{1, 1}, [2]float64{1.01, 0.99})
}

// exactProblem is a least-squares problem with data too wide to matter.
func exactProblem(v *Values, kernelAmplitude float64) {
	v[Alpha], v[SigmaMin], v[DataBits], v[KernelAmplitude] = 1, 1, 200, kernelAmplitude
}

// leakingModes puts all of y₀ outside the kernel where the filter is largest. The estimate is centred on half of that.
func leakingModes(v *Values) float64 {
	exactProblem(v, 0.6)
	v[Residual] = 0.05
	measured := (0.36 + 0.64*0.05*0.05) / 0.36
	return measured/((1+measured)/2) - 1
}

func shrunkSolution(v *Values) float64 {
	exactProblem(v, 0.5)
	v[Residual], v[FreeNorm], v[WeightNorm] = 0.01, 1, math.Hypot(3, 1)
	return sine([2]float64{3, 1}, [2]float64{3, 0.99})
}
