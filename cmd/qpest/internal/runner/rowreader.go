package runner

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/csvtext"
	"example.com/qpest.git/reports"
)

// A rowReader reads back rows that a stream wrote, with the columns of the release that wrote them. Their checksum has been verified.
type rowReader struct {
	decoder *reports.Decoder
	fields  func() ([]string, error)
}

// newRowReader takes a stream from its start. It must hold a row.
func newRowReader(format reports.Format, from io.Reader) (*rowReader, error) {
	const longestRow = 1 << 16 // but for a rare one, which is read in pieces
	buffered := bufio.NewReaderSize(from, longestRow)
	var r rowReader
	if format == reports.JSON {
		r.fields = (&jsonTable{from: buffered}).read
	} else {
		table := csv.NewReader(buffered)
		table.ReuseRecord, r.fields = true, table.Read
	}
	header, err := r.fields()
	if err == nil {
		r.decoder, err = reports.NewDecoder(header)
	}
	return &r, err
}

func (r *rowReader) next(row *reports.Row) error {
	fields, err := r.fields()
	if err != nil {
		return err
	}
	return r.decoder.Decode(fields, row)
}

// A jsonTable reads points, each a flat object on a line of its own, as the records of the same table in CSV.
// encoding/json would take longer than estimating the point again.
type jsonTable struct {
	from          *bufio.Reader
	names, fields []string
	// records counts those that were returned, of which the first is the header.
	records int
}

func (t *jsonTable) read() ([]string, error) {
	t.records++
	switch t.records {
	case 1:
		err := t.readPoint()
		return t.names, err
	case 2:
		return t.fields, nil
	}
	err := t.readPoint()
	return t.fields, err
}

func (t *jsonTable) readPoint() (err error) {
	var line string
	for !strings.HasPrefix(line, `{"`) {
		line, err = t.from.ReadString('\n')
		if err != nil {
			return err
		}
		line = strings.TrimLeft(line, " ")
	}
	t.names, t.fields = t.names[:0], t.fields[:0]
	for {
		name, rest, found := strings.Cut(line, `": `)
		if !found {
			return nil
		}
		var field string
		field, line, err = jsonField(rest)
		if err != nil {
			return err
		}
		t.names, t.fields = append(t.names, name[strings.IndexByte(name, '"')+1:]), append(t.fields, field)
	}
}

func jsonField(text string) (field, rest string, err error) {
	if strings.HasPrefix(text, `"`) {
		quoted, _ := strconv.QuotedPrefix(text) // if there is none, Unquote fails
		field, err = strconv.Unquote(quoted)
		return asText(field), text[len(quoted):], err
	}
	end := strings.IndexAny(text, ",}")
	if end < 0 {
		return "", "", errors.New("the point is cut short")
	}
	return strings.TrimPrefix(text[:end], "null"), text[end:], nil
}

// asText writes a field of CSV that cannot be read as a number or a truth value.
func asText(text string) string {
	if escaped := csvtext.Escape(text); escaped != text || text == "" || text[0] == '"' {
		return escaped
	}
	return csvtext.Mark + text
}
