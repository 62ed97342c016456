package workbook

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
)

// Chart is a native chart. The zero value is empty.
//
// A spreadsheet cannot label an axis from microseconds to years. So charts of times plot places
// on a hidden axis from 0 to 1, and say the times in their labels.
type Chart struct {
	layers []*excelize.Chart
	// rows is the height.
	rows int
}

// Empty reports whether the chart has nothing to show.
func (c Chart) Empty() bool { return c.rows == 0 }

var lettering = excelize.Font{Family: "Arial", Size: 9, Color: "303030"}

func solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

func titleRun(text, colour string, size float64) excelize.RichTextRun {
	return excelize.RichTextRun{Text: text, Font: &excelize.Font{Family: "Arial", Size: size, Color: colour, Bold: size > 9}}
}

func newLayer(kind excelize.ChartType, title string) *excelize.Chart {
	return &excelize.Chart{
		Type:       kind,
		Title:      excelize.ChartTitle{Paragraph: []excelize.RichTextRun{titleRun(title, "1F3A5F", 11)}},
		Format:     excelize.GraphicOptions{AltText: title, PrintObject: new(true), Positioning: "oneCell"},
		Legend:     excelize.ChartLegend{Position: "none"},
		VaryColors: new(false), GapWidth: new(uint(50)), ShowBlanksAs: "gap",
		XAxis: excelize.ChartAxis{Font: lettering},
		YAxis: excelize.ChartAxis{Font: lettering, Minimum: new(0.0)},
	}
}

func seriesOf(data Range, labels, values int) excelize.ChartSeries {
	return excelize.ChartSeries{Name: data.Cell(values, -1), Categories: data.Column(labels), Values: data.Column(values)}
}

// Shares draws a column of a table as horizontal bars, which follow its cells.
func Shares(title string, data Range, labels, values int) Chart {
	if data.rows == 0 {
		return Chart{}
	}
	bars, series := newLayer(excelize.Bar, title), seriesOf(data, labels, values)
	series.Fill = solid(chart.Quantum.Hex())
	bars.Series = append(bars.Series, series)
	bars.XAxis.ReverseOrder, bars.YAxis.MajorGridLines, bars.YAxis.NumFmt.CustomNumFmt = true, true, "0%"
	bars.PlotArea = excelize.ChartPlotArea{ShowVal: true, NumFmt: excelize.ChartNumFmt{CustomNumFmt: "0.0%"}}
	return Chart{[]*excelize.Chart{bars}, 5 + data.rows}
}

func (b *Book) plotted(t layout.Table) Range {
	if b.chartData == nil {
		b.chartData = b.Hidden("Chart data", slices.Repeat([]float64{40}, mostPlottedColumns)...)
	}
	return b.chartData.rows(&t)
}

// mostPlottedColumns holds the sizes, and two series for each curve and tick.
const mostPlottedColumns = 40

func placeOf(scale chart.TimeScale, seconds float64) layout.Cell {
	if share := scale.Share(seconds); share > 0 {
		return layout.Precise.Of(share)
	}
	return layout.Cell{}
}

// Times draws a bar for each row and each line of a chart of times.
func (b *Book) Times(c chart.Times) Chart {
	if len(c.Rows) == 0 {
		return Chart{}
	}
	// The bars are stacked: an unseen one up to the start of a range, and then one series for each colour.
	const startColumn, firstSideColumn = 1, 2
	t, scale := layout.Table{Head: []string{c.Title, "Start", "Quantum", "Other quantum", "Classical", "Limit"}}, c.Scale()
	for i, timed := range slices.Concat(c.Rows, c.Lines) {
		row, length := make([]layout.Cell, len(t.Head)), placeOf(scale, timed.Seconds)
		if row[0].Text = timed.Label; timed.Text != "" {
			row[0].Text += ": " + timed.Text
		}
		if i >= len(c.Rows) {
			timed.Seconds, timed.Low, timed.High = 0, timed.Seconds, timed.Seconds // a line is a range without width
		}
		if timed.Seconds == 0 && timed.Low > 0 {
			const thinnest = 0.01
			row[startColumn], length = placeOf(scale, timed.Low), layout.Precise.Of(max(scale.Share(timed.High)-scale.Share(timed.Low), thinnest))
		}
		row[firstSideColumn+int(timed.Side)] = length
		t.Add(row...)
	}
	data, bars := b.plotted(t), newLayer(excelize.BarStacked, c.Title)
	for column := startColumn; column < len(t.Head); column++ {
		series := seriesOf(data, 0, column)
		if series.Fill.Type = "pattern"; column >= firstSideColumn {
			series.Fill = solid(chart.Side(column - firstSideColumn).Hex())
		}
		bars.Series = append(bars.Series, series)
	}
	bars.XAxis.ReverseOrder, bars.YAxis.None, bars.YAxis.Maximum = true, true, new(1.0)
	bars.Title.Paragraph = append(bars.Title.Paragraph, titleRun(" (logarithmic scale)", "5A6470", 9))
	return Chart{[]*excelize.Chart{bars}, 6 + 2*data.rows}
}

