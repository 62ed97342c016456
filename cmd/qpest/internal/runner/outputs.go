package runner

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

// streamFormats are the formats that rows are encoded in, once each however many streams take them.
var streamFormats = [...]reports.Format{csvText: reports.CSV, reports.JSON, reports.Text}

const csvText = 0

// A batch is consecutive rows with their text. Its storage is reused.
type batch struct {
	study estimate.Study
	rows  []reports.Row
	text  [len(streamFormats)][]byte
	// streamed is the length of each text without the last row of all, which a stream writes at its end.
	streamed [len(streamFormats)]int
	// failure is the first error that is not bad input.
	failure error
}

func (b *batch) resize(rows int) { b.rows = slices.Grow(b.rows[:0], rows)[:rows] }

// outputs is everything that one command writes. Set its metadata, then call start, then
// encode and emit each batch, and end with commit and printSummary. No file changes before commit.
type outputs struct {
	*Destination
	metadata metadata
	// source is set if a point is to be shown in full. Start then makes the document, and commit completes it.
	source   *preview
	document *reports.Document
	// counts names the last of the files, if that takes the point's logical counts.
	counts string
	// part is set for a shard. Its files, and any JSON, tell where scenarioFolder is.
	part           *partRecord
	scenarioFolder string
	// otherModels says that the rows were not made by these models.
	otherModels bool

	span             sweep.Span
	files            []*outfile.File
	encoders         [len(streamFormats)]*reports.Encoder
	streams          []*stream
	streamsToConsole bool
	tally            reports.Tally
	last             *reports.Row
	replayed         batch
	// warnings are those of the metadata and of the rows, once commit has counted them.
	warnings []string
}

// start prepares the streams for a span of points. The swept values size the columns of text.
func (o *outputs) start(span sweep.Span, swept [][]scenarios.Value, journalled bool) (err error) {
	o.span = span
	if o.source != nil {
		o.document = new(reports.Document)
	}
	wanted := map[reports.Format]bool{reports.CSV: journalled}
	add := func(format reports.Format, w io.Writer, folder string) {
		wanted[format] = true
		o.streams = append(o.streams, &stream{format: format, to: w, folder: folder})
	}
	for i, path := range o.Files {
		if t := typeOf(path); t.stream != "" {
			add(t.stream, o.files[i], filepath.Dir(path))
		}
	}
	if format := o.consoleStream(o.metadata.Points, o.part == nil); format != "" {
		add(format, o.Console.Out, ".")
		o.streamsToConsole = true
	}
	for i, format := range streamFormats {
		if !wanted[format] {
			continue
		}
		o.encoders[i], err = reports.NewEncoder(format, o.metadata.SweptKeys, o.metadata.Provenance)
		if err != nil {
			return err
		}
		for _, values := range swept {
			o.encoders[i].Fit(values)
		}
	}
	for _, s := range o.streams {
		s.slot = slices.Index(streamFormats[:], s.format)
		s.begin(o.encoders[s.slot], o.part != nil)
	}
	return nil
}

func (o *outputs) fractionDone(done int) float64 {
	return float64(done-o.span.First) / float64(o.span.Len())
}

// encode writes a batch's rows as text. It may run on many goroutines.
func (o *outputs) encode(span sweep.Span, b *batch) {
	for slot, encoder := range o.encoders {
		if encoder == nil {
			continue
		}
		text := b.text[slot][:0]
		for i := range b.rows {
			if span.First+i > o.span.First {
				text = append(text, encoder.Separator()...)
			}
			b.streamed[slot] = len(text)
			text = encoder.AppendRow(text, &b.rows[i])
		}
		if span.End < o.span.End {
			b.streamed[slot] = len(text)
		}
		b.text[slot] = text
	}
}

