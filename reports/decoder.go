package reports

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/scenarios"
)

// Decoder reads back the CSV of an [Encoder], from this version of qpest or an earlier one. A decoded row encodes
// to the same bytes, in any format, except that it gains the columns that have been added since, without values.
// A swept list comes back as its text. A Decoder is safe for concurrent use.
type Decoder struct {
	keys []string
	// fields is the width of the header.
	fields int
}

// firstProvenanceColumns are in every file. Later versions only add columns after them.
const firstProvenanceColumns = 4

// NewDecoder returns a decoder for the rows below a header, as split by encoding/csv.
func NewDecoder(header []string) (*Decoder, error) {
	keys := slices.Clone(header[:max(slices.Index(header, content.PointColumns[0].Name), 0)])
	known := columnNames(keys)
	switch shared := min(len(header), len(known)); {
	case shared < len(keys)+len(content.PointColumns)+firstProvenanceColumns || !slices.Equal(header[:shared], known[:shared]):
		return nil, fault.Input("the columns are not those that qpest run writes")
	case len(header) > shared:
		return nil, fault.Input("the column %q needs a newer qpest", header[shared])
	}
	return &Decoder{keys: keys, fields: len(header)}, nil
}

// Decode fills row from the fields of one record, reusing the storage of row.Swept.
func (d *Decoder) Decode(record []string, row *Row) error {
	if len(record) != d.fields {
		return fault.Input("a row has %d fields, but the header has %d", len(record), d.fields)
	}
	*row = Row{Swept: row.Swept[:0]}
	for i, key := range d.keys {
		value, typed := typedValue(key, record[i])
		if !typed {
			value = scenarios.Text(flat.Unescape(record[i]))
		}
		row.Swept = append(row.Swept, value)
	}
	added := record[min(len(d.keys)+len(content.PointColumns)+len(provenanceColumns), len(record)):]
	err := flat.Decode(content.PointColumns, record[len(d.keys):], &row.Point)
	err = cmp.Or(err, flat.Decode(content.AddedColumns[:len(added)], added, &row.Point))
	if err != nil {
		return fault.Input("%w", err)
	}
	return nil
}

// typedValue reads a field of a swept key as a number or a truth value, if it is one.
func typedValue(key, field string) (scenarios.Value, bool) {
	switch {
	case key == content.CaseKey || field == "":
	case field == "true" || field == "false":
		return scenarios.Bool(field == "true"), true
	case strings.Trim(field, "0123456789.e+-") == "": // avoids the error that ParseFloat would allocate for most text
		if x, err := strconv.ParseFloat(field, 64); err == nil && human.Finite(x) {
			return scenarios.Number(x), true
		}
	}
	return scenarios.Value{}, false
}
