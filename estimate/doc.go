// Package estimate answers a [Study]: what the algorithm costs on the given
// hardware, where its error goes, and whether it beats a classical computer.
//
// An [Estimator] gives a flat [Point], for sweeps, or a [Report] with every
// formula behind it, the best design known, the floors under any design, the
// crossover, break-even figures and a cross-check against the exact simulator.
// A design that misses its budget or its caps is an answer, with a reason; an
// error that is [ErrInput] means bad input.
package estimate
