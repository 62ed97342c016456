package table

import (
	"bytes"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/korean"

	"example.com/qpest.git/internal/textfile"
)

func wantCells(t *testing.T, grid *Grid, rows ...string) {
	t.Helper()
	var want [][]string
	for _, row := range rows {
		want = append(want, strings.Split(row, "|"))
	}
	if got := cellsOf(grid); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestZipOfOneTable(t *testing.T) {
	for _, content := range []string{"a,b\n1,2\n", workbookWith(`<row><c t="str"><v>a</v></c><c t="str"><v>b</v></c></row><row><c><v>1</v></c><c><v>2</v></c></row>`)} {
		packed := zipped(map[string]string{"data/": "", "data/Prices.CSV": content, "__MACOSX/._Prices.CSV": "x", "README.txt": "Hello"})
		wantCells(t, must(firstGrid(packed, Options{})), "a|b", "1|2")
	}
	damaged := []byte(zipped(map[string]string{"a.csv": "1,2\n3,4\n"}))
	damaged[len("PK..")+26+len("a.csv")+6] ^= 1
	for content, want := range map[string]string{
		zipped(map[string]string{"README": "Hello"}):              "no table",
		zipped(map[string]string{"a.csv.gz": gzipped("1,2")}):     "compressed twice",
		zipped(map[string]string{"a.json": `{"a": 1}`}):           "JSON",
		zipped(map[string]string{"xl/workbook.bin": "", "x": ""}): "xlsb",
		string(damaged): "cannot be unpacked",
	} {
		_, err := firstGrid(content, Options{})
		wantRefusal(t, err, "in.csv", want)
	}
}

func parquetOf[Row any](rows []Row, options ...parquet.WriterOption) string {
	var out bytes.Buffer
	must(0, parquet.Write(&out, rows, options...))
	return out.String()
}

func TestParquet(t *testing.T) {
	type row struct {
		Name   string    `parquet:"name,dict"`
		Day    int32     `parquet:"day,date"`
		Close  *float64  `parquet:"close,optional"`
		Single float32   `parquet:"single"`
		Cents  int64     `parquet:"cents,decimal(2:12)"`
		Wide   [2]byte   `parquet:"wide,decimal(1:4)"`
		Index  time.Time `parquet:"__index_level_0__,timestamp(nanosecond)"`
	}
	price, noon := 0.1, time.Date(2024, 2, 29, 12, 0, 0, 0, time.UTC)
	content := parquetOf([]row{
		{`a, "b"`, 19782, &price, 47.48, 1250, [2]byte{1, 0}, noon},
		{"c", -1, nil, 2, -5, [2]byte{0xff, 0xfe}, noon.Add(12 * time.Hour)},
	}, parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(1))
	wantCells(t, must(firstGrid(content, Options{})), "name|day|close|single|cents|wide",
		`a, "b"|2024-02-29|0.1|47.48|1250e-2|256e-1|2024-02-29 12:00:00Z`, "c|1969-12-31||2|-5e-2|-2e-1|2024-03-01")

	_, err := firstGrid(parquetOf([]struct{ Prices []float64 }{{[]float64{1, 2}}}), Options{})
	wantRefusal(t, err, "in.csv", `"Prices" holds lists`)
	_, err = firstGrid(content[:len(content)-9], Options{})
	wantRefusal(t, err, "in.csv", "damaged or cut short")
}

func TestParquetLogicalTypes(t *testing.T) {
	type row struct {
		Small  uint32  `parquet:"7203"`
		Large  uint64  `parquet:"large,dict"`
		Signed int32   `parquet:"signed,dict"`
		Code   int64   `parquet:"code,decimal(0:12)"`
		Day    float64 `parquet:"day"`
		Millis int32   `parquet:"millis,time(millisecond)"`
		Nanos  int64   `parquet:"nanos,time(nanosecond)"`
		Tokyo  int64   `parquet:"tokyo,timestamp(millisecond)"`
		Delhi  int64   `parquet:"delhi,timestamp(millisecond)"`
	}
	const note = `{"index_columns": [{"kind": "range"}, "code"], "columns": [{"field_name": "day", "metadata": null},
		{"field_name": "tokyo", "metadata": {"timezone": "Asia/Tokyo"}}, {"field_name": "delhi", "metadata": {"timezone": "+05:30"}}]}`
	evening := time.Date(2024, 2, 28, 15, 0, 0, 0, time.UTC).UnixMilli()
	content := parquetOf([]row{{3_000_000_000, 1<<64 - 1, -5, 7203, 20240229, 34_200_500, int64(16 * time.Hour), evening, evening}}, parquet.KeyValueMetadata("pandas", note))
	grid := must(firstGrid(content, Options{}))
	wantCells(t, grid, "7203|large|signed|code|day|millis|nanos|tokyo|delhi",
		"3000000000|18446744073709551615|-5|7203|20240229|09:30:00.5|16:00:00|2024-02-29 00:00:00+09:00|2024-02-28 20:30:00+05:30")
	cropped := must(firstGrid(content, Options{Range: Range{Left: 3}}))
	if got := [4]bool{grid.IsIndex(3), grid.IsIndex(1), cropped.IsIndex(3), cropped.IsIndex(1)}; got != [4]bool{true, false, false, true} || grid.HeadingLine != 1 {
		t.Errorf("got index columns %v and headings in line %d, want only the column code, and line 1", got, grid.HeadingLine)
	}

	// 0xc248 is -1.5703125 × 2, by IEEE 754.
	half := writerOf(parquet.FixedLenByteArrayType(2), format.SchemaElement{LogicalType: format.LogicalType{Value: &format.Float16Type{}}}, "")
	if got := string(half(nil, parquet.FixedLenByteArrayValue([]byte{0x48, 0xc2}))); got != "-3.140625" {
		t.Errorf("got %s in half precision, want -3.140625", got)
	}
}

func TestParquetThatExpandsTooFarIsRefused(t *testing.T) {
	type row struct {
		Text string `parquet:"text,dict"`
	}
	rows, long := make([]row, 1100), strings.Repeat("x", 1<<16)
	for i := range rows {
		rows[i].Text = long
	}
	_, err := firstGrid(parquetOf(rows, parquet.Compression(&parquet.Snappy)), Options{})
	wantRefusal(t, err, "in.csv", "limit of 100 times")
}

func odsWith(tables string) string {
	return zipped(map[string]string{
		"mimetype": "application/vnd.oasis.opendocument.spreadsheet",
		"content.xml": `<d><style name="off"><table-properties display="false"/></style>` +
			`<spreadsheet><table name="Old" style-name="off"/>` + tables + `</spreadsheet></d>`,
	})
}

func TestODS(t *testing.T) {
	file := must(Parse("in.ods", []byte(odsWith(`<table name="Prices">
		<table-row number-rows-repeated="2"><table-cell number-columns-repeated="1024"/></table-row>
		<table-row><table-cell value-type="string"><annotation><p>A note</p></annotation><p>Big<s/><span>Co</span></p></table-cell>
			<covered-table-cell/><table-cell value-type="date" date-value="2024-02-29"><p>29.02.24</p></table-cell></table-row>
		<table-row number-rows-repeated="2"><table-cell value-type="percentage" value="0.015" number-columns-repeated="2"><p>2%</p></table-cell></table-row>
		<table-row number-rows-repeated="1048000"><table-cell/></table-row></table>`)), Options{}))
	if want := []Sheet{{"Old", true}, {"Prices", false}}; !reflect.DeepEqual(file.Sheets, want) {
		t.Fatalf("got sheets %v, want %v", file.Sheets, want)
	}
	grid := must(file.Grid(1))
	wantCells(t, grid, "Big Co||2024-02-29", "0.015|0.015", "0.015|0.015")
	if grid.Line(0) != 3 || !grid.ShowsPercent {
		t.Errorf("got the first cell in row %d and ShowsPercent %v, want 3 and true", grid.Line(0), grid.ShowsPercent)
	}
}

func TestODSValueTypes(t *testing.T) {
	file := must(Parse("in.ods", []byte(odsWith(`<table name="S"><table-row>
		<table-cell value-type="string" string-value="A, Inc"/><table-cell value-type="string" string-value="B"><p>shown</p></table-cell>
		<table-cell><annotation><p><span>note</span></p></annotation><p><span><a>C</a></span><tab/>Co</p></table-cell>
		<table-cell value-type="time" time-value="PT16H05M00S"><p>4:05</p></table-cell><table-cell value-type="time" time-value="PT1088521H30M00S"/>
		<table-cell value-type="boolean" boolean-value="true"><p>1</p></table-cell>
		<table-cell office:value-type="float" value="0" calcext:value-type="error"><p>Err:502</p></table-cell>
		<table-cell><frame><table name="Chart"/></frame></table-cell><table-cell value-type="currency" value="1.5"><p>1,50 €</p></table-cell>
		</table-row></table><dde-links><table/></dde-links>`)), Options{}))
	if len(file.Sheets) != 2 {
		t.Fatalf("got sheets %v, want two", file.Sheets)
	}
	// 1,088,521 hours are 45,355 days, the serial of 4 March 2024, and one hour.
	wantCells(t, must(file.Grid(1)), "A, Inc|B|C Co|16:05:00|2024-03-04 01:30:00|TRUE|#N/A||1.5")
}

func TestRange(t *testing.T) {
	const content = "a,b,c\n1,\"2,5\",3\n4\n7,8,9,10\n"
	for text, want := range map[string][]string{
		"B2:C4": {"2,5|3", "8|9"}, "a:a": {"a", "1", "4", "7"}, "3:4": {"4", "7|8|9|10"}, "$C$2:Z": {"3", "9|10"},
	} {
		wantCells(t, must(firstGrid(content, Options{Range: must(ParseRange(text))})), want...)
	}
	if got, want := must(ParseRange("'My prices'!AA3:AB9")), (Range{"My prices", 3, 27, 9, 28}); got != want || new(Grid).ColumnLetters(27) != "AB" {
		t.Errorf("got %v and %s, want %v and AB", got, new(Grid).ColumnLetters(27), want)
	}
	for _, text := range []string{"", "B2", ":C", "C1:B2", "A5:B2", "A1:B0", "prices"} {
		if got, err := ParseRange(text); err == nil {
			t.Errorf("ParseRange(%q) = %v, want an error", text, got)
		}
	}
}

func TestKnownHeadingsTellTheCodePage(t *testing.T) {
	options := Options{IsHeading: func(word string) bool { return word == "Дата" || word == "종가" }}
	for content, want := range map[string]string{
		encode(charmap.Windows1251, "Дата,Газ"): "Дата|Газ", encode(korean.EUCKR, "삼성,종가"): "삼성|종가",
	} {
		grid := must(firstGrid(content, options))
		wantCells(t, grid, want)
		if grid.EncodingWarning() != "" {
			t.Errorf("got the warning %q, want none", grid.EncodingWarning())
		}
	}
	const western = "Nestl\xe9,B"
	for _, warning := range []string{must(firstGrid(western, options)).EncodingWarning(), textfile.EncodingWarning("in.csv", []byte(western))} {
		if !strings.Contains(warning, "in.csv is not UTF-8, and was read as Windows-1252") {
			t.Errorf("got the warning %q, want one of Windows-1252", warning)
		}
	}
}

func TestIsTotal(t *testing.T) {
	for label, want := range map[string]bool{"Total": true, "GRAND TOTAL:": true, "Итого": true, "合計": true, "Sum (all)": true, "TotalEnergies": false, "": false} {
		if got := IsTotal(label); got != want {
			t.Errorf("IsTotal(%q) = %v, want %v", label, got, want)
		}
	}
}
