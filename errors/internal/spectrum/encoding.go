package spectrum

import (
	"math"

	"example.com/qpest.git/errors/ledger"
)

// RhoAlpha is the factor by which a block encoding shrinks ρ, from the oracles of a stored Σ or from χ̃.
// No encoding has less than the norm of its matrix, whatever a model says of the entries.
func (in *Instance) RhoAlpha(stored bool) float64 {
	if stored {
		return max(in.Market.RhoMax, float64(in.Market.Sparsity)*in.Market.RhoMaxEntry)
	}
	return 1
}

// Alpha is that factor for all of A.
func (in *Instance) Alpha(stored bool) float64 {
	m := in.Market
	return max(m.LambdaMax, in.RhoAlpha(stored)+(m.ReturnNorm+m.BudgetNorm))
}

// Series returns the walk's series under each clock qubit.
func (in *Instance) Series(clockBits int) []Series { return in.series()[:clockBits] }

func (in *Instance) findSeries() []Series {
	list := make([]Series, ledger.MaxClockBits)
	for j := range list {
		list[j] = NewSeries(math.Ldexp(in.Alpha(true)*in.TimeStep(), j))
	}
	return list
}
