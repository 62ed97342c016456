package leastsquares

import "math"

// Rescaling belongs to the problem of the greatest Sharpe ratio, whose one constraint is (R − r_f·Π)ᵀv = 1.
// The portfolio is ξ·v/(Πᵀv), so its risk needs Πᵀv too. See "Objectives" in docs/least-squares.md.
type Rescaling struct {
	// Sides makes the same problem at the rates r_f − Step and r_f + Step. Their least risks give Πᵀv.
	Sides func() [2]*Problem
	Step  float64
	// SharpeGain is the Sharpe ratio of v over that of the portfolio of least risk.
	SharpeGain float64
	// CostSlope is the relative change of Πᵀv when (MᵀM)⁻¹z is added to z.
	CostSlope float64
}

// ErrorGain bounds the relative error of the portfolio's risk, per relative error of the three least risks,
// as long as it stays within the accuracy.
func (r *Rescaling) ErrorGain(accuracy float64) float64 { return (1 + accuracy) * (1 + 2*r.SharpeGain) }

// tolerance is the greatest x = |M(z_j − z)|/|r| at which the portfolio's risk is sure to have the accuracy.
// The risk of v is 1 + x² times its least, and Πᵀv errs relatively by at most x·√(SharpeGain² − 1).
func (r *Rescaling) tolerance(accuracy float64) float64 {
	squared := max(r.SharpeGain*r.SharpeGain-1, 0)
	return accuracy / ((1+accuracy)*math.Sqrt(squared) + math.Sqrt(accuracy+(1+accuracy)*squared))
}
