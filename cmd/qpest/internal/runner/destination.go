package runner

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports"
)

// A fileType is either a stream of rows, or a document that is written at the end.
type fileType struct {
	stream   reports.Format
	document func(*reports.Document, io.Writer) error
}

var fileTypes = map[string]fileType{
	".csv":  {stream: reports.CSV},
	".json": {stream: reports.JSON},
	".xlsx": {document: (*reports.Document).WriteXLSX},
	".html": {document: (*reports.Document).WriteHTML},
	".htm":  {document: (*reports.Document).WriteHTML},
}

func typeOf(path string) (fileType, bool) {
	t, known := fileTypes[strings.ToLower(filepath.Ext(path))]
	return t, known
}

func (d *Destination) wantsDocument() bool {
	return slices.ContainsFunc(d.Files, func(path string) bool {
		t, _ := typeOf(path)
		return t.document != nil
	})
}

func (d *Destination) wantsWorkbook() bool {
	return slices.ContainsFunc(d.Files, func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") })
}

// needsReport reports whether anything shows a point in full, which takes far longer than its row.
func (d *Destination) needsReport(points int) bool { return points == 1 || d.wantsDocument() }

func (d *Destination) checkTypes() error {
	for _, path := range d.Files {
		if _, known := typeOf(path); !known {
			return fault.Input("cannot tell what to write to %s: its name must end in .xlsx, .html, .csv or .json", path)
		}
	}
	return nil
}

// paths adds the file of counts, if one is named, to the files.
func (d *Destination) paths(counts string) []string {
	if counts == "" {
		return d.Files
	}
	return append(slices.Clip(d.Files), counts)
}

// open claims the files.
func (d *Destination) open(guard outfile.Guard, counts string) (*outputs, error) {
	files, err := guard.Create(d.paths(counts)...)
	return &outputs{Destination: d, files: files, counts: counts}, err
}

// consoleStream returns the format in which rows stream to standard output, or "" if they do not.
func (d *Destination) consoleStream(points int, whole bool) reports.Format {
	format := cmp.Or(d.Format, reports.Text)
	if format == reports.Text && points == 1 && whole || d.Format == "" && len(d.Files) > 0 {
		return ""
	}
	return format
}
