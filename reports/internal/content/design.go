package content

import (
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

// Design is the design asked for, or the best one known, with what the study learnt about it.
type Design struct {
	// Name follows the word "the", as in "the best design known".
	Name      string
	Point     *estimate.Point
	Crossover *estimate.Crossover
	BreakEven []estimate.BreakEven
	Deadline  *estimate.Deadline
	Range     *estimate.Range
	// Settings turn the study into this design.
	Settings []estimate.Setting
	// UnspilledSpeedup and ToldReturn are as in estimate.Report.
	UnspilledSpeedup float64
	ToldReturn       bool
	// Style is the report's.
	Style human.Style
}

// asked is the design that the study asked for.
func (v View) asked() Design {
	return Design{"design asked for", &v.Point, v.Crossover, v.BreakEven, v.Deadline, v.Range, nil, v.UnspilledSpeedup, v.ToldReturn, v.style()}
}

// bestKnown is the best design known. A report without one gives the design asked for.
func (v View) bestKnown() Design {
	b := v.Best
	if b == nil {
		return v.asked()
	}
	return Design{"best design known", &b.Point, b.Crossover, b.BreakEven, b.Deadline, b.Range, b.Settings, b.UnspilledSpeedup, b.ToldReturn, v.style()}
}

// style rounds every quantum time and count of qubits in a report, so that a figure reads the same wherever it stands.
func (v View) style() human.Style { return human.Style{Digits: v.Digits()} }

// classicalStyle rounds the classical times and the floor. They are less uncertain, and close to each other, so they keep two digits.
func (v View) classicalStyle() human.Style { return v.style().AtLeastTwoDigits() }

// designs lists the best design known and the design asked for, or only the second if the first adds nothing to it.
func (v View) designs() []Design {
	best, asked := v.bestKnown(), &v.Point
	if p := best.Point; hasRuntime(p) && (!hasRuntime(asked) || p.RuntimeS != asked.RuntimeS || p.PhysicalQubits != asked.PhysicalQubits) {
		return []Design{best, v.asked()}
	}
	return []Design{v.asked()}
}

// crossoverDesigns is like designs, but lists both if their crossover curves differ, as they can at sizes other than the study's.
func (v View) crossoverDesigns() []Design {
	best, asked := v.bestKnown(), v.asked()
	sameTime := func(a, b estimate.Point) bool { return a.RuntimeS == b.RuntimeS }
	if best.Crossover != nil && asked.Crossover != nil && !slices.EqualFunc(best.Crossover.Curve, asked.Crossover.Curve, sameTime) {
		return []Design{best, asked}
	}
	return v.designs()
}

// verdictDesign is the design that the verdict is about: the best known, unless only the one asked for wins,
// as it can where a cap on the time asks for the fewest qubits.
func (v View) verdictDesign() Design {
	if first := v.designs()[0]; wins(first.Point) || !wins(&v.Point) {
		return first
	}
	return v.asked()
}

// hasRuntime reports whether a point is feasible, and so has a time that counts.
func hasRuntime(p *estimate.Point) bool { return p != nil && p.Feasible && p.HasPhysical }

// wins reports whether a point is feasible and quicker than the best classical method.
func wins(p *estimate.Point) bool { return hasRuntime(p) && p.Speedup > 1 }

// usesIdealQRAM reports whether a point uses the ideal qRAM, a memory that does not exist.
func usesIdealQRAM(p *estimate.Point) bool { return p.Memory == models.Ideal }

// winsBySpilling reports whether the design wins only because the classical computer is short of memory.
func (d Design) winsBySpilling() bool {
	return wins(d.Point) && d.UnspilledSpeedup > 0 && d.UnspilledSpeedup <= 1
}

// toldReturnCaveat describes a design that is given part of the answer.
const toldReturnCaveat = "told the return of the best portfolio, which is part of the answer"

// idealMark flags a point that uses the ideal qRAM in a table, and idealCaveat explains it.
const (
	idealMark   = "ideal memory"
	idealCaveat = "rests on an ideal quantum memory, which does not exist"
)

// costInWords is the design's time and qubits.
func (d Design) costInWords() string {
	return fmt.Sprintf("%s on %s physical qubits", d.Style.Duration(d.Point.RuntimeS), d.Style.Number(d.Point.PhysicalQubits))
}

// choicesInWords lists what the design is made of.
func (d Design) choicesInWords() string {
	p := d.Point
	labelled := func(value, noun string) string { return human.When(value != "", value+" "+noun) }
	variant := human.Join(", ", labelled(string(p.Encoding), "encoding"), labelled(string(p.Solver), "solver"))
	return human.Join(", ", routeOf(p).name+human.When(variant != "", " ("+variant+")"), labelled(string(p.Memory), "memory"),
		labelled(string(p.Estimator), "estimator"), labelled(p.Factory, "factories"), labelled(p.Schedule, "schedule")) +
		human.When(d.ToldReturn, "; it is "+toldReturnCaveat)
}

// routeAndMemory names a point's route and memory.
func routeAndMemory(p *estimate.Point) string {
	return human.Join(", ", string(p.Route), string(p.Memory))
}

// timeFactor says how many times the longer of two times is the shorter, or nothing if that would read as 1.
func timeFactor(time, other float64, style human.Style) string {
	ratio := max(time/other, other/time)
	if !human.Finite(ratio) {
		return "immeasurably many times"
	}
	factor := style.Ratio(ratio)
	return human.When(factor != "1", factor+" times")
}

// compareTimes compares one time with another in words, as in "3 times as long as".
func compareTimes(time, other float64, style human.Style) string {
	switch factor := timeFactor(time, other, style); {
	case factor == "":
		return "about as long as"
	case time < other:
		return factor + " as fast as"
	default:
		return factor + " as long as"
	}
}

// deadlineSettings gives all the settings that turn the study into the design that meets its deadline, if one was found.
func (d Design) deadlineSettings() []estimate.Setting {
	if d.Deadline == nil || len(d.Deadline.Improvements) == 0 {
		return nil
	}
	kept := slices.DeleteFunc(slices.Clone(d.Settings), func(s estimate.Setting) bool {
		return slices.ContainsFunc(d.Deadline.Improvements, func(improved estimate.Setting) bool { return improved.Key == s.Key })
	})
	return append(kept, d.Deadline.Improvements...)
}

// SetFlags writes settings as the arguments of a command.
func SetFlags(settings []estimate.Setting) string { return assignments("--set ", settings) }

func assignments(prefix string, settings []estimate.Setting) string {
	words := make([]string, len(settings))
	for i, s := range settings {
		words[i] = prefix + s.Key + "=" + strings.Trim(s.Value, `"`)
	}
	return strings.Join(words, " ")
}

// markIfIdeal names a row of a table or chart, and marks it if it uses the ideal qRAM.
func markIfIdeal(name string, p *estimate.Point) string {
	return name + human.When(usesIdealQRAM(p), " ("+idealMark+")")
}

// settingsJSON writes each setting as --set takes it.
func settingsJSON(settings []estimate.Setting) array {
	return arrayOf(settings, func(s estimate.Setting) str { return str(s.Key + "=" + s.Value) })
}
