// Package history turns panels, the values of tables as they were written, into one history of returns.
//
// Build takes these steps:
//
//  1. dateorder.go settles the order of day and month, and align.go leaves one row for each trading day, month or instant.
//  2. evidence.go, kind.go and unit.go decide whether the numbers are prices or returns, and in what unit.
//  3. join.go lays all panels on one axis of time.
//  4. gaps.go and periods.go keep the complete periods, and checks.go warns of what looks wrong.
//
// It is tested with whole files, in package marketfile.
package history
