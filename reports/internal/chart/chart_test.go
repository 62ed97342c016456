package chart

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot"
)

func TestAwkwardValuesAreDrawnOrLeftOut(t *testing.T) {
	for _, scale := range []Scale{Linear, Percent, Log, Time} {
		for _, values := range [][]float64{{5}, {5, 5}, {0, 1}, {1, 1 + 1e-15}, {-1, math.NaN(), math.Inf(1), 2}, {1e-300, 1e300}} {
			p := Plot{X: Axis{Scale: scale}, Y: Axis{Scale: scale}, Series: []Series{{Name: "a", Style: Joined, X: values, Y: values}}}
			if svg, err := p.SVG(); err != nil || !bytes.HasPrefix(svg, []byte("<svg")) || bytes.Contains(svg, []byte("NaN")) {
				t.Errorf("scale %d, %v: got %.40s (%v)", scale, values, svg, err)
			}
		}
	}
	empty := Plot{Y: Axis{Scale: Log}, Series: []Series{{X: []float64{1}, Y: []float64{0}}}}
	if svg, err := empty.SVG(); svg != nil || err != nil {
		t.Errorf("a plot without points gave %d bytes (%v)", len(svg), err)
	}
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		scale     Scale
		low, high float64
		want      []string
	}{
		{Percent, 0, 0.61, []string{"0%", "10%", "20%", "30%", "40%", "50%", "60%"}},
		{Log, -0.1, 1.1, []string{"1", "2", "5", "10"}},
		{Log, -11, 11, []string{"1e-10", "1e-5", "1", "1e5", "1e10"}},
		{Time, -6.5, -2.5, []string{"1 µs", "10 µs", "100 µs", "1 ms"}},
		{Time, 2.7, 3.9, []string{"10 minutes", "20 minutes", "50 minutes", "100 minutes"}},
		{Time, 2.5, 6.5, []string{"10 minutes", "1 hour", "1 day", "10 days"}},
		{Time, -4, 50, []string{"1 s", "1 year", "10 billion years", "1e20 years", "1e30 years", "1e40 years"}},
	} {
		ticks := (&Axis{Scale: c.scale}).ticks(c.low, c.high)
		slices.SortFunc(ticks, func(a, b plot.Tick) int { return int(math.Copysign(1, a.Value-b.Value)) })
		var got []string
		for _, tick := range ticks {
			got = append(got, tick.Label)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("from %v to %v: got %q, want %q", c.low, c.high, got, c.want)
		}
	}
}

func TestTimesPlacesBarsOnALogarithmicScale(t *testing.T) {
	times := Times{
		Rows:  []LabelledTime{{Label: "a", Seconds: 1}, {Label: "b", Seconds: 100, Low: 10, High: 1e4}, {Label: "none"}, {Label: "lost", Seconds: math.NaN()}},
		Lines: []LabelledTime{{Label: "deadline", Seconds: 1000}},
	}
	scale := times.Scale()
	one, hundred := scale.Share(1), scale.Share(100)
	if one <= 0 || scale.Share(1e4) > 1 || math.Abs(scale.Share(10)-(one+hundred)/2) > 1e-12 {
		t.Errorf("1, 10, 100 and 10,000 s lie at %v, %v, %v and %v", one, scale.Share(10), hundred, scale.Share(1e4))
	}
	if got := scale.Share(0) + scale.Share(math.NaN()); got != 0 {
		t.Errorf("a missing time has a bar of %v", got)
	}
	if ticks := scale.Ticks(4); len(ticks) < 2 || ticks[0].Label != "1 second" || ticks[0].Seconds != 1 {
		t.Errorf("ticks = %v, want several from 1 second", ticks)
	}
}
