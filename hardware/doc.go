// Package hardware turns logical gate counts into physical qubits and time, and describes the
// classical machines and ideal qRAM that a study compares them with.
//
// [New] builds a [Machine] from a [Spec]: a built-in [Profile] or a user's file, with a code,
// a kind of factory, a schedule and overrides. [Machine.Estimate] lays [Counts] out on it within a failure
// [Budget] and optional [Caps], and [Machine.Frontier] trades qubits against time. The model is
// that of Beverland et al. (arXiv:2211.07629); docs/hardware.md gives its constants.
// [ReadJobFile] reads many such problems from a table or from the JSON of Microsoft's estimator.
//
// A circuit is laid out on its code's tiles (layout.go), timed at each distance (schedule.go) and matched with factories
// (supply.go, and internal/qec for their designs). estimate.go, caps.go and frontier.go choose among the results.
//
// Counts are float64, because they reach 1e40 and more. Times are in nanoseconds. A zero cap or
// override means none. A design that cannot be built is reported as an [*Infeasible] error,
// which says what would work; any other error is bad input. Machines are immutable and safe
// for concurrent use, and those that differ only in speed or schedule share their factory searches.
package hardware
