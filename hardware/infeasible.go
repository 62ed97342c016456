package hardware

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/hardware/internal/qec"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
)

// Infeasible is the error for a circuit that no design can run within its budget and caps.
// It is an answer, not bad input.
type Infeasible struct {
	Reason  string // what blocks the design, and what would work
	Relaxed Caps   // caps that can be met; zero when the caps are not to blame
	Err     error  // the error behind Reason, if there is one
}

// infeasible keeps the cause apart from the suggestion, for callers that have remedies of their own.
func infeasible(cause, suggestion string) *Infeasible {
	err := errors.New(cause)
	if suggestion != "" {
		err = fault.Suggest(err, suggestion)
	}
	return &Infeasible{Reason: err.Error(), Err: err}
}

func (e *Infeasible) Error() string { return e.Reason }

func (e *Infeasible) Unwrap() error { return e.Err }

// explain says why no plan exists within the caps. It suggests each cap that it would be enough to raise alone. If there
// is none, it suggests raising several.
func (p *problem) explain(caps Caps) *Infeasible {
	var relaxed Caps
	var remedies, times []string
	timesAreCaps := true
	offer := func(pl plan) {
		if raised, result := p.raise(caps, pl); result.exists() {
			if remedy := raised.describe(caps); !slices.Contains(remedies, remedy) {
				relaxed, remedies, times = raised, append(remedies, remedy), append(times, human.Duration(result.runtimeNs*p.timeScale/1e9))
				timesAreCaps = timesAreCaps && raised.MaxDurationNs != caps.MaxDurationNs
			}
		}
	}
	l := p.limits(caps)
	if caps.MaxDurationNs > 0 {
		offer(p.fastest(l))
	}
	if caps.MaxQubits > 0 {
		offer(p.smallest(limits{unlimited, l.runtimeNs, l.factories}))
	}
	if caps.MaxFactories > 0 {
		offer(p.smallest(limits{l.qubits, l.runtimeNs, unlimited}))
	}
	if len(remedies) == 0 {
		offer(p.fastest(limits{unlimited, unlimited, l.factories}))
	}
	if len(remedies) == 0 {
		fastest := p.fastest(p.limits(Caps{}))
		if !fastest.exists() {
			return p.obstacle()
		}
		offer(fastest)
	}
	var suggestions []string
	if !timesAreCaps {
		suggestions = append(suggestions, "with a higher cap the circuit takes "+strings.Join(times, " or "))
	}
	if len(remedies) > 0 {
		suggestions = append(suggestions, "raising the cap to "+strings.Join(remedies, " or ")+" would work")
	}
	obstacle := infeasible("no design fits in "+caps.describe(Caps{}), strings.Join(suggestions, "; "))
	obstacle.Relaxed = relaxed
	return obstacle
}

// raise lifts those caps that a plan exceeds, and returns the best plan within them, if any.
func (p *problem) raise(caps Caps, pl plan) (Caps, plan) {
	if !pl.exists() {
		return Caps{}, plan{}
	}
	// Counts beyond 2^53 are rounded, so a plan can miss its own figures by a few bits.
	for _, margin := range [...]float64{1, 1 + 1e-12} {
		lift := func(limit, needed float64) float64 {
			if limit == 0 {
				return 0
			}
			return max(limit, needed*margin)
		}
		raised := Caps{lift(caps.MaxQubits, pl.qubits), lift(caps.MaxDurationNs, pl.runtimeNs*p.timeScale), lift(caps.MaxFactories, pl.factories)}
		if result := p.within(raised); result.exists() {
			return raised, result
		}
	}
	return Caps{}, plan{}
}

// describe lists the caps that differ from those before.
func (c Caps) describe(before Caps) string {
	var parts []string
	add := func(now, before float64, unit string) {
		if now != before {
			parts = append(parts, exact(now)+unit)
		}
	}
	add(c.MaxQubits, before.MaxQubits, " qubits")
	add(c.MaxDurationNs, before.MaxDurationNs, " ns")
	add(c.MaxFactories, before.MaxFactories, " factories")
	return strings.Join(parts, " and ")
}

// obstacle says why no plan exists even without caps.
func (p *problem) obstacle() *Infeasible {
	highest := p.codeTable.Rows[p.lastRow]
	if p.lastRow < len(p.codeTable.Rows)-1 {
		lifted, machine := *p, *p.baseMachine
		machine.lastRow = len(p.codeTable.Rows) - 1
		lifted.Machine = &Machine{&machine, p.timeScale}
		if pl := lifted.standard(); pl.exists() {
			return infeasible(fmt.Sprintf("the code is limited to distance %d", highest.Distance),
				fmt.Sprintf("distance %d would work", max(p.codeTable.Rows[pl.row].Distance, pl.design.Distance)))
		}
	}
	if p.firstRow > p.lastRow {
		return infeasible(fmt.Sprintf("%.3g tiles for %.3g cycles exceed the logical budget of %.3g even at distance %d, which protects %.3g tile-cycles",
			p.layout.Tiles, p.timeAt(p.lastRow).cycles, p.budget.Logical, highest.Distance, p.budget.Logical/highest.Error),
			fmt.Sprintf("it would take a smaller circuit or an error rate further below the threshold of %g", p.profile.Code.Threshold))
	}
	if p.profile.TErrorRate >= qec.WorstTErrorRate {
		return infeasible(fmt.Sprintf("T states with error %g always fail 15-to-1 distillation", p.profile.TErrorRate),
			fmt.Sprintf("a T error rate below %.3g would work", qec.WorstTErrorRate))
	}
	return infeasible(fmt.Sprintf("no %s factory reaches a state error of %.3g by distance %d", p.profile.Factory, p.supplies[0].target, highest.Distance),
		"it would take a larger budget for magic states or lower error rates")
}

// exact writes a number so that, typed back in as a cap, it means the same.
func exact(x float64) string {
	if x == math.Trunc(x) && x < 1e15 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
