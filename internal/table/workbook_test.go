package table

import (
	"archive/zip"
	"bytes"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/tealeg/xlsx/v3"
)

// workbookWith wraps rows of sheet XML in a workbook that counts dates from 1904.
func workbookWith(rows string) string {
	return zipped(map[string]string{
		"xl/workbook.xml":            `<workbook><workbookPr date1904="1"/><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<R><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/></R>`,
		"xl/sharedStrings.xml": `<sst><si><r><t>To</t></r><r><t>yota</t></r><rPh><t>トヨタ</t></rPh></si>` +
			`<si><t>` + strings.Repeat("long", 8000) + `</t></si></sst>`,
		"xl/styles.xml": `<s><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>` +
			`<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="20"/></cellXfs></s>`,
		"xl/s.xml": "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
	})
}

func zipped(parts map[string]string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for name, content := range parts {
		must(must(w.Create(name)).Write([]byte(content)))
	}
	must(0, w.Close())
	return out.String()
}

func TestWorkbookFromAnotherLibrary(t *testing.T) {
	book := xlsx.NewFile()
	must(book.AddSheet("Notes")).AddRow().AddCell().SetString("see next")
	row := must(book.AddSheet("Prices")).AddRow()
	row.AddCell().SetDate(time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC))
	row.AddCell().SetDateTime(time.Date(2024, 2, 29, 16, 30, 0, 0, time.UTC))
	row.AddCell()
	row.AddCell().SetFloat(0.1)
	row.AddCell().SetString(`<a>, "b"`)
	var out bytes.Buffer
	must(0, book.Write(&out))

	file := must(Parse("in.xlsx", out.Bytes(), Options{}))
	if len(file.Sheets) != 2 || file.Sheets[1].Name != "Prices" {
		t.Fatalf("got sheets %v, want Notes and Prices", file.Sheets)
	}
	want := [][]string{{"2024-02-29", "2024-02-29 16:30:00", "", "0.1", `<a>, "b"`}}
	if got := cellsOf(must(file.Grid(1))); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCellTypes(t *testing.T) {
	grid := must(firstGrid(workbookWith(`<row r="3"><c r="B3" t="s"><v>0</v></c><c t="inlineStr"><is><t>a
b</t></is></c><c s="1"><v>366</v></c><c s="2"><v>366</v></c><c t="e"><v>#N/A</v></c>`+
		`<c><f>1+1</f><v>2</v></c><c><f>1+1</f></c><c t="b"><v>1</v></c><c s="3"><v>0.6875</v></c><c t="str"><v>A_x0026_B_x005F_x0026_</v></c></row>`), Options{}))
	want := [][]string{{"", "Toyota", "a b", "1905-01-01", "366", "#N/A", "2", "formula never calculated", "TRUE", "16:30:00", "A&B_x0026_"}}
	if got := cellsOf(grid); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := grid.Place(grid.Line(0)), `in.csv, sheet "S", row 3`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNumberFormats(t *testing.T) {
	for code, want := range map[string]numberStyle{
		"h:mm": dateStyle, "[h]:mm:ss": dateStyle, "mm:ss.000": dateStyle, "mmmm": dateStyle, `[$-F400]h:mm:ss\ AM/PM`: dateStyle, "yyyy-mm-dd;@": dateStyle,
		"General": plainStyle, "Standard": plainStyle, "#,##0.00 USD": plainStyle, `[Red]0.0" days"`: plainStyle, `0.0\%`: plainStyle, "0.0%": percentStyle,
	} {
		if got := styleOfFormat(code); got != want {
			t.Errorf("%s: got style %d, want %d", code, got, want)
		}
	}
}

func TestAPreviewEndsEarlyAndIsNotKept(t *testing.T) {
	const rows = 5000
	file := must(Parse("in.xlsx", []byte(workbookWith(strings.Repeat(`<row><c><v>1234.5678</v></c></row>`, rows))), Options{}))
	if preview, whole := must(file.With(Options{Preview: true}).Grid(0)).Len(), must(file.Grid(0)).Len(); preview < 20 || preview > rows/2 || whole != rows {
		t.Errorf("got %d rows in the preview and then %d, want a few and then %d", preview, whole, rows)
	}
}

func TestSerialDate(t *testing.T) {
	for serial, want := range map[float64]string{
		1: "1900-01-01 00:00:00", 59: "1900-02-28 00:00:00", 61: "1900-03-01 00:00:00", 36526.75: "2000-01-01 18:00:00",
	} {
		if got, ok := SerialDate(serial, false); !ok || got.Format(time.DateTime) != want {
			t.Errorf("SerialDate(%v) = %v, want %s", serial, got, want)
		}
	}
}

func TestHostileWorkbooksAreRefused(t *testing.T) {
	var declared bytes.Buffer
	w := zip.NewWriter(&declared)
	must(w.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 30}))
	must(0, w.Close())
	for name, c := range map[string]struct{ content, want string }{
		"zip bomb":        {declared.String(), "limit of 100 times"},
		"repeated string": {workbookWith(strings.Repeat(`<row><c t="s"><v>1</v></c></row>`, 3000)), "limit of 100 times"},
		"deep":            {workbookWith(strings.Repeat("<a>", 1000)), "nested deeper"},
		"far row":         {workbookWith(`<row r="2000000000"><c><v>1</v></c></row>`), "limit of 1048576 rows"},
		"far column":      {workbookWith(`<row><c r="ZZZZZZZZZZZZZZZZ1"><v>1</v></c></row>`), "limit of 16384 columns"},
		"absent string":   {workbookWith(`<row><c t="s"><v>7</v></c></row>`), "does not hold"},
		"another archive": {zipped(map[string]string{"a.csv": "a,b", "b.csv": "c,d"}), `archive of 2 files, such as "a.csv" and "b.csv"`},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := firstGrid(c.content, Options{})
			wantRefusal(t, err, "in.csv", c.want)
		})
	}
}

// FuzzSheet varies the XML, which a change to the bytes of an archive would hardly ever reach.
func FuzzSheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="s"><v>0</v></c><c s="1"><f/><v>366.5</v></c><c t="inlineStr"><is><t>"</t></is></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		grid, err := firstGrid(workbookWith(rows), Options{})
		if err != nil {
			wantRefusal(t, err, "in.csv")
			return
		}
		for row, cells := range cellsOf(grid) {
			if grid.Line(row) > maxSheetRows || len(cells) > maxSheetColumns {
				t.Fatalf("row %d has %d cells", grid.Line(row), len(cells))
			}
		}
	})
}
