package reports

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/scenarios"
)

// Row is one point of a study, with the value of each swept key.
type Row struct {
	Swept []scenarios.Value
	Point estimate.Point
}

// Encoder streams rows as CSV, JSON or a text table. A file is the header, the rows
// with the separator between them, and the footer. Only Fit modifies an Encoder, so
// rows can be encoded by many goroutines and put in order afterwards.
type Encoder struct {
	format     Format
	keys       []string
	provenance Provenance
	// members start each swept value in JSON, and provenanceText follows the columns of the point.
	// widths are those of the swept keys in text.
	members        [][]byte
	provenanceText []byte
	widths         []int
}

// NewEncoder returns an encoder for Text, JSON or CSV. Each row must have one swept value for each key.
func NewEncoder(format Format, sweptKeys []string, provenance Provenance) (*Encoder, error) {
	if err := format.check(Text, JSON, CSV); err != nil {
		return nil, err
	}
	e := &Encoder{format: format, keys: sweptKeys, provenance: provenance}
	for _, key := range sweptKeys {
		e.members = append(e.members, append(flat.Field{Kind: flat.Text, Text: key}.AppendJSON(nil), ": "...))
	}
	for _, heading := range content.ShortKeys(sweptKeys) {
		e.widths = append(e.widths, max(len(heading), sweptWidth))
	}
	e.provenanceText = e.encodeProvenance(nil)
	return e, nil
}

func (e *Encoder) encodeProvenance(record []byte) []byte {
	short := e.provenance.forRows()
	// With its controls escaped, the record needs no leading apostrophe in CSV, where any JSON reader can then take it.
	short.record = human.EscapeControls(string(record))
	if e.format == JSON {
		return flat.AppendJSON([]byte(", "), provenanceColumns, short)
	}
	return flat.AppendCSV([]byte(","), provenanceColumns, short)
}

// jsonHeader opens the output of run and physical.
var jsonHeader = fmt.Sprintf("{\n  \"format\": %d,\n  \"points\": [", formatVersion)

// Header is what precedes the rows.
func (e *Encoder) Header() []byte {
	switch e.format {
	case JSON:
		return []byte(jsonHeader)
	case CSV:
		return []byte(strings.Join(columnNames(e.keys), ",") + "\n")
	}
	return e.textHeader()
}

func columnNames(sweptKeys []string) []string {
	return slices.Concat(sweptKeys, flat.Names(content.PointColumns), flat.Names(provenanceColumns), flat.Names(content.AddedColumns))
}

// Separator is what stands between two rows: a comma in JSON, and nothing otherwise.
func (e *Encoder) Separator() string {
	if e.format == JSON {
		return ","
	}
	return ""
}

// AppendRow appends a row to dst. For CSV and JSON, it does not allocate if dst has room.
func (e *Encoder) AppendRow(dst []byte, row *Row) []byte {
	return e.appendRow(dst, row, e.provenanceText)
}

// AppendLastRow is AppendRow with a record in the column provenance, so that a plain table says
// on its own how it was made. A nil record stands for the encoder's Provenance.
func (e *Encoder) AppendLastRow(dst []byte, row *Row, record json.RawMessage) []byte {
	if record == nil {
		record, _ = json.Marshal(e.provenance) // strings and an integer always marshal
	}
	return e.appendRow(dst, row, e.encodeProvenance(record))
}

func (e *Encoder) appendRow(dst []byte, row *Row, provenance []byte) []byte {
	switch e.format {
	case JSON:
		dst = append(dst, "\n    {"...)
		for i, value := range row.Swept {
			dst = append(sweptField(value).AppendJSON(append(dst, e.members[i]...)), ", "...)
		}
		dst = append(flat.AppendJSON(dst, content.PointColumns, &row.Point), provenance...)
		return append(flat.AppendJSON(append(dst, ", "...), content.AddedColumns, &row.Point), '}')
	case CSV:
		for i, value := range row.Swept {
			dst = append(appendSwept(dst, e.keys[i], value), ',')
		}
		dst = append(flat.AppendCSV(dst, content.PointColumns, &row.Point), provenance...)
		return append(flat.AppendCSV(append(dst, ','), content.AddedColumns, &row.Point), '\n')
	}
	return e.appendTextRow(dst, row)
}

// Footer is what follows the rows. Only JSON has one: the warnings, the provenance
// and, if report is not nil, the verdict and details of a study of one point.
func (e *Encoder) Footer(warnings []string, report *estimate.Report) ([]byte, error) {
	if e.format != JSON {
		return nil, nil
	}
	provenance, err := e.provenance.marshal()
	if err != nil {
		return nil, err
	}
	return closePoints(content.RunFooterJSON(warnings, provenance, report)), nil
}

// closePoints ends the list of points, and the object around it with the members of another object.
func closePoints(rest []byte) []byte { return append([]byte("\n  ],"), rest[len("{"):]...) }

// sweptField writes a list as text, its items separated by commas, so that a point stays flat.
func sweptField(value scenarios.Value) flat.Field {
	switch value.Kind() {
	case scenarios.NumberKind:
		return flat.Field{Kind: flat.Number, Number: value.Number()}
	case scenarios.BoolKind:
		return flat.Field{Kind: flat.Flag, Flag: value.Bool()}
	}
	return flat.Field{Kind: flat.Text, Text: value.String()}
}

// appendSwept also escapes text that would be read back as a number or a truth value.
func appendSwept(dst []byte, key string, value scenarios.Value) []byte {
	field := sweptField(value)
	if field.Kind == flat.Text {
		if _, typed := typedValue(key, field.Text); typed {
			return flat.AppendQuoted(dst, "'"+field.Text)
		}
	}
	return field.AppendCSV(dst)
}
