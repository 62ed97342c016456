// Package design sizes one circuit for given shares of the budget, and presents those shares to the search as settings.
//
// A [Route], a [Readout] and an [Estimator] pose a [Problem] as a list of stages. Each stage is given an [Allowance] for
// its lines, chooses the cheapest setting that its rules allow, and books what that really incurs in the [Candidate].
// What it leaves unused passes to the stages after it. The last stages lay the circuit out on the machine.
package design
