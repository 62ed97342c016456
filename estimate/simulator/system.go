package simulator

import (
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/misprint"
	"example.com/qpest.git/estimate/simulator/internal/encode"
	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/linalg"
)

// systemStages are those of a route that solves the paper's linear system, Ax = b.
func (s *simulation) systemStages(invert func() error) []func() error {
	return []func() error{s.loadData, invert, s.project, s.amplify, s.score, s.scoreSolution, s.readState, s.readRisk}
}

func (c Circuit) validateKappa() error { return within("kappa", c.Kappa, 1/largestCount, largestCount) }

func (s *simulation) loadData() error {
	bits, sign := load.Bits(s.DataBits), -1.0
	if s.hasMisprint(misprint.AddMean) {
		sign = 1
	}
	memory := load.NewMemory(s.data, bits, s.delta)
	s.returns, s.covariance = memory.PrepareReturns(), memory.PrepareCovariance(sign)
	if s.covariance.PChiTilde < epsilon*epsilon {
		return fault.Input("with %d data bits no asset's stored returns vary, so χ̃ is never prepared: use more bits", s.DataBits)
	}
	load.Shrink(s.covariance.Rho, s.Shrinkage)
	s.hamiltonian = evolve.Hamiltonian{Return: load.NewStar(0, s.returnEdges, bits), Budget: load.NewStar(1, s.budgetEdges, bits)}
	s.useRho(s.covariance.Rho, 1)
	s.result.PChi, s.result.PR, s.result.PChiTilde = s.returns.PChi, s.returns.PR, s.covariance.PChiTilde
	return nil
}

// storeSigma puts a precomputed ρ in the place of the one from χ̃.
func (s *simulation) storeSigma() load.Oracles {
	stored := load.DropWeak(s.sampleRho, s.Threshold)
	load.Shrink(stored, s.Shrinkage)
	oracles := load.NewOracles(stored, load.Bits(s.DataBits))
	s.useRho(oracles.Rho(), float64(oracles.Sparsity)*oracles.Largest)
	s.result.Sparsity = oracles.Sparsity
	return oracles
}

func (s *simulation) useRho(rho linalg.Matrix, alpha float64) {
	s.hamiltonian.Rho = rho
	s.result.Rho, s.result.RhoAlpha = mat.NewDense(rho.Rows, rho.Cols, rho.Clone().Data), alpha
}

// withStars returns the block encoding of A, given that of ρ.
func (s *simulation) withStars(rho encode.Encoding) encode.Encoding {
	a := encode.Sum(s.pool, rho, encode.Star(s.pool, s.hamiltonian.Return, rho.Dim), encode.Star(s.pool, s.hamiltonian.Budget, rho.Dim))
	s.result.Alpha = a.Alpha
	return a
}

// rescaleBy takes the solver's rescaling, which is for a unit b.
func (s *simulation) rescaleBy(r rescaling) {
	r.factor *= s.normB
	if s.hasMisprint(misprint.MultiplyByTrace) {
		r.factor *= s.traceSigma * s.traceSigma // once to undo the division within |b|
	}
	s.result.rescaling = r
}

// scoreSolution compares the solver's whole state, with the multipliers.
func (s *simulation) scoreSolution() error {
	s.result.Fidelity = min(1, s.accepted.overlap(s.exact.x)/s.result.PSuccess)
	return nil
}
