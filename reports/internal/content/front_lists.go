package content

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/layout"
)

// frontChanges says what the best design lacks or, if it wins, what it has to spare.
func frontChanges(v View) layout.List {
	d := v.verdictDesign()
	list := layout.List{Title: "What would have to change"}
	if wins(d.Point) {
		list.Title = "What the win depends on"
	}
	if !hasRuntime(d.Point) {
		list.Items = []string{"The accuracy, the limits or the machine. The details name what blocks the design, and any change that was found to work."}
		return list
	}
	list.Items = nonEmpty(designChange(v), memoryChange(v, d), hardwareChange(v, d), accuracyChange(v, d), sizeChange(v), deadlineAdvice(d),
		human.When(usesIdealQRAM(d.Point), "The memory: all of this "+idealCaveat+"."))
	return list
}

func designChange(v View) string {
	best, asked := v.verdictDesign(), &v.Point
	if !hasRuntime(asked) || best.Point.RuntimeS >= asked.RuntimeS {
		return ""
	}
	return "The design: the best one known is " + compareTimes(best.Point.RuntimeS, asked.RuntimeS, frontStyle(v)) + " the one asked for. The points below start from it."
}

func classicalBreakEven(d Design, input string) *estimate.BreakEven {
	i := slices.IndexFunc(d.BreakEven, func(b estimate.BreakEven) bool { return b.Goal == classicalGoal && b.Input == input })
	if i < 0 {
		return nil
	}
	return &d.BreakEven[i]
}

func hardwareChange(v View, d Design) string {
	b, style := classicalBreakEven(d, "gate time"), frontStyle(v)
	switch {
	case b == nil, !b.Possible && wins(d.Point):
		return ""
	case !b.Possible:
		p := d.Point
		return "The hardware: faster gates alone are not enough to win" +
			human.When(p.LoadS+p.FormS >= p.ClassicalS, ", as reading and preparing the data take as long as the ordinary computer's whole job") + "."
	case wins(d.Point):
		return fmt.Sprintf("The hardware: it wins as long as a gate takes less than %s, against the %s assumed.",
			style.Duration(b.Needed/1e9), inputStyle.Duration(gateNs(v)/1e9))
	}
	const lightCrossesAtomNs = 3e-10 // 0.1 nm at 3e8 m/s
	return fmt.Sprintf("The hardware: to match an ordinary computer, a gate would have to take %s in place of %s%s.",
		style.Duration(b.Needed/1e9), inputStyle.Duration(gateNs(v)/1e9), human.When(b.Needed < lightCrossesAtomNs, ", which is less than light takes to cross an atom"))
}

func gateNs(v View) float64 { return cmp.Or(v.Profile.GateNs, v.Profile.MeasurementNs) }

func accuracyChange(v View, d Design) string {
	switch b := classicalBreakEven(d, "accuracy"); {
	case b == nil, !b.Possible && wins(d.Point):
		return ""
	case !b.Possible:
		return "The accuracy: accepting a rougher answer is not enough to win."
	case wins(d.Point):
		return "The accuracy: it wins as long as an error of " + frontStyle(v).Percent(b.Needed) + " is acceptable."
	default:
		return "The accuracy: it would match an ordinary computer if an error of " + frontStyle(v).Percent(b.Needed) + " were acceptable."
	}
}

func sizeChange(v View) string {
	const opening = "The size: on a model of this market, "
	c := v.crossoverDesigns()[0].Crossover
	if c == nil || len(c.Curve) == 0 {
		return ""
	}
	last, largest := c.Curve[len(c.Curve)-1].Assets, largestFeasible(c)
	switch {
	case largest == nil:
		return opening + "this design is feasible at no other size tried."
	case c.Assets == 0:
		return opening + "it wins at no size tried, up to " + inputStyle.Number(float64(largest.Assets)) + " assets." +
			human.When(largest.Assets < last, " It is not feasible at the larger sizes tried.")
	}
	return human.Join(" ", opening+"it wins "+firstWin(c, frontStyle(v), "qubits")+".",
		human.When(restsOnSpilling(c), "That is only because the ordinary computer runs out of memory; with enough, it wins "+unspilledWin(c, frontStyle(v), "qubits")+"."),
		human.When(c.KeepsKappa, "The model keeps the problem as easy as it is now, which no real market would."),
		human.When(v.Study.Algorithm.Readout == models.State, "Nothing is read out."))
}

func memoryChange(v View, d Design) string {
	if !d.winsBySpilling() {
		return ""
	}
	words, _ := speedInWords(1, d.UnspilledSpeedup, frontStyle(v))
	return "The ordinary computer: it runs out of memory. If it had enough, the quantum computer would be " + words + "."
}

func deadlineAdvice(d Design) string {
	if d.Deadline == nil || d.Deadline.Advice == "" {
		return ""
	}
	return "The deadline is missed. " + d.Deadline.Advice
}

func capsSentence(h *estimate.Hardware) string {
	return human.Join(" ", human.When(h.MaxQubits > 0, "A machine may have at most "+inputStyle.Number(h.MaxQubits)+" qubits."),
		human.When(h.MaxRuntimeS > 0, "Each design is the smallest that finishes within "+inputStyle.Duration(h.MaxRuntimeS)+", not the quickest."),
		human.When(h.Machines > 1, "The work is shared among "+human.Whole(h.Machines)+" machines, and the qubits are their total."))
}

func frontAssumptions(v View) layout.List {
	s, statistical := &v.Study, v.Point.StatisticalError
	computer := strings.ReplaceAll(strings.TrimSuffix(filepath.Base(v.ClassicalMachine.Name), ".toml"), "_", " ")
	return layout.List{Title: "Main assumptions", Items: nonEmpty(
		human.When(v.Profile.ErrorRate > 0, fmt.Sprintf("A future quantum computer that corrects its own errors. Its gates, or basic steps, take %s and fail once in %s. Its size is counted in qubits.",
			inputStyle.Duration(gateNs(v)/1e9), inputStyle.Number(1/v.Profile.ErrorRate))),
		"The ordinary computer ("+computer+") uses the quickest known method that is as accurate.",
		"Short positions are allowed, and there are no limits on holdings or costs of trading.",
		human.Join(" ", fmt.Sprintf("The answer is to be within %s, with at most a %s chance of missing that.", inputStyle.Percent(s.Budget.Error), inputStyle.Percent(s.Budget.Failure)),
			human.When(statistical > 0 && human.Finite(statistical), "The history itself leaves the risk uncertain by "+frontStyle(v).Percent(statistical)+".")),
		capsSentence(&s.Hardware),
		"The quantum side is tuned with knowledge of the answer, which favours it."+human.When(s.Algorithm.Bounds == errors.Tight, " Its errors are estimated, not proven."),
	)}
}
