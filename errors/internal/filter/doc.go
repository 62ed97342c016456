// Package filter is the mathematics of the circuits' windows and polynomials: what a sine-window clock does to an
// eigenvalue, the tails of the walk's series, Chebyshev's residual polynomial, and the windows of the estimators.
// It knows nothing of markets or budgets.
package filter
