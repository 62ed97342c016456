// Package ledger defines the values that go into an allocation of the error budget and come out of it: the [Request],
// the [Ledger] with its sources of error, and a plan's [Prediction].
// Package errors does the allocation, and offers these names as aliases.
package ledger
