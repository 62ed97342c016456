package marketfile

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestRepeats(t *testing.T) {
	thirdColumn := func(last string) files {
		return one("date,A,B,A\n2024-01-12,100,50,100\n2024-01-15,110,49,110\n2024-01-16,99,53.9,99\n2024-01-17,103.95,53.9," + last)
	}
	checkReadings(t, map[string]readCase{
		"date": {files: plainWith("2024-01-16", "2024-01-15,110,49\n2024-01-16"), warning: "line 4|2024-01-15 is repeated"},
		"name": {files: thirdColumn("103.95"), warning: "A is repeated"},
		"file": {files: files{"a.csv", plainPrices, "b.csv", plainPrices}, warning: "b.csv: A is repeated"},

		"date, rounded": {files: plainWith("2024-01-16", "2024-01-15,110.00001,49.004\n2024-01-16"), warning: "line 4|rounding"},
		"name, rounded": {files: thirdColumn("103.949997"), warning: "A is repeated|rounding"},
		"long, rounded": {files: one(longPrices + "B,2024-01-16,53.900002\n"), warning: "line 10|rounding"},
	})
	checkRefusals(t, map[string]refusal{
		"date":  {files: one(plainPrices + "2024-01-15,110,48\n"), message: "line 6|2024-01-15 is repeated from line 3|B has both 49 and 48"},
		"name":  {files: thirdColumn("104"), message: "A is repeated|103.95 and 104 at 2024-01-17"},
		"long":  {files: one(longPrices + "B,2024-01-15,48\n"), message: "line 10|2024-01-15 is repeated for B"},
		"files": {files: files{"a.csv", plainPrices, "b.csv", strings.Replace(plainPrices, "49", "48", 1)}, message: "b.csv|B is repeated"},
	})
}

func TestConstantAssetsAndFewRows(t *testing.T) {
	checkReadings(t, map[string]readCase{
		"constant": {files: plainWith("49", "50", "53.9", "50"), returns: []float64{0.1, 0, -0.1, 0, 0.05, 0}, warning: "B are constant"},
		"deposit":  {files: plainWith("49", "55", "99,53.9", "99,60.5", "53.9", "66.55"), returns: []float64{0.1, 0.1, -0.1, 0.1, 0.05, 0.1}, warning: "B are constant"},
		"few":      {files: one(plainPrices), warning: "only 3 periods"},
	})
	checkRefusals(t, map[string]refusal{
		"all constant": {files: one("day,A,B\n1,5,6\n2,5,6\n3,5,6\n"), message: "every asset (A, B)|constant"},
		"one row":      {files: one("date,A,B\n2024-01-12,100,50\n"), message: "too few rows"},
		"two rows":     {files: one("date,A,B\n2024-01-12,100,50\n2024-01-15,110,49\n"), message: "too few rows|1 period"},
		"long horizon": {one(plainPrices), Source{Horizon: math.MaxInt}, "too few rows|market.horizon"},
		"no overlap":   {files: one("day,A,B\n1,5,\n2,6,\n3,,7\n4,,8\n"), message: "0 of 3|A (2 rows, ends 2)|B (2 rows, starts 3)|market.assets"},
	})
}

func TestSplits(t *testing.T) {
	for _, c := range []struct {
		factor  float64
		until   int
		warning string
	}{
		{0.5, 40, "S1 -49% at 20 (about 2-for-1)"}, {0.05, 40, "S1 -95% at 20 (about 20-for-1)"}, {10, 40, "(about 1-for-10)"},
		{100, 21, "at 20 (undone by the next row)"}, {0.75, 40, "(about 4-for-3)"}, {0.85, 40, ""}, {1.6, 40, ""},
	} {
		price := func(row, asset int) float64 {
			switch {
			case asset == 0 || row >= c.until:
				return wave(row, asset)
			case row >= 20:
				return 101.5 * c.factor * wave(row, asset) / wave(20, asset)
			}
			return 100 * wave(row, asset) / wave(19, asset)
		}
		m, err := one(numbered(40, 2, price)).read(Source{})
		if err != nil {
			t.Fatal(err)
		}
		wantWarning(t, m, c.warning)
		wantValues(t, "the move, unchanged", elements(m.Returns)[2*19+1:][:1], []float64{1.015*c.factor - 1})
	}
}

func TestLimits(t *testing.T) {
	var sparse strings.Builder
	sparse.WriteString("symbol,day,price\n")
	for i := range 20_000 {
		fmt.Fprintf(&sparse, "S%d,%d,1.5\n", i, i)
	}
	checkRefusals(t, map[string]refusal{
		"notes": {files: one(plainPrices + strings.Repeat("x\n", maxNotes+1)), message: "line 6|limit of 100,000 rows"},
		"cells": {files: one(sparse.String()), message: "20,000 rows of 20,000 assets|limit is 300,000,000"},
	})
	for _, c := range []struct {
		rows, assets int
		allowed      bool
	}{
		{25_001, 2_000, true}, {2_501, 50_000, true}, {251, 500_000, true}, {maxPeriods + 1, 2, false}, {3, maxAssets + 1, false},
	} {
		if err := checkSize("in.csv", c.rows, c.assets, 0); (err == nil) != c.allowed {
			t.Errorf("%d rows of %d assets: got %v, want allowed = %v", c.rows, c.assets, err, c.allowed)
		}
	}
}

func TestLargeFilesAreReadInParts(t *testing.T) {
	const rows, assets = 400, 250
	content := numbered(rows, assets, wave)
	var m *Data
	var err error
	allocations := testing.AllocsPerRun(1, func() { m, err = one(content).read(Source{}) })
	if err != nil {
		t.Fatal(err)
	}
	if allocations > rows*assets/5 {
		t.Errorf("%v allocations for %d cells", allocations, rows*assets)
	}
	m, err = one(content).read(Source{})
	if err != nil { // AllocsPerRun allows only one core
		t.Fatal(err)
	}
	for i, got := range elements(m.Prices) {
		if want := wave(i/assets, i%assets); got != want {
			t.Fatalf("price %d is %v, want %v", i, got, want)
		}
	}
	damaged := strings.NewReplacer("\n150,", "\n150,x", "\n350,", "\n350,y").Replace(content)
	checkRefusals(t, map[string]refusal{"first fault": {files: one(damaged), message: "line 152"}})
}

func TestAlikeWarningsAreCounted(t *testing.T) {
	m, err := one(numbered(20, 30, func(row, asset int) float64 { return wave(row, asset) * float64(min(row, 1)) })).read(Source{})
	if err != nil {
		t.Fatal(err)
	}
	wantWarning(t, m, "S9 has 1 zero or negative price|and 20 more like this")
}

func TestStalePrices(t *testing.T) {
	for warning, rowOfB := range map[string]func(row int) int{
		"B (unchanged for 6 periods from 2024-03-26)": func(row int) int { return row - max(row-10, 0)*oneIf(row <= 16) },
		"B (unchanged in 24 of 29 periods)":           func(row int) int { return row - row%5 },
		"":                                            func(row int) int { return row - oneIf(row%10 == 5) },
	} {
		m, err := one(written("date,A,B", func(d day) cells { return cells{d.iso(), d.a, days[rowOfB(d.index)].b} })).read(Source{})
		if err != nil {
			t.Fatal(err)
		}
		wantWarning(t, m, warning)
	}
}
