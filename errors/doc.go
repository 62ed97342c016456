// Package errors keeps the error ledger: a bound for each source of error,
// carried through postselection to the quantity that is read out.
//
// [Allocate] turns a [Budget] into a [Plan]: the circuit's settings, its shots
// and its hardware. A budget that cannot be met still gives a plan, marked
// infeasible. [Plan.Rules] lists the formulas behind the ledger, and
// [Plan.Predict] says what an exact simulation of one run should find.
// Package [example.com/qpest.git/errors/ledger] defines the request and the ledger,
// and docs/errors.md derives every rule.
//
// The package hides the standard one of the same name; import one of them under an alias.
package errors
