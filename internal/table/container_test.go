package table

import (
	"bytes"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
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

func TestRange(t *testing.T) {
	const content = "a,b,c\n1,\"2,5\",3\n4\n7,8,9,10\n"
	for text, want := range map[string][]string{
		"B2:C4": {"2,5|3", "8|9"}, "a:a": {"a", "1", "4", "7"}, "3:4": {"4", "7|8|9|10"}, "$C$2:Z": {"3", "9|10"},
	} {
		wantCells(t, must(firstGrid(content, Options{Range: must(ParseRange(text))})), want...)
	}
	if got, want := must(ParseRange("'My prices'!AA3:AB9")), (Range{"My prices", 3, 27, 9, 28}); got != want || ColumnLetters(28) != "AB" {
		t.Errorf("got %v and %s, want %v and AB", got, ColumnLetters(28), want)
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
