package table

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"
)

func isParquet(raw []byte) bool { return bytes.HasPrefix(raw, []byte("PAR1\x15")) }

// parquetFile is a table whose headings are the names of its columns.
type parquetFile []byte

// pandasNote is what pandas stores in a file's metadata about the frame that it wrote.
type pandasNote struct {
	Index   []string `json:"index_columns"`
	Columns []struct {
		Field    string `json:"field_name"`
		Metadata struct{ Timezone string }
	}
}

func (raw parquetFile) fill(grid *Grid, _ int, _ bool) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // the library trusts the offsets in a file
			err = damagedParquet(fmt.Errorf("%v", cause))
		}
	}()
	file, err := parquet.OpenFile(bytes.NewReader(raw), int64(len(raw)), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return damagedParquet(err)
	}
	if err := checkParquetSize(file); err != nil {
		return err
	}
	var note pandasNote
	written, _ := file.Lookup("pandas")
	_ = json.Unmarshal([]byte(written), &note) // the note is optional, and an index that is a mere range has no column's name
	zones := map[string]string{}
	for _, column := range note.Columns {
		zones[column.Field] = column.Metadata.Timezone
	}
	var text []byte
	var writers []cellWriter
	for i, column := range file.Root().Columns() {
		name := column.Name()
		if !column.Leaf() || column.Repeated() {
			return fmt.Errorf("its column %.60q holds lists or records: save a flat table", name)
		}
		isUnnamedIndex := strings.HasPrefix(name, "__index_level_") || name == "__null_dask_index__"
		if isUnnamedIndex || name != "" && slices.Contains(note.Index, name) {
			grid.index = append(grid.index, i)
		}
		if !isUnnamedIndex {
			text = append(text, quoteCell(name)...)
		}
		text, writers = append(text, ','), append(writers, writerOf(column.Type(), file.Metadata().Schema[1+i], zones[name]))
	}
	for _, group := range file.RowGroups() {
		text, err = raw.appendRows(text, group, writers)
		if err != nil {
			return err
		}
	}
	grid.text, grid.HeadingLine = string(text), 1
	return nil
}

func damagedParquet(err error) error {
	return fmt.Errorf("the Parquet file is damaged or cut short: %w", err)
}

func checkParquetSize(file *parquet.File) error {
	if columns := int64(len(file.Root().Columns())); file.NumRows() > min(MaxLines, MaxCells/max(columns, 1)) {
		return fmt.Errorf("it has %d rows of %d columns, and the limit is %d lines and %d cells", file.NumRows(), columns, MaxLines, MaxCells)
	}
	var expanded uint64
	for _, group := range file.Metadata().RowGroups {
		for _, chunk := range group.Columns {
			expanded += min(uint64(chunk.MetaData.TotalUncompressedSize), MaxBytes+1)
		}
	}
	return checkExpansion(uint64(file.Size()), expanded)
}

func (raw parquetFile) appendRows(text []byte, group parquet.RowGroup, writers []cellWriter) ([]byte, error) {
	rows := group.Rows()
	defer func() { _ = rows.Close() }() // nothing was written
	batch := make([]parquet.Row, 16)
	for {
		n, err := rows.ReadRows(batch)
		for _, row := range batch[:n] {
			text = append(text, '\n')
			for column, value := range row {
				if !value.IsNull() {
					text = writers[column](text, value)
				}
				text = append(text, ',')
			}
			// Runs of one value take next to no room in the file, so the declared sizes do not bound the text.
			if err := checkExpansion(uint64(len(raw)), uint64(len(text))); err != nil {
				return nil, err
			}
		}
		switch {
		case errors.Is(err, io.EOF), err == nil && n == 0:
			return text, nil
		case err != nil:
			return nil, damagedParquet(err)
		}
	}
}
