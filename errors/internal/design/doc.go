// Package design sizes one circuit for a given split of the error budget, and lets package search vary that split.
//
// A [Route], a [Readout] and an [Estimator] each add stages to a [Problem]. A stage is given an [Allowance] for its
// lines of the ledger. It chooses the cheapest setting that fits, and records in the [Candidate] the error that this
// setting really causes. What it leaves unused passes to the later stages. The last stages lay the circuit out on the machine.
package design