// Curves draws times against evenly spaced sizes. Series of one point carry the labels of the curves and of the ticks.
func (b *Book) Curves(title string, p *chart.Plot) Chart {
	var sizes, times []float64
	for _, series := range p.Series {
		sizes, times = append(sizes, series.X...), append(times, series.Y...)
	}
	if sizes = slices.Compact(slices.Sorted(slices.Values(sizes))); len(sizes) == 0 {
		return Chart{}
	}
	scale := chart.ScaleOf(times...)
	t := layout.Table{Head: []string{p.X.Label}}
	for _, size := range sizes {
		t.Add(layout.Text(human.Words(size)))
	}
	addColumn := func(name string, at, seconds []float64) {
		t.Head = append(t.Head, name)
		for row, size := range sizes {
			var cell layout.Cell
			if i := slices.Index(at, size); i >= 0 {
				cell = placeOf(scale, seconds[i])
			}
			t.Rows[row] = append(t.Rows[row], cell)
		}
	}
	curves := slices.DeleteFunc(slices.Clone(p.Series), func(series chart.Series) bool { return len(series.X) == 0 })
	for i, series := range curves {
		at := len(series.X) * (i + 1) / (len(curves) + 1) // apart, in case two curves coincide
		addColumn(series.Name, series.X, series.Y)
		addColumn(series.Name, series.X[at:at+1], series.Y[at:])
	}
	ticks := scale.Ticks(6)
	for _, tick := range ticks {
		level := slices.Repeat([]float64{tick.Seconds}, len(sizes))
		addColumn(tick.Label, sizes, level)
		addColumn(tick.Label, sizes[min(1, len(sizes)-1):][:1], level)
	}

	data, lines, labels := b.plotted(t), newLayer(excelize.Line, title), newLayer(excelize.Line, title)
	line := func(column int, colour string, width float64) excelize.ChartSeries {
		series := seriesOf(data, 0, column)
		series.Line, series.Marker.Symbol = excelize.LineOptions{Type: excelize.LineSolid, Width: width, Fill: solid(colour)}, "none"
		series.Fill, series.DataLabel.Font, series.DataLabelPosition = solid(colour), lettering, excelize.ChartDataLabelsPositionAbove
		series.DataLabel.Font.Color = colour
		return series
	}
	for i := range ticks {
		column := 1 + 2*(len(curves)+i)
		lines.Series, labels.Series = append(lines.Series, line(column, "D9DEE4", 0.5)), append(labels.Series, line(column+1, "5A6470", 0.5))
	}
	for i, series := range curves {
		label := line(2+2*i, series.Hex(), 2)
		label.DataLabel.Font.Bold = true
		lines.Series, labels.Series = append(lines.Series, line(1+2*i, series.Hex(), 2)), append(labels.Series, label)
	}
	labels.PlotArea.ShowSerName = true
	for _, layer := range []*excelize.Chart{lines, labels} {
		layer.YAxis.None, layer.YAxis.Maximum, layer.XAxis.TickLabelSkip = true, new(1.0), 3
		layer.XAxis.Title.Paragraph = []excelize.RichTextRun{titleRun(p.X.Label, "1F3A5F", 9)}
	}
	return Chart{[]*excelize.Chart{lines, labels}, 20}
}
