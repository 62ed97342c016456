package bound

import (
	"math"
	"testing"

	"example.com/qpest.git/models/symbolic"
)

// A witness sets a rule's symbols to an instance that is built to come near it, and returns the error that this
// instance really has. It works from the circuit or the distribution, never from the rule.
type witness func(v *Values) float64

func unitGains() *Values {
	Compile()
	var v Values
	v[CoherentGain], v[StatisticGain], v[SpectralGain], v[NormSensitivity], v[SwapExcess] = 1, 1, 1, 1, 1
	return &v
}

// holds reports whether a rule is at least the true error, and less than ten times it.
func holds(rule *Formula, v *Values, truth float64) bool {
	ratio := rule.At(v) / truth
	return ratio >= 1-1e-6 && ratio < 9
}

func TestEveryRuleHoldsAndAnyTenfoldMistakeIsNoticed(t *testing.T) {
	witnesses := allWitnesses()
	var unnoticed []string
	for _, r := range rules {
		find, v := witnesses[r], unitGains()
		if find == nil {
			unnoticed = append(unnoticed, r.name)
			continue
		}
		truth := find(v)
		if !holds(&r.Formula, v, truth) {
			t.Errorf("%s gives %g, where the error is %g", r.name, r.At(v), truth)
		}
		for _, factor := range []float64{0.1, 10} {
			mistaken := r.Formula
			mistaken.expr = symbolic.Mul(symbolic.Number(factor), r.expr)
			mistaken.compile()
			if holds(&mistaken, v, truth) {
				unnoticed = append(unnoticed, r.name)
			}
		}
	}
	if len(unnoticed) > 0 {
		t.Errorf("nothing notices a slip in %q", unnoticed)
	}
}

func TestAllowsInvertsEachRule(t *testing.T) {
	for r, find := range allWitnesses() {
		v := unitGains()
		find(v)
		if r.free == noFree {
			continue
		}
		want := r.At(v) / 7
		v[r.free] = r.Allows(v, want)
		if !(math.Abs(r.At(v)/want-1) < 1e-12) {
			t.Errorf("%s: asked for %g, got %g", r.name, want, r.At(v))
		}
	}
}
