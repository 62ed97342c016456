// Package chart draws the plots of a report as SVG, with gonum/plot, and lays out its charts of times.
//
// Points that an axis cannot show, such as zero on a logarithmic one, are left
// out, and a chart with no point left has no SVG.
package chart

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/qpest.git/internal/human"
)

// Figure is a plot with its heading and caption.
type Figure struct {
	Title, Caption string
	// SVG draws the plot, or returns nil if there is nothing to show.
	SVG func() ([]byte, error)
}

// Style is the way in which a series is drawn.
type Style int

// The styles.
const (
	Line Style = iota
	Dashed
	// Joined is a line with a dot on each point.
	Joined
	// Steps holds each value until the next point.
	Steps
	Dots
	// Marked draws a ring around a point of special interest.
	Marked
)

// Series is a named set of points.
type Series struct {
	Name  string
	Style Style
	// Colour is an index into the palette, unless it is Grey.
	Colour int
	X, Y   []float64
}

// Add appends a point.
func (s *Series) Add(x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }

// Grey is the colour of lines of reference.
const Grey = -1

// palette is Okabe and Ito's, whose colours stay distinct to colour-blind readers.
var palette = []color.RGBA{
	{0x00, 0x72, 0xB2, 0xFF}, {0xD5, 0x5E, 0x00, 0xFF}, {0x00, 0x9E, 0x73, 0xFF}, {0xCC, 0x79, 0xA7, 0xFF},
	{0xE6, 0x9F, 0x00, 0xFF}, {0x56, 0xB4, 0xE9, 0xFF}, {0x00, 0x00, 0x00, 0xFF},
}

// Colours is the number of series that can be told apart.
const Colours = 7

func (s *Series) colour() color.Color {
	if s.Colour == Grey {
		return color.Gray{Y: 0x70}
	}
	return palette[s.Colour%len(palette)]
}

// Hex is the series' colour as RRGGBB.
func (s *Series) Hex() string {
	c := color.RGBAModel.Convert(s.colour()).(color.RGBA)
	return fmt.Sprintf("%02X%02X%02X", c.R, c.G, c.B)
}

// Plot is a chart of series against two axes.
type Plot struct {
	X, Y   Axis
	Series []Series
}

// SVG draws the plot, or returns nil if it has no point to show.
func (c *Plot) SVG() ([]byte, error) {
	p := newPlot()
	grid := plotter.NewGrid()
	grid.Vertical, grid.Horizontal = gridLine, gridLine
	p.Add(grid)
	var key legend
	for i := range c.Series {
		series := &c.Series[i]
		points := c.positions(series)
		if len(points) == 0 {
			continue
		}
		plotters, thumbnails := series.plotters(points)
		p.Add(plotters...)
		key.add(series.Name, thumbnails...)
	}
	if math.IsInf(p.X.Min, 0) {
		return nil, nil
	}
	c.X.apply(&p.X)
	c.Y.apply(&p.Y)
	return render(p, &key, plotHeight)
}

func (c *Plot) positions(series *Series) plotter.XYs {
	var points plotter.XYs
	for i := range series.X {
		if x, y := c.X.position(series.X[i]), c.Y.position(series.Y[i]); human.Finite(x) && human.Finite(y) {
			points = append(points, plotter.XY{X: x, Y: y})
		}
	}
	return points
}

// mostDots is the number of points beyond which dots would hide their line.
const mostDots = 60

func (s *Series) plotters(points plotter.XYs) ([]plot.Plotter, []plot.Thumbnailer) {
	line := &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: s.colour(), Width: 1.5}}
	dots := &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: s.colour(), Radius: 2.2, Shape: draw.CircleGlyph{}}}
	switch s.Style {
	case Dashed:
		line.Dashes, line.Width = []vg.Length{4, 3}, 1.1
	case Steps:
		line.StepStyle = plotter.PostStep
	case Dots:
		dots.Radius = 2.8
	case Marked:
		dots.Radius, dots.Shape = 5, ring{}
	}
	switch {
	case s.Style == Dots, s.Style == Marked, len(points) == 1:
		return []plot.Plotter{dots}, []plot.Thumbnailer{dots}
	case s.Style == Joined && len(points) <= mostDots:
		return []plot.Plotter{line, dots}, []plot.Thumbnailer{line, dots}
	}
	return []plot.Plotter{line}, []plot.Thumbnailer{line}
}

// ring is a bolder draw.RingGlyph.
type ring struct{}

func (ring) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 1.4})
	var path vg.Path
	path.Move(vg.Point{X: at.X + style.Radius, Y: at.Y})
	path.Arc(at, style.Radius, 0, 2*math.Pi)
	path.Close()
	c.Stroke(path)
}
