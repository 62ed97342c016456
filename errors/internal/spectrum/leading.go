package spectrum

import (
	"math"

	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/models/market"
)

// LeadingTerms are the density route's errors to first order in the step dt, for one unamplified run.
type LeadingTerms struct {
	// Lie is the state error of the Lie product per unit of dt.
	Lie float64
	// damping is the state error, per unit of dt and of evolution time, from eigenvalues that lose amplitude unequally.
	damping float64
	// swaps[c] is the weight, per unit of dt and with c clock qubits, of the runs that succeed
	// although a partial swap replaced the system by ρ, over the weight of the good runs.
	swaps [ledger.MaxClockBits + 1]float64
}

// Swap is the state error of the copies per unit of dt, for a clock that evolves for a given time.
func (l *LeadingTerms) Swap(clockBits int, time float64) float64 {
	return l.swaps[clockBits] + l.damping*time
}

func (in *Instance) findLeadingTerms() *LeadingTerms {
	var terms LeadingTerms
	for i := range in.targets {
		t := &in.targets[i]
		terms.Lie = max(terms.Lie, t.lieTerm(in.Market))
		terms.damping = max(terms.damping, t.dampingTerm(in.Market))
		for c, weight := range t.swapTerms(in.Market, in.TimeStep()) {
			terms.swaps[c] = max(terms.swaps[c], weight)
		}
	}
	return &terms
}

// lieTerm is |A⁻¹Ex|/|w| for the first-order error E of the product, whose two commutators have closed forms on x.
func (t *target) lieTerm(m *market.Market) float64 {
	var crossed float64
	for _, mode := range m.Modes {
		entry := (t.x1*mode.OnReturn - t.x0*mode.OnBudget) / mode.Value
		crossed += entry * entry
	}
	return (t.normRhoW(m) + math.Abs(m.StarOverlap)*math.Sqrt(crossed)) / (2 * t.normW)
}

// onRho is ⟨u|ρ|u⟩ summed over count eigenvectors of a mode.
func onRho(mode market.Mode, count float64) float64 {
	return max(0, mode.Value*(count-2*mode.OnReturn*mode.OnReturn-2*mode.OnBudget*mode.OnBudget))
}

// dampingTerm is the spread of the losses, since a loss that all modes share leaves the state as it is.
func (t *target) dampingTerm(m *market.Market) float64 {
	var weight, mean, square float64
	for j, mode := range m.Modes {
		share, loss := t.x[j]*t.x[j], onRho(mode, 1)
		weight, mean, square = weight+share, mean+share*loss, square+share*loss*loss
	}
	return m.RhoMax * math.Sqrt(max(0, square-mean*mean/weight)) / (4 * t.normW)
}

// assetError is the weight of an eigenvector on the assets times its trace distance, there, from the portfolio.
func (t *target) assetError(j int, mode market.Mode) float64 {
	if mode.Count != 1 {
		return 1
	}
	onAssets := 1 - mode.OnReturn*mode.OnReturn - mode.OnBudget*mode.OnBudget
	overlap := (t.x[j] - mode.OnReturn*t.x0 - mode.OnBudget*t.x1) / t.normW
	return math.Sqrt(max(0, onAssets*(onAssets-overlap*overlap)))
}

// band is one or more neighbouring modes, with their weights in b and in x, and their weights in ρ and ρ/λ² times their
// assetError.
type band struct{ value, inB, inX, inRho, inverted float64 }

// maxBands keeps the sum over pairs quick. Modes in one band count as equal, which overstates the term.
const maxBands = 400

func (t *target) bands(m *market.Market) []band {
	var bands []band
	stride := len(m.Modes)/maxBands + 1
	for j, mode := range m.Modes {
		if j%stride == 0 || mode.Value < 0 || m.Modes[j-1].Value < 0 {
			bands = append(bands, band{value: mode.Value})
		}
		b, squared, rho := &bands[len(bands)-1], mode.Value*mode.Value, onRho(mode, mode.Count)*t.assetError(j, mode)
		b.inB, b.inX = b.inB+t.x[j]*t.x[j]*squared, b.inX+t.x[j]*t.x[j]
		b.inRho, b.inverted = b.inRho+rho, b.inverted+rho/squared
	}
	return bands
}

// swapTerms sums over the clock qubit j during which the swap comes, and the eigenvalues before and after it.
// The clock returns to 0 only as far as the two have stayed in phase over the qubits below j.
func (t *target) swapTerms(m *market.Market, t0 float64) [ledger.MaxClockBits + 1]float64 {
	var terms [ledger.MaxClockBits + 1]float64
	var inPhase float64
	bands := t.bands(m)
	for _, before := range bands {
		for _, after := range bands {
			weight := before.inB*after.inverted + before.inX*after.inRho
			if before.value == after.value {
				inPhase += weight
				continue
			}
			// Each further qubit doubles the time, and multiplies the overlap by cos² of half its phase.
			cosine := math.Cos((before.value - after.value) * t0)
			for j, part := 1, weight; j <= ledger.MaxClockBits && part > 1e-4*weight; j++ {
				terms[j] += part
				part, cosine = part*(1+cosine), 2*cosine*cosine-1
			}
		}
	}
	var dephasing float64
	for c := range terms {
		dephasing += terms[c]
		terms[c] = t0 * (dephasing + inPhase*(math.Ldexp(1, c)-1)) / (4 * t.normW * t.normW)
	}
	return terms
}
