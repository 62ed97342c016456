package bound

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	miss       = 0.05
	successes  = 4000
	angleError = 1e-3
	assets     = 8
)

func statisticalWitnesses() map[*Rule]witness {
	all := map[*Rule]witness{
		CountedSector:  func(v *Values) float64 { return countedError(v, 0.5) },
		CountedOverlap: func(v *Values) float64 { return 2 * countedError(v, 0.5) },
		CountedRisk:    func(v *Values) float64 { v[Contrast] = 0.1; return 2 * countedError(v, 0.55) / 0.1 },
		CountedSamples: countedAmplitudes(false), CountedWeights: countedAmplitudes(true),
		EstimatedRisk: estimatedRisk, EstimatedRatio: estimatedRatio, EstimatedSamples: estimatedAmplitudes(1), EstimatedWeights: estimatedAmplitudes(2),
		EstimatedResidual: estimatedResidual, EstimatedGradient: estimatedGradient,
	}
	for norms, relative := range map[*NormRules]func(*Values, float64) float64{CountedNorms: countedChance, EstimatedNorms: estimatedChance} {
		norm := func(v *Values) float64 { v[NormSuccess], v[LeastAmplitude] = 0.04, 0.2; return relative(v, 0.04) }
		trace := func(v *Values) float64 { v[PChiTilde] = 0.09; return relative(v, 0.09) }
		all[norms.normOnly], all[norms.traceOnly] = norm, trace
		all[norms.both] = func(v *Values) float64 { return (1+norm(v))*(1+trace(v)) - 1 }
	}
	return all
}

// countedError is the error of a frequency that the binomial distribution exceeds with the chance miss.
func countedError(v *Values, chance float64) float64 {
	v[Confidence], v[Tries], v[ShotSuccess] = math.Log(1/miss), 2*successes, 0.5
	counts, mean, off := distuv.Binomial{N: successes, P: chance}, successes*chance, 0.0
	for counts.CDF(mean-off-1)+counts.Survival(mean+off) > miss {
		off++
	}
	return off / successes
}

func countedChance(v *Values, chance float64) float64 {
	v[NormTries], v[TraceTries] = successes, successes
	return countedError(v, chance) / chance
}

// measure returns the square roots of the frequencies with which some amplitudes are seen.
func measure(random *rand.Rand, amplitudes []float64, shots float64) []float64 {
	roots, left, rest := make([]float64, len(amplitudes)), shots, 1.0
	for i, amplitude := range amplitudes {
		count := left
		if chance := amplitude * amplitude / rest; chance < 1 && left > 0 {
			count = distuv.Binomial{N: left, P: chance, Src: random}.Rand()
		}
		roots[i], left, rest = math.Sqrt(count/shots), left-count, rest-amplitude*amplitude
	}
	return roots
}

// countedAmplitudes samples an even portfolio, and for its signs interferes it with what was found.
func countedAmplitudes(signed bool) witness {
	return func(v *Values) float64 {
		v[Confidence], v[Tries], v[ShotSuccess], v[Assets] = math.Log(1/miss), successes, 1, assets
		random, w := rand.New(rand.NewPCG(1, 2)), slices.Repeat([]float64{1 / math.Sqrt(assets)}, assets)
		errors := make([]float64, 400)
		for i := range errors {
			found := measure(random, w, successes)
			if signed {
				first := math.Round(successes * FirstStage.At(v))
				magnitudes, both := measure(random, w, first), make([]float64, 2*assets)
				for j := range assets {
					both[j], both[assets+j] = (w[j]+magnitudes[j])/2, (w[j]-magnitudes[j])/2
				}
				seen := measure(random, both, successes-first)
				floats.SubTo(found, seen[:assets], seen[assets:])
			}
			errors[i] = floats.Distance(found, w, 2)
		}
		slices.Sort(errors)
		return errors[int((1-miss)*float64(len(errors)))]
	}
}

// off is an amplitude whose angle is estimated wrongly by the most that is allowed, to one side.
func off(amplitude, side float64) float64 { return math.Sin(math.Asin(amplitude) + side*angleError) }

func estimatedChance(v *Values, chance float64) float64 {
	v[NormAngle], v[TraceAngle] = angleError, angleError
	return math.Pow(off(math.Sqrt(chance), 1), 2)/chance - 1
}

func estimatedRisk(v *Values) float64 {
	const success, q = 0.04, 0.1
	v[AngleError], v[LeastAmplitude], v[Contrast] = angleError, math.Sqrt(success), q
	plus, minus := off(math.Sqrt(success*(1+q)/2), 1), off(math.Sqrt(success*(1-q)/2), -1)
	return (plus*plus-minus*minus)/(success*q) - 1
}

func estimatedRatio(v *Values) float64 {
	v[AngleError], v[LeastAmplitude] = angleError, 0.2
	return math.Pow(off(0.19, 1)/off(0.2, -1), 2) - 0.19*0.19/0.04
}

// estimatedAmplitudes errs alternately to each side. A Hadamard test halves an amplitude, which magnifies its error.
func estimatedAmplitudes(magnified float64) witness {
	return func(v *Values) float64 {
		v[AngleError], v[LeastAmplitude], v[Assets] = angleError, 0.2, assets
		w, found := slices.Repeat([]float64{1 / math.Sqrt(assets)}, assets), make([]float64, assets)
		for j := range found {
			found[j] = magnified * off(0.2*w[j]/magnified, float64(1-2*(j%2)))
		}
		floats.Scale(1/floats.Norm(found, 2), found)
		return floats.Distance(found, w, 2)
	}
}

func estimatedResidual(v *Values) float64 {
	exactProblem(v, 0.3)
	v[AngleError], v[ErrorBudget] = angleError, 0.01
	return math.Pow(off(0.3, 1)/0.3, 2) - 1
}

// estimatedGradient reads τ·s_j·A_j for two unscaled assets, with errors of a given norm.
func estimatedGradient(v *Values) float64 {
	const tau, scale, noise = 5000, 3, 6
	w, s := [2]float64{0.6, 0.8}, 1/math.Sqrt2
	v[ScaledNorm], v[GridQuantile], v[GradientTime] = scale*math.Sqrt2, noise, tau
	read := [2]float64{tau*s*w[0]/scale + 0.8*noise, tau*s*w[1]/scale - 0.6*noise}
	return sine(w, read)
}
