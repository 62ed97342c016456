package table

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestParseNumber(t *testing.T) {
	for _, c := range []struct {
		cell string
		mark byte
		want float64
	}{
		{"1234.5", '.', 1234.5}, {"+.5", '.', 0.5}, {"12.", '.', 12}, {"-1.5E-3", '.', -0.0015}, {"1e300", '.', 1e300},
		{"1,234,567.25", '.', 1234567.25}, {"12,34,567.25", '.', 1234567.25}, {"1'234.5", '.', 1234.5}, {"1’234.5", '.', 1234.5},
		{"1.234,5", ',', 1234.5}, {"1\u00a0234,5", ',', 1234.5}, {"1\u202f234,5 €", ',', 1234.5}, {"1,5e2", ',', 150},
		{"1,234", '.', 1234}, {"1,234", ',', 1.234}, {"$318.89", '.', 318.89}, {"-$5", '.', -5}, {"$-5", '.', -5},
		{"($1,200.50)", '.', -1200.5}, {"12.5-", '.', -12.5}, {"−0.25", '.', -0.25}, {"R$ 10,5", ',', 10.5},
		{"USD 12", '.', 12}, {"12,5 zł", ',', 12.5}, {"１２．５", '.', 12.5}, {`="12.5"`, '.', 12.5},
		{"0.1000000000000000055511151231257827", '.', 0.1},
	} {
		if got, ok := ParseNumber(c.cell, c.mark); !ok || got != (Number{Value: c.want}) {
			t.Errorf("ParseNumber(%q, %q) = %v, %v; want %v", c.cell, c.mark, got, ok, c.want)
		}
	}
	for cell, want := range map[string]float64{"0.40%": 0.4, "-1.5 %": -1.5, "(2.5%)": -2.5} {
		if got, ok := ParseNumber(cell, '.'); !ok || got != (Number{want, true}) {
			t.Errorf("ParseNumber(%q) = %v, %v; want %v percent", cell, got, ok, want)
		}
	}
}

func TestParseNumberRefuses(t *testing.T) {
	for _, cell := range []string{
		"", ".", "-", "e5", "1e", "1e999", "inf", "NaN", "0x10", "1_000", "1,23", "0,123", "1234,567", "1,234.5.6", "1.2.3",
		"--1", "(-1)", "(1", "about 12", "12 foo", "ABC12", "1.5M", "2024-01-31", "1/2", "=1+1", "1 2",
	} {
		if got, ok := ParseNumber(cell, '.'); ok {
			t.Errorf("ParseNumber(%q) = %v, want a refusal", cell, got)
		}
	}
}

// checkAgainstStrconv reports whether the fast path took the text.
func checkAgainstStrconv(t *testing.T, text string) bool {
	t.Helper()
	got, end := scanDecimal(text, 0, '.')
	if end < 0 {
		return false
	}
	if want, err := strconv.ParseFloat(text[:end], 64); err != nil || math.Float64bits(got) != math.Float64bits(want) {
		t.Fatalf("scanDecimal(%q) = %v, but strconv gives %v, %v", text, got, want, err)
	}
	return true
}

func TestFastPathRoundsAsStrconvDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		value := (rng.Float64() - 0.5) * math.Pow10(rng.IntN(12)-5)
		for _, text := range []string{
			strconv.FormatFloat(value, 'f', rng.IntN(12), 64), strconv.FormatFloat(value, 'e', rng.IntN(15), 64),
			fmt.Sprintf("%.17g", value),
		} {
			// What follows a number decides whether its digits are read singly or eight at a time.
			taken := checkAgainstStrconv(t, text) && checkAgainstStrconv(t, text+",12345678")
			if !taken && math.Abs(value) > 1e-9 {
				t.Fatalf("the fast path declined %q", text)
			}
		}
	}
}

func TestFastPathRoundsTiesAndTheirNeighbours(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 20_000 {
		// An odd number of 54 bits, over a small power of two, lies halfway between two float64s and has few decimals.
		odd, places := rng.Int64N(1<<52)<<1|1<<53|1, rng.IntN(4)
		tie := big.NewRat(odd, 1<<places).FloatString(places)
		for digit := range 10 {
			if text := tie[:len(tie)-1] + strconv.Itoa(digit); !checkAgainstStrconv(t, text) {
				t.Fatalf("the fast path declined %q", text)
			}
		}
	}
}

// checkRun compares PlainRun with strconv, and returns how many cells it took.
func checkRun(t *testing.T, row string) int {
	t.Helper()
	cells := strings.Split(row, ",")
	got, cursor := make([]float64, len(cells)), Cursor{text: row, delimiter: ','}
	n := cursor.PlainRun(got, '.')
	for i, cell := range cells[:n] {
		if want, err := strconv.ParseFloat(cell, 64); err != nil || math.Float64bits(got[i]) != math.Float64bits(want) {
			t.Fatalf("PlainRun gives %v for %q, but strconv gives %v, %v", got[i], cell, want, err)
		}
	}
	if want := len(strings.Join(cells[:n], ",")) + min(n, 1); cursor.position != want {
		t.Fatalf("after %d cells of %q the cursor is at %d, want %d", n, row, cursor.position, want)
	}
	return n
}

func TestPlainRunTakesNumbersOfEveryLength(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 5000 {
		cells := make([]string, 20)
		for i := range cells {
			cells[i] = strconv.FormatFloat((rng.Float64()-0.1)*math.Pow10(rng.IntN(10)), 'f', rng.IntN(10), 64)
		}
		stop := rng.IntN(len(cells))
		cells[stop] = []string{"", ".", "1.5x", "1.2.3", "1.5 ", "12345678.1234567x"}[rng.IntN(6)]
		if got := checkRun(t, strings.Join(cells, ",")); got != stop {
			t.Fatalf("took %d cells of %q, want %d", got, cells, stop)
		}
	}
}

func TestMarkCounts(t *testing.T) {
	var got MarkCounts
	for cell := range strings.SplitSeq("12.5;0.125;1,234.5;12,5;998;1.002;text;", ";") {
		got.Add(cell)
	}
	if want := (MarkCounts{Point: 3, Comma: 1, Whole: 1, Doubtful: "1.002"}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{"1.5", "-1e-5", "9007199254740993", "0.000012345678901234567,1", "($1,234.5)", "1 234,5 %"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		checkAgainstStrconv(t, cell)
		checkRun(t, cell+",1.25,1.25,1.25,1.25,1.25")
		got, ok := ParseNumber(cell, '.')
		if ok && (math.IsNaN(got.Value) || math.IsInf(got.Value, 0)) {
			t.Fatalf("ParseNumber(%q) = %v", cell, got)
		}
		if want, err := strconv.ParseFloat(cell, 64); ok && err == nil && got.Value != want {
			t.Fatalf("ParseNumber(%q) = %v, but strconv gives %v", cell, got, want)
		}
	})
}
