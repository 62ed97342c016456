package workbook

import (
	"math"
	"slices"

	"github.com/xuri/excelize/v2"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
)

// lineSeries is a series of a line chart: a curve or a grid line, or one point that carries a label.
type lineSeries struct {
	name, colour string
	// places has an entry for each size, which is empty where the series has no point.
	places []layout.Cell
	width  float64
	marker string
	// label is where the name stands, if it is shown.
	label excelize.ChartDataLabelPositionType
}

// Curves draws times against sizes that are evenly spaced by ratio. A native legend would list the grid lines,
// so labelled points in the top left corner, which rising curves leave free, take its place.
func (s *Sheet) Curves(title string, p *chart.Plot) {
	var sizes, times []float64
	for _, series := range p.Series {
		sizes, times = append(sizes, series.X...), append(times, series.Y...)
	}
	sizes = slices.Compact(slices.Sorted(slices.Values(sizes)))
	if len(sizes) == 0 {
		return
	}
	strokes := lineSeriesOf(p, sizes, chart.ScaleOf(times...))
	t := layout.Table{Head: []string{p.X.Label}}
	for _, size := range sizes {
		t.Add(layout.Text(decadeLabel(size)))
	}
	for _, line := range strokes {
		t.Head = append(t.Head, line.name)
		for i, place := range line.places {
			t.Rows[i] = append(t.Rows[i], place)
		}
	}

	data, lines, labels := s.book.addChartData(t), newLayer(excelize.Line, title), newLayer(excelize.Line, title)
	for i, line := range strokes {
		series, layer := seriesOf(data, 0, i+1), lines
		series.Fill, series.Marker = solid(line.colour), excelize.ChartMarker{Symbol: line.marker, Size: 7, Fill: solid(line.colour)}
		series.Line = excelize.LineOptions{Type: excelize.LineSolid, Width: line.width, Fill: solid(line.colour)}
		if line.label != excelize.ChartDataLabelsPositionUnset {
			series.DataLabel.Font, series.DataLabelPosition, layer = chartFont, line.label, labels
		}
		layer.Series = append(layer.Series, series)
	}
	labels.PlotArea.ShowSerName, labels.YAxis.Secondary = true, true // each group of lines needs axes of its own
	for _, layer := range []*excelize.Chart{lines, labels} {
		layer.YAxis.None, layer.YAxis.Maximum, layer.XAxis.TickLabelSkip = true, new(1.0), 1
	}
	lines.XAxis.Title.Paragraph = []excelize.RichTextRun{titleRun(p.X.Label, "1F3A5F", 9)}
	s.placeBelow(nativeChart{[]*excelize.Chart{lines, labels}, 22})
}

func lineSeriesOf(p *chart.Plot, sizes []float64, scale chart.TimeScale) []lineSeries {
	const grey = "D9DEE4"
	single := func(at int, place layout.Cell) []layout.Cell {
		places := make([]layout.Cell, len(sizes))
		places[min(at, len(sizes)-1)] = place
		return places
	}
	var strokes []lineSeries
	for _, tick := range scale.Ticks(6) {
		place := positionOf(scale, tick.Seconds)
		strokes = append(strokes,
			lineSeries{name: tick.Label, colour: grey, places: slices.Repeat([]layout.Cell{place}, len(sizes)), width: 0.5, marker: "none"},
			lineSeries{tick.Label, grey, single(1, place), 0.5, "none", excelize.ChartDataLabelsPositionAbove})
	}
	for i, series := range p.Series {
		places := make([]layout.Cell, len(sizes))
		for j, size := range series.X {
			places[slices.Index(sizes, size)] = positionOf(scale, series.Y[j])
		}
		key := single(len(sizes)/5, layout.Precise.Of(0.95-0.08*float64(i)))
		strokes = append(strokes,
			lineSeries{name: series.Name, colour: series.Hex(), places: places, width: 2, marker: "none"},
			lineSeries{series.Name, series.Hex(), key, 2, "square", excelize.ChartDataLabelsPositionRight})
	}
	return strokes
}

// decadeLabel names the powers of ten, briefly, and leaves the sizes between them blank.
func decadeLabel(size float64) string {
	power := math.Round(math.Log10(size))
	if size != math.Pow(10, power) {
		return " "
	}
	return human.PowerOfTen(int(power))
}
