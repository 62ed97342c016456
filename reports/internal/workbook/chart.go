package workbook

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
)

// A nativeChart is one that the spreadsheet draws from cells.
//
// A spreadsheet cannot label an axis from microseconds to years. So charts of times plot places
// on a hidden axis from 0 to 1, and say the times in their labels.
type nativeChart struct {
	layers []*excelize.Chart
	// rows is the height.
	rows int
}

var chartFont = excelize.Font{Family: "Arial", Size: 9, Color: "303030"}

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
		XAxis: excelize.ChartAxis{Font: chartFont},
		YAxis: excelize.ChartAxis{Font: chartFont, Minimum: new(0.0)},
	}
}

func seriesOf(data Range, labels, values int) excelize.ChartSeries {
	return excelize.ChartSeries{Name: data.cell(values, -1), Categories: data.Column(labels), Values: data.Column(values)}
}

// Shares draws a column of a table as horizontal bars, which follow its cells.
func (s *Sheet) Shares(title string, data Range, labels, values int) {
	if data.rows == 0 {
		return
	}
	bars, series := newLayer(excelize.Bar, title), seriesOf(data, labels, values)
	series.Fill = solid(chart.Quantum.Hex())
	bars.Series = append(bars.Series, series)
	bars.XAxis.ReverseOrder, bars.YAxis.MajorGridLines, bars.YAxis.NumFmt.CustomNumFmt = true, true, "0%"
	bars.PlotArea = excelize.ChartPlotArea{ShowVal: true, NumFmt: excelize.ChartNumFmt{CustomNumFmt: "0.0%"}}
	s.placeBelow(nativeChart{[]*excelize.Chart{bars}, 5 + data.rows})
}

func (b *Book) addChartData(t layout.Table) Range {
	if b.chartData == nil {
		b.chartData = b.Hidden("Chart data", slices.Repeat([]float64{40}, mostPlottedColumns)...)
	}
	return b.chartData.addRows(&t)
}

// mostPlottedColumns holds the sizes, and two series for each curve and tick.
const mostPlottedColumns = 40

func positionOf(scale chart.TimeScale, seconds float64) layout.Cell {
	if share := scale.Share(seconds); share > 0 {
		return layout.Precise.Of(share)
	}
	return layout.Cell{}
}

// Times adds a chart of times, if it has rows.
func (s *Sheet) Times(c chart.Times) {
	if len(c.Rows) > 0 {
		s.placeBelow(s.book.timesChart(c))
	}
}

// TimesBeside puts a chart of times to the right of a finished sheet, if it has rows.
func (s *Sheet) TimesBeside(c chart.Times) {
	if len(c.Rows) > 0 {
		s.placeBeside(s.book.timesChart(c))
	}
}

// timesChart has a bar for each row and each line.
func (b *Book) timesChart(c chart.Times) nativeChart {
	// The bars are stacked: an invisible one up to the start of a range, and then one series for each colour.
	const startColumn, firstSideColumn = 1, 2
	t, scale := layout.Table{Head: []string{c.Title, "Start", "Quantum", "Other quantum", "Classical", "Limit"}}, c.Scale()
	for i, timed := range slices.Concat(c.Rows, c.Lines) {
		row, length := make([]layout.Cell, len(t.Head)), positionOf(scale, timed.Seconds)
		row[0].Text = timed.Label
		if timed.Text != "" {
			row[0].Text += ": " + timed.Text
		}
		if i >= len(c.Rows) {
			timed.Seconds, timed.Low, timed.High = 0, timed.Seconds, timed.Seconds // a line is a range without width
		}
		if timed.Seconds == 0 && timed.Low > 0 {
			const thinnest = 0.01
			row[startColumn], length = positionOf(scale, timed.Low), layout.Precise.Of(max(scale.Share(timed.High)-scale.Share(timed.Low), thinnest))
		}
		row[firstSideColumn+int(timed.Side)] = length
		t.Add(row...)
	}
	data, bars := b.addChartData(t), newLayer(excelize.BarStacked, c.Title)
	for column := startColumn; column < len(t.Head); column++ {
		series := seriesOf(data, 0, column)
		series.Fill.Type = "pattern"
		if column >= firstSideColumn {
			series.Fill = solid(chart.Side(column - firstSideColumn).Hex())
		}
		bars.Series = append(bars.Series, series)
	}
	bars.XAxis.ReverseOrder, bars.YAxis.None, bars.YAxis.Maximum = true, true, new(1.0)
	bars.Title.Paragraph = append(bars.Title.Paragraph, titleRun(" (logarithmic scale)", "5A6470", 9))
	return nativeChart{[]*excelize.Chart{bars}, 6 + 2*data.rows}
}
