package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

func isParquet(raw []byte) bool { return bytes.HasPrefix(raw, []byte("PAR1\x15")) }

// parquetFile is a table whose headings are the names of its columns.
type parquetFile []byte

func (raw parquetFile) fill(grid *Grid, _ int) (err error) {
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
	var text []byte
	var writers []cellWriter
	for _, column := range file.Root().Columns() {
		if !column.Leaf() || column.Repeated() {
			return fmt.Errorf("its column %.60q holds lists or records: save a flat table", column.Name())
		}
		if !strings.HasPrefix(column.Name(), "__index_level_") { // how pandas stores an index with no name
			text = append(text, quoteCell(column.Name())...)
		}
		text, writers = append(text, ','), append(writers, writerOf(column.Type()))
	}
	for _, group := range file.RowGroups() {
		text, err = raw.appendRows(text, group, writers)
		if err != nil {
			return err
		}
	}
	grid.text = string(text)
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

// cellWriter appends a value as a cell of CSV.
type cellWriter func(text []byte, value parquet.Value) []byte

func writerOf(column parquet.Type) cellWriter {
	if logical := column.LogicalType(); logical != nil {
		switch logical := logical.Value.(type) {
		case *format.DateType:
			return func(text []byte, v parquet.Value) []byte {
				return time.Unix(0, 0).UTC().AddDate(0, 0, int(v.Int32())).AppendFormat(text, time.DateOnly)
			}
		case *format.TimestampType:
			perSecond := int64(time.Second / logical.Unit.Value.Duration())
			return func(text []byte, v parquet.Value) []byte {
				nanoseconds := v.Int64() % perSecond * (int64(time.Second) / perSecond)
				return appendTime(text, time.Unix(v.Int64()/perSecond, nanoseconds), logical.IsAdjustedToUTC)
			}
		case *format.DecimalType:
			return func(text []byte, v parquet.Value) []byte {
				return fmt.Appendf(text, "%de%d", unscaled(v), -logical.Scale)
			}
		}
	}
	return appendPlain
}

func appendPlain(text []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Double:
		return strconv.AppendFloat(text, v.Double(), 'g', -1, 64)
	case parquet.Float:
		return strconv.AppendFloat(text, float64(v.Float()), 'g', -1, 32)
	case parquet.Int32:
		return strconv.AppendInt(text, int64(v.Int32()), 10)
	case parquet.Int64:
		return strconv.AppendInt(text, v.Int64(), 10)
	case parquet.Int96: // Spark's timestamp: nanoseconds, then the Julian day
		const julianEpoch = 2_440_588
		words := v.Int96()
		midnight := time.Unix(0, 0).UTC().AddDate(0, 0, int(words[2])-julianEpoch)
		return appendTime(text, midnight.Add(time.Duration(words[1])<<32|time.Duration(words[0])), false)
	}
	return append(text, quoteCell(strings.ToValidUTF8(v.String(), "\ufffd"))...)
}

func appendTime(text []byte, t time.Time, isUTC bool) []byte {
	text = bytes.TrimSuffix(t.UTC().AppendFormat(text, "2006-01-02 15:04:05.999999"), []byte(" 00:00:00"))
	if isUTC && !t.Equal(t.Truncate(24*time.Hour)) {
		text = append(text, 'Z')
	}
	return text
}

// unscaled returns the digits of a decimal, which is an integer or its two's complement in bytes.
func unscaled(v parquet.Value) *big.Int {
	switch v.Kind() {
	case parquet.Int32:
		return big.NewInt(int64(v.Int32()))
	case parquet.Int64:
		return big.NewInt(v.Int64())
	}
	digits := v.ByteArray()
	n := new(big.Int).SetBytes(digits)
	if len(digits) > 0 && digits[0]&0x80 != 0 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(digits))))
	}
	return n
}
