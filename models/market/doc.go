// Package market holds the portfolio problem that the quantum algorithm solves, and its spectrum.
//
// The problem is to minimise wᵀΣw subject to Rᵀw = μ and Πᵀw = ξ. With ρ = Σ/trΣ it is the linear system
//
//	     ⎡ 0   0   aRᵀ ⎤ ⎡η⎤   ⎡aμ⎤
//	Ax = ⎢ 0   0   cΠᵀ ⎥ ⎢θ⎥ = ⎢cξ⎥ = b
//	     ⎣ aR  cΠ  ρ   ⎦ ⎣w⎦   ⎣0 ⎦
//
// Since b lies on the first two coordinates, the eigenvalues of A and the first two entries of its eigenvectors
// determine everything that the cost models need. A [Market] holds those as its [Mode] list.
//
// A Market comes from one of four places:
//   - [Analyze], on [Data] that [Load] read or [FactorModel.Generate] drew;
//   - [FactorModel.Market], which predicts the spectrum for up to 1e9 assets without forming a matrix;
//   - [Market.Resize], which fits such a model to data and extrapolates;
//   - [Assumption.Market], which takes κ and the success probabilities as given.
//
// [Market.Target] turns an objective into a target return. [Market.Solve] then gives the optimum for one target and
// wealth, and [Market.LeastSquares] the same problem with its constraints eliminated.
//
// Markets and solutions are not modified once returned, and are safe for concurrent use. [Market], [Data] and [Solution]
// each say what a caller may edit. No field of a market or solution is NaN or infinite. Returns and risks are per period.
package market
