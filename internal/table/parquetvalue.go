package table

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // so that a zone means the same on every machine

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
	"github.com/x448/float16"
)

// cellWriter appends a value as a cell of CSV.
type cellWriter func(text []byte, value parquet.Value) []byte

const clockLayout = "15:04:05.999999"

// writerOf follows Parquet's LogicalTypes.md. The library gives the types of older writers in today's terms,
// but leaves half precision in the schema. The zone is that in which pandas showed a timestamp, if any.
func writerOf(column parquet.Type, schema format.SchemaElement, zone string) cellWriter {
	logical := schema.LogicalType
	if converted := column.LogicalType(); converted != nil {
		logical = *converted
	}
	switch logical := logical.Value.(type) {
	case *format.DateType:
		return func(text []byte, v parquet.Value) []byte {
			return time.Unix(0, 0).UTC().AddDate(0, 0, int(v.Int32())).AppendFormat(text, time.DateOnly)
		}
	case *format.TimeType: // older writers mark local times as UTC too, so the mark tells nothing
		return func(text []byte, v parquet.Value) []byte {
			return time.Time{}.Add(time.Duration(signed(v))*logical.Unit.Value.Duration()).AppendFormat(text, clockLayout)
		}
	case *format.TimestampType:
		perSecond, place := int64(time.Second/logical.Unit.Value.Duration()), placeOf(zone)
		return func(text []byte, v parquet.Value) []byte {
			t := time.Unix(v.Int64()/perSecond, v.Int64()%perSecond*(int64(time.Second)/perSecond))
			if logical.IsAdjustedToUTC {
				return bytes.TrimSuffix(t.In(place).AppendFormat(text, time.DateOnly+" "+clockLayout+"Z07:00"), []byte(" 00:00:00Z"))
			}
			return appendTime(text, t)
		}
	case *format.DecimalType:
		return func(text []byte, v parquet.Value) []byte {
			return bytes.TrimSuffix(fmt.Appendf(text, "%de%d", unscaled(v), -logical.Scale), []byte("e0"))
		}
	case *format.IntType:
		if !logical.IsSigned {
			mask := uint64(math.MaxUint64) >> (64 - max(logical.BitWidth, 32)) // narrower numbers are stored in 32 bits
			return func(text []byte, v parquet.Value) []byte { return strconv.AppendUint(text, v.Uint64()&mask, 10) }
		}
	case *format.Float16Type:
		return func(text []byte, v parquet.Value) []byte {
			return appendFloat(text, float64(float16.Frombits(binary.LittleEndian.Uint16(v.ByteArray())).Float32()), 64)
		}
	}
	return appendPlain
}

// placeOf reads a zone such as Asia/Tokyo or +09:00. Any other gives UTC, which keeps the instant.
func placeOf(zone string) *time.Location {
	if t, err := time.ParseInLocation("-07:00", zone, time.UTC); err == nil {
		return t.Location()
	}
	if place, err := time.LoadLocation(zone); err == nil && place != time.Local {
		return place
	}
	return time.UTC
}

func appendPlain(text []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Double:
		return appendFloat(text, v.Double(), 64)
	case parquet.Float:
		return appendFloat(text, float64(v.Float()), 32)
	case parquet.Int32, parquet.Int64:
		return strconv.AppendInt(text, signed(v), 10)
	case parquet.Int96: // Spark's timestamp: nanoseconds, then the Julian day
		const julianEpoch = 2_440_588
		words := v.Int96()
		midnight := time.Unix(0, 0).UTC().AddDate(0, 0, int(words[2])-julianEpoch)
		return appendTime(text, midnight.Add(time.Duration(words[1])<<32|time.Duration(words[0])))
	}
	return append(text, quoteCell(strings.ToValidUTF8(v.String(), "\ufffd"))...)
}

// appendFloat writes a whole number without an exponent, as it may be a code or a date such as 20240131.
func appendFloat(text []byte, value float64, bits int) []byte {
	if whole := int64(value); float64(whole) == value {
		return strconv.AppendInt(text, whole, 10)
	}
	return strconv.AppendFloat(text, value, 'g', -1, bits)
}

func appendTime(text []byte, t time.Time) []byte {
	return bytes.TrimSuffix(t.UTC().AppendFormat(text, time.DateOnly+" "+clockLayout), []byte(" 00:00:00"))
}

func signed(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

// unscaled returns the digits of a decimal, which is an integer or its two's complement in bytes.
func unscaled(v parquet.Value) *big.Int {
	if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
		return big.NewInt(signed(v))
	}
	digits := v.ByteArray()
	n := new(big.Int).SetBytes(digits)
	if len(digits) > 0 && digits[0]&0x80 != 0 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(digits))))
	}
	return n
}
