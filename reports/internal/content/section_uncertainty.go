package content

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
)

func writeUncertainty(d *Document, w writer) {
	for _, design := range d.designs() {
		w.Table(design.percentileTable().InWords())
		w.Times(tornadoChart(design))
		w.Table(design.swingTable().InWords())
	}
}

// The places of the 5th, 50th and 95th percentiles.
const lowEnd, median, highEnd = 0, 1, 2

// timeRange is the range of the design's time over 9 draws in 10, or zeros if it has none.
func (d Design) timeRange() (low, high float64) {
	if d.Range == nil {
		return 0, 0
	}
	return d.Range.RuntimeS[lowEnd], d.Range.RuntimeS[highEnd]
}

// fromTo writes a range, or its one figure if both ends read the same.
func fromTo(low, high string) string {
	if low == high {
		return low
	}
	return low + " to " + high
}

// rangesInWords gives the ranges of the design's time and qubits in words, or nothing if it has none.
func (d Design) rangesInWords(style human.Style) (times, qubits string) {
	low, high := d.timeRange()
	if low == 0 {
		return "", ""
	}
	q := &d.Range.PhysicalQubits
	return fromTo(style.Duration(low), style.Duration(high)), fromTo(style.Number(q[lowEnd]), style.Number(q[highEnd]))
}

// drawOutcomes says in how many draws of the uncertain inputs the design wins, and meets a deadline if there is one.
func (d Design) drawOutcomes(deadline bool) string {
	r := d.Range
	if r == nil {
		return ""
	}
	return fmt.Sprintf("Of %s draws of the uncertain inputs, it wins in %s%s%s.", human.Whole(r.Draws), shareOfDraws(r.WinShare),
		human.When(deadline, " and meets the deadline in "+shareOfDraws(r.DeadlineShare)),
		human.When(r.Feasible < r.Draws, "; it is not feasible in "+shareOfDraws(1-float64(r.Feasible)/float64(r.Draws))))
}

// shareOfDraws never rounds a share to none or to all.
func shareOfDraws(share float64) string {
	switch percent := math.Round(100 * share); {
	case share <= 0:
		return "none"
	case share >= 1:
		return "all"
	case percent < 1:
		return "under 1%"
	case percent > 99:
		return "over 99%"
	default:
		return human.Number(percent) + "%"
	}
}

func (v View) rangeFinding(d Design) string {
	times, qubits := d.rangesInWords(d.Style)
	return human.Join(" ", human.When(times != "", fmt.Sprintf("%s, on %s qubits (5th to 95th percentile).", times, qubits)), d.drawOutcomes(v.Study.DeadlineS > 0))
}

// percentileTable lists the spread of the design's figures over the draws.
func (d Design) percentileTable() layout.Table {
	t := layout.Table{Title: "Range of the " + d.Name, Head: []string{"Figure", "5th percentile", "Median", "95th percentile"}}
	r := d.Range
	if r == nil || r.Feasible == 0 {
		return t
	}
	add := func(label string, kind layout.Kind, p estimate.Percentiles) {
		t.Add(layout.Text(label), kind.Of(p[lowEnd]).Rounded(d.Style), kind.Of(p[median]).Rounded(d.Style), kind.Of(p[highEnd]).Rounded(d.Style))
	}
	add("Quantum time", layout.Seconds, r.RuntimeS)
	add("Physical qubits", layout.Figure, r.PhysicalQubits)
	add("Speedup", layout.Figure, r.Speedup)
	t.Note = human.Join(" ", d.drawOutcomes(d.Deadline != nil), fmt.Sprintf("The percentiles are of the feasible draws, and the seed is %d.", r.Seed))
	return t
}

// swingTable lists what each uncertain input does on its own.
func (d Design) swingTable() layout.Table {
	t := layout.Table{Title: "One uncertain input at a time, for the " + d.Name, Head: []string{"Input", "From", "To", "Time at the first", "Time at the second"}}
	if d.Range == nil {
		return t
	}
	time := func(seconds float64) layout.Cell {
		if seconds == 0 {
			return layout.Text("infeasible")
		}
		return layout.Seconds.Of(seconds).Rounded(d.Style)
	}
	for _, s := range d.Range.Swings {
		t.Add(layout.Name(s.Key), layout.Number(s.From), layout.Number(s.To), time(s.FromS), time(s.ToS))
	}
	return t
}

// tornadoChart charts how far each uncertain input moves a design's time, widest first.
func tornadoChart(d Design) chart.Times {
	c := chart.Times{
		Title:   "Tornado: what moves the time of the " + d.Name,
		Caption: "Each bar takes one input from end to end of its range, with the others as studied. " + logCaption,
	}
	if d.Range == nil {
		return c
	}
	style, centre := d.Style, d.Range.CentreS
	for _, s := range d.Range.Swings {
		bar := chart.LabelledTime{Label: human.Capital(s.Label), Low: min(s.FromS, s.ToS), High: max(s.FromS, s.ToS)}
		switch {
		case bar.High == 0:
			bar.Text = "not feasible at either end"
		case bar.Low == 0:
			bar.Text, bar.Side = style.Duration(bar.High)+" to not feasible", chart.OtherQuantum
			bar.Low, bar.High = min(bar.High, cmp.Or(centre, bar.High)), max(bar.High, centre)
		default:
			bar.Text = fromTo(style.Duration(bar.Low), style.Duration(bar.High))
		}
		c.Rows = append(c.Rows, bar)
	}
	if centre > 0 {
		c.Lines = []chart.LabelledTime{{Label: "As studied: " + style.Duration(centre), Side: chart.Limit, Seconds: centre}}
	}
	return c
}

func rangeJSON(r *estimate.Range) object {
	if r == nil {
		return nil
	}
	percentiles := func(p estimate.Percentiles) array {
		if r.Feasible == 0 {
			return nil
		}
		return numbers(p[:])
	}
	swing := func(s estimate.Swing) object {
		return object{
			{"key", str(s.Key)}, {"from", number(s.From)}, {"to", number(s.To)}, {"from_s", positive(s.FromS)}, {"to_s", positive(s.ToS)},
			{"from_qubits", positive(s.FromQubits)}, {"to_qubits", positive(s.ToQubits)},
		}
	}
	return object{
		{"runtime_s", percentiles(r.RuntimeS)}, {"physical_qubits", percentiles(r.PhysicalQubits)}, {"speedup", percentiles(r.Speedup)},
		{"draws", number(r.Draws)}, {"feasible_draws", number(r.Feasible)}, {"win_share", number(r.WinShare)},
		{"deadline_share", number(r.DeadlineShare)}, {"seed", flat.Field{Kind: flat.Digits, Text: strconv.FormatUint(r.Seed, 10)}},
		{"centre_s", positive(r.CentreS)}, {"tornado", arrayOf(r.Swings, swing)},
	}
}
