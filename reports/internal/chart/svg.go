package chart

import (
	"bytes"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"example.com/qpest.git/internal/human"
)

// Sizes are in points.
const (
	plotWidth  vg.Length = 520
	plotHeight vg.Length = 230
	border     vg.Length = 6
)

var (
	textColour = color.Gray{Y: 0x30}
	gridLine   = draw.LineStyle{Color: color.Gray{Y: 0xE2}, Width: 0.5}
)

func setFont(style *text.Style, size vg.Length) {
	style.Font, style.Color = font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, textColour
}

func newPlot() *plot.Plot {
	p := plot.New()
	setFont(&p.Legend.TextStyle, 9)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		setFont(&axis.Label.TextStyle, 9)
		setFont(&axis.Tick.Label, 8.5)
		axis.Label.Padding, axis.Padding, axis.Tick.Length = 5, 0, 3
		axis.Color, axis.Tick.Color = color.Gray{Y: 0x90}, color.Gray{Y: 0x90}
	}
	return p
}

func render(p *plot.Plot, key *legend, height vg.Length) ([]byte, error) {
	keyHeight := key.arrange(p.Legend.TextStyle)
	canvas := vgsvg.New(plotWidth, height+keyHeight)
	whole := draw.New(canvas)
	whole.FillPolygon(color.White, []vg.Point{whole.Min, {X: whole.Max.X}, whole.Max, {Y: whole.Max.Y}})
	p.Draw(draw.Crop(whole, border, -border, border+keyHeight, -border))
	key.draw(whole, p.Legend.TextStyle, keyHeight)

	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return nil, err
	}
	svg := file.Bytes()
	svg = svg[bytes.Index(svg, []byte("<svg")):] // an XML declaration cannot stand inside HTML
	// These fonts have the metrics that the labels were placed with.
	return bytes.ReplaceAll(svg, []byte(`style="font-family:Liberation Sans`), []byte(`style="font-family:Arial,Helvetica,Liberation Sans,sans-serif`)), nil
}

// legend is laid out below the plot. gonum's own sits inside it, where it can hide the data.
type legend struct{ entries []entry }

type entry struct {
	name       string
	thumbnails []plot.Thumbnailer
	left       vg.Length
	line       int
}

const (
	thumbnailWidth vg.Length = 20
	lineHeight     vg.Length = 14
)

func (l *legend) add(name string, thumbnails ...plot.Thumbnailer) {
	if name != "" {
		l.entries = append(l.entries, entry{name: human.Shorten(human.Clean(name), longestLabel), thumbnails: thumbnails})
	}
}

// arrange places the entries in centred lines, and returns their height.
func (l *legend) arrange(style text.Style) vg.Length {
	var widths []vg.Length
	for i := range l.entries {
		e := &l.entries[i]
		width := thumbnailWidth + style.Width(e.name) + lineHeight + border
		if len(widths) == 0 || widths[len(widths)-1]+width > plotWidth-2*border {
			widths = append(widths, 0)
		}
		e.line = len(widths) - 1
		e.left = widths[e.line]
		widths[e.line] += width
	}
	for i := range l.entries {
		l.entries[i].left += (plotWidth + lineHeight - widths[l.entries[i].line]) / 2
	}
	return lineHeight * vg.Length(len(widths))
}

func (l *legend) draw(c draw.Canvas, style text.Style, height vg.Length) {
	style.XAlign, style.YAlign = text.XLeft, text.YCenter
	for _, e := range l.entries {
		bottom := height - lineHeight*vg.Length(e.line+1) + border/2
		box := draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{
			Min: vg.Point{X: e.left, Y: bottom}, Max: vg.Point{X: e.left + thumbnailWidth, Y: bottom + lineHeight},
		}}
		for _, thumbnail := range e.thumbnails {
			thumbnail.Thumbnail(&box)
		}
		c.FillText(style, vg.Point{X: box.Max.X + 4, Y: bottom + lineHeight/2 + 1}, e.name)
	}
}
