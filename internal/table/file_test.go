package table

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/csv"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"

	"example.com/qpest.git/internal/fault"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func encode(codec encoding.Encoding, text string) string {
	return must(codec.NewEncoder().String(text))
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := must(gzip.NewWriterLevel(&out, gzip.BestSpeed))
	must(w.Write([]byte(text)))
	must(0, w.Close())
	return out.String()
}

func firstGrid(content string, options Options) (*Grid, error) {
	file, err := Parse("in.csv", []byte(content), options)
	if err != nil {
		return nil, err
	}
	return file.Grid(0)
}

func cellsOf(grid *Grid) (rows [][]string) {
	for row := range grid.Len() {
		rows = append(rows, grid.Cells(row))
	}
	return rows
}

func wantRefusal(t *testing.T, err error, parts ...string) {
	t.Helper()
	if !fault.IsInput(err) {
		t.Fatalf("got error %v, want bad input with %q", err, parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("got error %q, want it to hold %q", err, part)
		}
	}
}

func TestEverySpellingGivesTheSameCells(t *testing.T) {
	const plain = "date,A,B\n2024-01-02,1,2\n2024-01-03,,4\n"
	want := [][]string{{"date", "A", "B"}, {"2024-01-02", "1", "2"}, {"2024-01-03", "", "4"}}
	swap := func(from, to string) string { return strings.ReplaceAll(plain, from, to) }
	for name, content := range map[string]string{
		"plain": plain, "gzip": gzipped(plain), "no last line end": strings.TrimSpace(plain),
		"CRLF": swap("\n", "\r\n"), "CR": swap("\n", "\r"), "CRCRLF": swap("\n", "\r\r\n"), "DOS end mark": plain + "\x1a",
		"tabs": swap(",", "\t"), "semicolons": swap(",", ";"), "pipes": swap(",", "|"), "padded": swap(",", " ,\u00a0"),
		"empty rows": swap("\n", "\n,,\n  \n\n"), "trailing commas": swap("\n", ",,\n"),
		"quotes": "\ufeff\"date\", \"A\",\"B\"\n\"2024-01-02\",\"1\",\"2\"\n\"2024-01-03\",\"\",\"4\"",
		"spaces": "  date  A   B\n2024-01-02 1  2 \n2024-01-03 \"\" 4\n",
	} {
		if grid, err := firstGrid(content, Options{}); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := cellsOf(grid); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestQuotedCellsKeepLineNumbers(t *testing.T) {
	grid := must(firstGrid("\"a,\n\"\"b\"\"\",5\" disk\n\n1,2\n", Options{}))
	if got, want := cellsOf(grid), [][]string{{"a,\n\"b\"", `5" disk`}, {"1", "2"}}; !reflect.DeepEqual(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
	if got := grid.Line(1); got != 4 {
		t.Errorf("the second row is on line %d, want 4", got)
	}
}

func TestGuessDelimiter(t *testing.T) {
	for text, want := range map[string]byte{
		"Prices, daily\nSource: us, 2024\nd;A\n1;1,5\n2;1,6\n": ';',
		"d\tA\n1\t1,234,567.5\n2\t1,234,568.5\n":               '\t',
		"d,A,note\n1,1.5,a;b\n2,1.6,c;d\n":                     ',',
		"date,A\nJan 1 2000,1.5\nFeb 1 2000,1.6\n":             ',',
		"sep=^\nd^A\n1^2\n":                                    '^',
	} {
		if got := guessDelimiter(text); got != want {
			t.Errorf("guessDelimiter(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestOptionsOverrideGuesses(t *testing.T) {
	grid := must(firstGrid(encode(japanese.ShiftJIS, "日付:トヨタ\n1:2\n"), Options{Encoding: "cp932", Delimiter: ":"}))
	if got := grid.Cell(0, 1); got != "トヨタ" {
		t.Errorf("got %q, want トヨタ", got)
	}
	_, err := firstGrid("a,b", Options{Encoding: "klingon"})
	wantRefusal(t, err, "in.csv", `"klingon" is unknown`)
	_, err = firstGrid("a,b", Options{Delimiter: "dots"})
	wantRefusal(t, err, "in.csv", `"dots"`)
}

func TestDigestIsOfTheStoredBytes(t *testing.T) {
	raw := []byte(gzipped("a,b\n"))
	if got, want := must(Parse("in.gz", raw, Options{})).Digest(), sha256.Sum256(raw); got != want {
		t.Errorf("got %x, want %x", got, want)
	}
}

func TestOtherFilesAreNamed(t *testing.T) {
	packed := gzipped("a,b\n1,2\n")
	for content, want := range map[string]string{
		"\xd0\xcf\x11\xe0\xa1\xb1":       "an xls workbook",
		"\n<!DOCTYPE html><p>Not found":  "web page",
		`{"prices": [1, 2]}`:             "JSON",
		strings.Repeat("\x01\x02", 50):   "not a text file",
		packed[:len(packed)-6]:           "cut short",
		gzipped(packed):                  "compressed twice",
		"PK\x03\x04 and no more":         "zip archive is damaged",
		"a,b\n1,\"2\n3,4\n":              "line 2 is never closed",
		strings.Repeat("1,", MaxColumns): "limit of 1000000 columns",
	} {
		_, err := firstGrid(content, Options{})
		wantRefusal(t, err, "in.csv", want)
	}
	_, err := Open(t.TempDir(), Options{})
	wantRefusal(t, err, "folder")
	_, err = Open(filepath.Join(t.TempDir(), "absent.csv"), Options{})
	wantRefusal(t, err, "absent.csv")
}

// allocated measures the bytes that work allocates.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestOversizedFileIsRefusedUnread(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs sparse files")
	}
	path := filepath.Join(t.TempDir(), "huge.csv")
	for size, want := range map[int64]string{MaxBytes + 1: "limit of 4 GB", MaxBytes: "not a text file"} {
		must(0, os.WriteFile(path, nil, 0o600))
		must(0, os.Truncate(path, size))
		var err error
		if spent := allocated(func() { _, err = Open(path, Options{}) }); spent > 1<<20 {
			t.Errorf("the refusal took %d bytes", spent)
		}
		wantRefusal(t, err, "huge.csv", want)
	}
}

func TestGzipBombIsRefusedEarly(t *testing.T) {
	bomb := strings.Repeat(gzipped(strings.Repeat("1,1\n", 1<<20)), 500) // 2 GB
	var err error
	if spent := allocated(func() { _, err = firstGrid(bomb, Options{}) }); spent > freeExpansion {
		t.Errorf("the refusal took %d bytes", spent)
	}
	wantRefusal(t, err, "in.csv", "limit of 100 times")
}

func TestLargeGzipIsReadWhole(t *testing.T) {
	const copies = 20
	line := strings.Repeat("1,2,3,4\n", 1<<17)
	content := must(gunzip([]byte(strings.Repeat(gzipped(line), copies))))
	if string(content) != strings.Repeat(line, copies) {
		t.Errorf("got %d bytes, want %d that repeat the line", len(content), copies*len(line))
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"a,b\n1,2\n", "\"a\n\"\"\";1,5\r2;3", "\xff\xfea\x00\t\x001\x00", gzipped("a b\n1 2"), workbookWith(`<row><c><v>1</v></c></row>`),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		grid, err := firstGrid(content, Options{})
		if err != nil {
			wantRefusal(t, err, "in.csv")
			return
		}
		for row := range grid.Len() {
			for cursor := grid.Cursor(row); cursor.More(); {
				fast := cursor
				value, ok := fast.Plain('.')
				cell := cursor.Next()
				if slow, _ := ParseNumber(cell, '.'); ok && (slow.Value != value || fast != cursor) {
					t.Fatalf("Plain gives %v for %q, and ParseNumber %v", value, cell, slow)
				}
			}
		}
	})
}

func FuzzCellsSurviveEncodingCSV(f *testing.F) {
	f.Add("a,\"b\"", "c\nd")
	f.Fuzz(func(t *testing.T, first, second string) {
		var out strings.Builder
		must(0, csv.NewWriter(&out).WriteAll([][]string{{"x", first, second, "y"}}))
		grid := &Grid{text: out.String(), Delimiter: ','}
		must(0, grid.indexRows())
		if got, want := cellsOf(grid), [][]string{{"x", trim(first), trim(second), "y"}}; !reflect.DeepEqual(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}
