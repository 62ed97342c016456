package estimate

import (
	"slices"

	"example.com/qpest.git/estimate/internal/advice"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/parallel"
)

// Best is the quickest design known for a study's market, readout, budget, machine and caps; under a cap on the time,
// the smallest.
// It uses the ideal memory only if the study does.
type Best struct {
	// Study is the one that was asked, with Settings applied to turn it into this design.
	Study     Study
	Point     Point
	Settings  []Setting
	Crossover *Crossover
	BreakEven []BreakEven
	Deadline  *Deadline
	// Caveat is a sentence if these figures rest on a memory that does not exist, and otherwise empty.
	Caveat string
	// Range is nil if nothing is uncertain.
	Range *Range
	// Warnings say where this design asks more of the machine than the sources of its model allow.
	Warnings []string
	// UnspilledSpeedup and ToldReturn are as in [Report].
	UnspilledSpeedup float64
	ToldReturn       bool
}

// setVerdict sets the design asked for beside the best one and the floors.
func (r *Report) setVerdict(e *costing.Engine, asked *costing.Costing) {
	best, point := e.BestKnown(asked), r.Point
	if best != asked {
		point = advisedPoint(e, best)
	}
	r.Best = &Best{Study: best.Study, Point: point, Settings: keys.Changes(&asked.Asked, &best.Study), Warnings: advice.HardwareWarnings(best).Texts()}
	if best.Feasible() {
		for _, assumption := range best.Request.Machine.Profile().Assumptions { // its factories may be others
			if !slices.Contains(r.Assumptions, assumption) {
				r.Assumptions = append(r.Assumptions, assumption)
			}
		}
	}
	if costing.UsesIdealQRAM(&best.Study) {
		r.Best.Caveat = "These figures rest on the ideal quantum memory, a device that does not exist."
	}
	r.UnspilledSpeedup, r.Best.UnspilledSpeedup = unspilledSpeedup(asked), unspilledSpeedup(best)
	r.ToldReturn, r.Best.ToldReturn = asked.ToldReturn(), best.ToldReturn()
	r.chosen = &variant{asked.Study, keys.Changes(&asked.Asked, &asked.Study)}
	var both parallel.Group
	both.Go(func() { r.Range = findRange(e, &asked.Study) })
	both.Go(func() { r.Best.Range = findRange(e, &best.Study) })
	both.Wait()
	style, deadlineS := human.Style{Digits: r.Digits()}, r.Study.DeadlineS
	whatWouldChange := func(c *costing.Costing, open []*keys.Key) (*Crossover, []BreakEven, *Deadline) {
		var deadline *Deadline
		if deadlineS > 0 {
			deadline = assessDeadline(e, c, best, deadlineS, style)
		}
		return findCrossover(e, c, open), breakEvens(e, c, deadlineS), deadline
	}
	both.Go(func() { r.Crossover, r.BreakEven, r.Deadline = whatWouldChange(asked, costing.OpenKeys(&asked.Asked)) })
	both.Go(func() { r.Best.Crossover, r.Best.BreakEven, r.Best.Deadline = whatWouldChange(best, keys.Design) })
	both.Wait()
	r.Ladder, r.Floor = ladder(e, best), findFloor(best, style.AtLeastTwoDigits())
}

func unspilledSpeedup(c *costing.Costing) float64 {
	if !c.Feasible() {
		return 0
	}
	return c.WithoutSpilling().Speedup()
}
