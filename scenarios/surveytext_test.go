package scenarios_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"io"
	"regexp"
	"strings"

	"example.com/qpest.git/reports"
)

var garbled = regexp.MustCompile(`.{0,80}(\bNaN\b|[+-]Inf\b|%!|<nil>).{0,40}`)

func (tr *trial) checkText(what, text string) {
	for _, mark := range []string{"NaN", "Inf", "%!", "<nil>"} {
		// The pattern is slow on a whole workbook.
		for rest := text; strings.Contains(rest, mark); {
			at := strings.Index(rest, mark)
			found := garbled.FindString(rest[max(at-80, 0):min(at+40, len(rest))])
			tr.require(found == "", what+" holds no NaN, infinity or bad format", "%s", found)
			rest = rest[at+len(mark):]
		}
	}
}

// checkFormats returns what it wrote, by name.
func (tr *trial) checkFormats(d *reports.Document) map[string][]byte {
	written := map[string][]byte{}
	for name, write := range map[string]func(io.Writer) error{
		"the text": d.WriteText, "the JSON": d.WriteJSON, "the CSV": d.WriteCSV, "the page": d.WriteHTML, "the workbook": d.WriteXLSX,
		"the call tree":            func(w io.Writer) error { return reports.WriteExplanation(w, reports.Text, d.Report) },
		"the analysis":             func(w io.Writer) error { return reports.WriteAnalysis(w, reports.Text, &d.Report.Analysis) },
		"the JSON of the analysis": func(w io.Writer) error { return reports.WriteAnalysis(w, reports.JSON, &d.Report.Analysis) },
	} {
		var out bytes.Buffer
		err := write(&out)
		tr.require(err == nil || name == "the call tree" && !d.Report.Point.HasLogical, name+" can be written", "%v", err)
		written[name] = out.Bytes()
		if name != "the workbook" {
			tr.checkText(name, out.String())
		}
	}
	records, err := csv.NewReader(bytes.NewReader(written["the CSV"])).ReadAll()
	tr.require(err == nil && len(records) == 1+max(len(d.Rows), 1), "the CSV is a table of its rows", "%d records: %v", len(records), err)
	sheets, err := unzipped(written["the workbook"])
	tr.require(err == nil, "the workbook opens", "%v", err)
	tr.checkText("the workbook", sheets)
	return written
}

func unzipped(archive []byte) (string, error) {
	parts, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, part := range parts.File {
		contents, err := part.Open()
		if err == nil {
			_, err = io.Copy(&text, contents)
		}
		if err != nil {
			return "", err
		}
	}
	return text.String(), nil
}
