package marketfile

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tealeg/xlsx/v3"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// The market that most tests write in some way. Its returns can be checked by eye.
const plainPrices = `date,A,B
2024-01-12,100,50
2024-01-15,110,49
2024-01-16,99,53.9
2024-01-17,103.95,53.9
`

var plainReturns = []float64{0.1, -0.02, -0.1, 0.1, 0.05, 0}

// files alternates names and contents.
type files []string

func one(content string) files { return files{"in.csv", content} }

func plainWith(replacements ...string) files {
	return one(strings.NewReplacer(replacements...).Replace(plainPrices))
}

func (f files) read(source Source) (*Data, error) {
	for pair := range slices.Chunk(f, 2) {
		source.Files = append(source.Files, pair[0])
	}
	return read(source, func(path string, options table.Options) (*table.File, error) {
		return table.Parse(path, []byte(f[slices.Index(f, path)+1]), options)
	})
}

func with(reading Reading) Source { return Source{Reading: reading} }

// readCase is a test of files that must be read. By default they hold the plain market, and raise no warning.
type readCase struct {
	files   files
	source  Source
	names   string // separated by |
	returns []float64
	// warning lists, separated by |, what the warnings must say.
	warning string
}

func checkReadings(t *testing.T, cases map[string]readCase) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			m, err := c.files.read(c.source)
			if err != nil {
				t.Fatal(err)
			}
			if got, want := strings.Join(m.Names, "|"), cmp.Or(c.names, "A|B"); got != want {
				t.Errorf("got assets %s, want %s", got, want)
			}
			if c.returns == nil {
				c.returns = plainReturns
			}
			wantValues(t, "returns", elements(m.Returns), c.returns)
			wantWarning(t, m, c.warning)
		})
	}
}

func wantValues(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
		t.Errorf("got %s %v, want %v", what, got, want)
	}
}

// wantWarning overlooks the warning that every small test file raises, unless it is asked for.
func wantWarning(t *testing.T, m *Data, parts string) {
	t.Helper()
	unexpected := func(warning string) bool { return !strings.Contains(warning, "too few rows for a reliable") }
	if parts == "" && slices.ContainsFunc(m.Warnings, unexpected) {
		t.Errorf("got warnings %q, want none", m.Warnings)
	}
	wantParts(t, strings.Join(m.Warnings, "\n"), parts)
}

func wantParts(t *testing.T, got, parts string) {
	t.Helper()
	for part := range strings.SplitSeq(parts, "|") {
		if !strings.Contains(got, part) {
			t.Errorf("got %q, want it to hold %q", got, part)
		}
	}
}

// refusal is a test of files that must be refused, with the parts of the message separated by |.
type refusal struct {
	files   files
	source  Source
	message string
}

func checkRefusals(t *testing.T, cases map[string]refusal) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			m, err := c.files.read(c.source)
			if !fault.IsInput(err) {
				t.Fatalf("got %+v and error %v, want bad input", m, err)
			}
			wantParts(t, err.Error(), c.message)
		})
	}
}

// workbook writes sheets, given as names and CSV in turn, with numbers stored as numbers.
func workbook(sheets ...string) files {
	book := xlsx.NewFile()
	for pair := range slices.Chunk(sheets, 2) {
		sheet, err := book.AddSheet(pair[0])
		if err != nil {
			panic(err)
		}
		for line := range strings.SplitSeq(pair[1], "\n") {
			row := sheet.AddRow()
			for text := range strings.SplitSeq(line, ",") {
				if value, err := strconv.ParseFloat(text, 64); err == nil {
					row.AddCell().SetFloat(value)
				} else {
					row.AddCell().SetString(text)
				}
			}
		}
	}
	var out bytes.Buffer
	if err := book.Write(&out); err != nil {
		panic(err)
	}
	return files{"in.xlsx", out.String()}
}

// numbered writes a file of numbered rows, with the assets S0, S1 and so on.
func numbered(rows, assets int, value func(row, asset int) float64) string {
	out := []byte("day")
	for j := range assets {
		out = fmt.Appendf(out, ",S%d", j)
	}
	for i := range rows {
		out = fmt.Appendf(out, "\n%d", i)
		for j := range assets {
			out = strconv.AppendFloat(append(out, ','), value(i, j), 'g', -1, 64)
		}
	}
	return string(out)
}

// wave is a price that moves by about 1% a row.
func wave(row, asset int) float64 { return 100 + 3*math.Sin(float64(row)/2+float64(asset)) }

// elements returns a matrix row by row, and nothing for none.
func elements(m *mat.Dense) []float64 {
	if m == nil {
		return nil
	}
	return m.RawMatrix().Data
}

func covarianceOf(m *Data) []float64 {
	if m.Covariance == nil {
		return nil
	}
	return m.Covariance.RawSymmetric().Data
}
