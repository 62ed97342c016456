package estimate

import (
	"fmt"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

// assumptions lists what a report takes for granted, the algorithm's first.
func assumptions(c *costing.Costing, routines []models.RoutineCost) []string {
	a, h := &c.Study.Algorithm, &c.Study.Hardware
	list := []string{
		"The circuit's sizes, the success probabilities and the number of shots are set from the classical solution, " +
			"which a real quantum run would not have. This favours the quantum side.",
		"Times are expected values: a shot that fails its postselection is repeated.",
	}
	add := func(applies bool, text string) {
		if applies {
			list = append(list, text)
		}
	}
	chosen := c.Study.Portfolio.Objective.ChoosesReturn() && a.Readout != models.Frontier
	add(!chosen, "Short positions are allowed: the only constraints are the target return and the wealth.")
	add(chosen, "Short positions are allowed: the only constraint is the wealth.")
	if r := c.Rescaling(); r != nil && a.Readout == models.Risk {
		list = append(list, fmt.Sprintf("The circuit finds the max_sharpe portfolio up to its scale. The risk needs the scale too, so the circuit "+
			"also solves at a risk-free rate %.3g lower and at one as much higher. All three estimates must be %s times as accurate as the risk.",
			r.Step, human.Number(r.ErrorGain(c.Study.Budget.Error))))
	}
	add(a.Bounds == errors.Tight, "Tight bounds use the spectrum and leading error terms, with 20% added to that of the copies. "+
		"They are estimates, not guarantees.")
	add(c.Plan.Estimator == errors.Window, "The taps of the estimator's window are taken as exact.")
	add(a.Readout == models.Weights && !costing.Reduces(&c.Study), "Tomography runs the solver under the control of a qubit, at no extra cost.")
	add(costing.UsesIdealQRAM(&c.Study), fmt.Sprintf("The ideal qRAM switches in %g ns, with an error of %g per step.", h.Ideal.SwitchNs, h.Ideal.ErrorRate))
	add(h.Machines > 1, fmt.Sprintf("The shots are spread over %d machines, each with its own memory. Qubits are their total.", h.Machines))
	for _, routine := range routines {
		list = append(list, routine.Assumptions...)
	}
	if c.ToldReturn() || !c.Study.Portfolio.Objective.ChoosesReturn() {
		_, ofAim := c.Instance.Market().Remarks(costing.Aim(&c.Study))
		list = append(list, ofAim...)
	}
	list = slices.Concat(list, c.Instance.Market().Assumptions, c.Request.Machine.Profile().Assumptions, c.Classical.Best().Assumptions)
	list = append(list, "Loading the data takes both sides the same time, and writing it into the quantum memory takes none.")

	var distinct []string
	for _, text := range list {
		if !slices.Contains(distinct, text) {
			distinct = append(distinct, text)
		}
	}
	return distinct
}
