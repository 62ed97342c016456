// Package factor predicts what a history drawn from a factor model would show, at a cost that does not depend on its size.
//
// A [Process] gives the true spectrum (process.go), which a finite history spreads (law.go). It also gives the largest
// return (largest.go), its own form after Jacobi scaling (standardise.go), and histories (draw.go).
// docs/markets.md derives each step.
package factor
