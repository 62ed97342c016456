// Package simulator runs the Rebentrost-Lloyd portfolio algorithm on a small market, by applying the
// circuit's operations to a state. It exists to check the cost models and error bounds, so it imports
// none of them.
//
// [Run] takes a history of prices or returns and a [Circuit]. The data is rounded and loaded, the
// loaded states drive the time evolution or the block encoding, and these drive the linear solver.
// The [Result] holds the probabilities, the final state, the operations counted on the way and the
// paper's readouts. A plain classical solve is made too, but only to score the result, and to supply
// the two settings that a circuit may leave to it: LambdaMax and NormGuess.
//
// The least-squares route loads no χ̃ and solves no system: see [LeastSquares].
// Each route is one file, named in routes.go.
//
// [Check] says what a run would take without making it. Both refuse a case that will not fit with a
// [TooLargeError], which names the largest settings that would.
//
// # Conventions
//
// A run is one pass of the solver, unamplified. A shot chains runs by amplitude amplification.
// Counts are float64, because they pass 2^63. Nothing modifies its arguments, and calls may overlap.
// Results do not depend on the number of cores, but their last bits may depend on the processor.
package simulator
