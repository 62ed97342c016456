// Package spectrum finds what the circuits' windows and polynomials do to one eigenvalue, and so, from a market's
// known spectrum, to its solution. It knows nothing of error budgets.
package spectrum
