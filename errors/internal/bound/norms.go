package bound

import "example.com/qpest.git/errors/ledger"

// The symbols of the estimates of |x| and trΣ, which the risk needs. See "Shots and norms" in docs/errors.md.
var (
	NormSensitivity = given("norm_gain", "Relative error of |x|² per relative error of the probability that reveals it")
	NormSuccess     = given("norm_success", "Least chance that a shot for the norm succeeds")
	PChiTilde       = given("p_chi_tilde", "Chance that an attempt at χ̃ succeeds")
	NormTries       = given("norm_tries", "Shots whose successes are counted for |x|")
	TraceTries      = given("trace_tries", "Attempts at χ̃ whose successes are counted for trΣ")
	NormAngle       = given("norm_angle", "Bound on the error of the angle that gives |x|")
	TraceAngle      = given("trace_angle", "Bound on the error of the angle that gives trΣ")
)

// NormRules is the two terms of the line under one way of measuring, with the rules that add them up.
type NormRules struct {
	Norm, Trace               *Formula
	normOnly, traceOnly, both *Rule
}

var (
	// CountedNorms uses Chernoff's bound.
	CountedNorms = normRules("counted",
		"statistic_gain*norm_gain*sqrt(3*two_sided/(norm_tries*norm_success))", NormTries,
		"statistic_gain*sqrt(3*two_sided/(trace_tries*p_chi_tilde))", TraceTries)
	// EstimatedNorms has 2.5 where the first order has 2, which covers the second.
	EstimatedNorms = normRules("estimated",
		"2.5*statistic_gain*norm_gain*norm_angle/least_amplitude", NormAngle,
		"2.5*statistic_gain*trace_angle/sqrt(p_chi_tilde)", TraceAngle)
)

func normRules(how, norm string, normFree Symbol, trace string, traceFree Symbol) *NormRules {
	normName, traceName := how+"_norm_error", how+"_trace_error"
	return &NormRules{
		Norm:      derive(normName, "Error from the estimate of |x|", norm, normFree),
		Trace:     derive(traceName, "Error from the estimate of trΣ", trace, traceFree),
		normOnly:  rule(ledger.Norms, how+" norm", normName, noFree),
		traceOnly: rule(ledger.Norms, how+" trace", traceName, noFree),
		both:      rule(ledger.Norms, how+" norm and trace", normName+" + "+traceName, noFree),
	}
}

// For returns the rule for the estimates that are made, or nil if none is.
func (n *NormRules) For(norm, trace bool) *Rule {
	switch {
	case norm && trace:
		return n.both
	case norm:
		return n.normOnly
	case trace:
		return n.traceOnly
	}
	return nil
}