// emit takes the batches in order.
func (o *outputs) emit(span sweep.Span, b *batch) error {
	for _, s := range o.streams {
		if text := b.text[s.slot][:b.streamed[s.slot]]; len(text) > 0 {
			if err := s.write(text); err != nil {
				return err
			}
		}
	}
	if span.End == o.span.End {
		o.last = new(cloneRow(&b.rows[len(b.rows)-1]))
	}
	for i := range b.rows {
		o.tally.Add(&b.rows[i])
		if o.document != nil && len(o.document.Rows) < reports.MaxRows {
			o.document.Rows = append(o.document.Rows, cloneRow(&b.rows[i]))
		}
	}
	return nil
}

// cloneRow copies a row out of its batch.
func cloneRow(row *reports.Row) reports.Row {
	return reports.Row{Swept: slices.Clone(row.Swept), Point: row.Point}
}

// replay emits rows that a journal recorded.
func (o *outputs) replay(span sweep.Span, text []byte) error {
	rows, err := newRowReader(reports.CSV, io.MultiReader(bytes.NewReader(o.encoders[csvText].Header()), bytes.NewReader(text)))
	if err != nil {
		return err
	}
	return o.copyRows(span, rows)
}

// copyRows emits a span of rows that were written earlier.
func (o *outputs) copyRows(span sweep.Span, rows *rowReader) error {
	b := &o.replayed
	b.resize(span.Len())
	for i := range b.rows {
		if err := rows.next(&b.rows[i]); err != nil {
			return fmt.Errorf("cannot read point %d back: %w", span.First+i+1, err)
		}
	}
	o.encode(span, b)
	return o.emit(span, b)
}

// writeCounts writes the logical counts of a study of one point.
func (o *outputs) writeCounts(report *estimate.Report) error {
	if !report.Point.HasLogical {
		return fault.Input("there are no counts to write to %s: %s", o.counts, report.Point.Reason)
	}
	text, warnings := report.Counts.MicrosoftJSON()
	o.Console.Warn(warnings...)
	_, err := o.files[len(o.files)-1].Write(text)
	return err
}

// commit ends the streams, writes the documents, and puts every file in place.
func (o *outputs) commit(ctx context.Context) error {
	o.warnings = slices.Concat(o.metadata.Warnings, o.tally.Warnings(o.metadata.SweptKeys, o.metadata.covers))
	o.Console.Warn(o.warnings...)
	if o.document != nil {
		if err := o.completeDocument(ctx); err != nil {
			return err
		}
	}
	for _, s := range o.streams {
		if err := o.end(s); err != nil {
			return err
		}
	}
	for i, path := range o.Files {
		t := typeOf(path)
		if t.document == nil {
			continue
		}
		if o.metadata.Points > reports.MaxRows {
			o.Console.Warn(fmt.Sprintf("%s takes only the first %d of %d points; .csv and .json take all.", path, reports.MaxRows, o.metadata.Points))
		}
		if err := t.document(o.document, o.files[i]); err != nil {
			return err
		}
	}
	if err := outfile.Commit(ctx, o.files...); err != nil {
		return err
	}
	if len(o.files) > 0 {
		o.Console.IfInterrupted(FilesComplete)
	}
	return nil
}

// printSummary writes what standard output gets besides the rows. It comes
// after commit, so that the files are kept even if a reader closes the pipe early.
func (o *outputs) printSummary() (err error) {
	switch streamed := o.consoleStream(o.metadata.Points, o.part == nil); {
	case streamed == reports.Text:
		err = o.writeTally("\n")
	case streamed != "":
	case o.metadata.Points == 1 && o.document != nil:
		err = o.document.WriteText(o.Console.Out)
	default:
		err = o.writeTally("")
	}
	for _, path := range o.paths(o.counts) {
		o.Console.Note("wrote %s", path)
	}
	return err
}

func (o *outputs) writeTally(start string) error {
	if o.part != nil {
		start += fmt.Sprintf("Shard %s of a sweep of %d. ", o.part.Shard, o.metadata.Points)
	}
	if _, err := io.WriteString(o.Console.Out, start); err != nil {
		return err
	}
	return o.tally.WriteText(o.Console.Out, o.metadata.SweptKeys)
}

func (o *outputs) discard() { outfile.Discard(o.files...) }
