package marketfile

import (
	"strings"
	"testing"
)

const fractionReturns = "date,A,B\n2024-01-15,0.1,-0.02\n2024-01-16,-0.1,0.1\n2024-01-17,0.05,0\n"

func TestNumberSpellings(t *testing.T) {
	const unclear = "day;A\n1;1.000\n2;1.100\n3;990\n"
	checkReadings(t, map[string]readCase{
		"decimal commas":   {files: plainWith(",", ";", ".", ",")},
		"quoted commas":    {files: plainWith("103.95", `"103,95"`, "53.9", `"53,9"`)},
		"thousands commas": {files: plainWith("100", `"1,000"`, "110", `"1,100"`, "99", "990", "103.95", `"1,039.5"`)},
		"thousands points": {files: plainWith(",", ";", "100", "1.000", "110", "1.100", "99", "990", "103.95", "1.039,5 €", ".", ",")},
		"three decimals":   {files: plainWith("103.95", "103.950", "53.9", "53.900")},
		"decimal":          {files: one(unclear), source: with(Reading{Decimal: "comma"}), names: "A", returns: returnsOfA[:2]},
		"scale alone":      {files: one("day;A\n1;2.000\n2;2.200\n3;1.980\n"), names: "A", returns: returnsOfA[:2], warning: "market.decimal"},
	})
	checkRefusals(t, map[string]refusal{
		"thousands or decimals": {files: one(unclear), message: `"1.000"|market.decimal`},
		"mixed marks":           {files: plainWith("110", `"110,5"`), message: `line 3|"110,5" under "A"|market.decimal`},
		"text":                  {files: plainWith("49", "about 49"), message: `in.csv, line 3|"about 49" under "B"|market.missing`},
		"infinity":              {files: plainWith("100", "inf"), message: `line 2|"inf" under "A"`},
		"overflow":              {files: plainWith("110", "1e-320"), message: "A|too large"},
	})
}

func TestMissingValuesAreNeverFilled(t *testing.T) {
	cases := map[string]readCase{}
	lastMissing := func(mark string, source Source, warning string) readCase {
		return readCase{files: plainWith("103.95", mark), source: source, returns: plainReturns[:4], warning: warning}
	}
	for _, mark := range []string{"", "NA", "n/a", "NaN", "null", "None", "-", "—", ".", "#N/A", "#N/A N/A", "#DIV/0!", "#NAME?"} {
		cases["mark "+mark] = lastMissing(mark, Source{}, "1 of 3 periods were dropped|A (1 row, ends 2024-01-16)")
	}
	for _, mark := range []string{"Closed", "9999"} {
		cases["own mark "+mark] = lastMissing(mark, with(Reading{Missing: "closed; 9999"}), "1 of 3 periods")
	}
	for _, price := range []string{"0", "-103.95"} {
		cases["price "+price] = lastMissing(price, Source{}, "A has 1 zero or negative price, first "+price+" at 2024-01-17")
	}
	cases["within"] = readCase{
		files:   one("day,A,B\n1,100,50\n2,110,49\n3,,52\n4,100,50\n5,90,55\n"),
		returns: plainReturns[:4], warning: "2 of 4 periods|A (1 row, first gap 3)",
	}
	cases["cut short"] = readCase{files: plainWith("103.95,53.9\n", "103.9"), returns: plainReturns[:4], warning: "line 5 has fewer cells|B (1 row"}
	cases["no values"] = readCase{files: plainWith("B\n", "B,C\n", "50\n", "50,\n"), warning: "no usable values for C"}
	checkReadings(t, cases)
}

func TestReturnsFiles(t *testing.T) {
	const french = "Missing data are indicated by -99.99 or -999.\n\n  Returns -- Monthly\n,A    ,B\n202312,  1.00, -99.99\n" +
		"202401, 10.00,  -2.00\n202402,-10.00,  10.00\n202403,  5.00,   0.00\n\n  Returns -- Annual\n,A    ,B\n  2024, 1.5, 2.5\n  2025, 1.5, 2.5\n"
	returns, unit := Source{Kind: Returns}, func(name string) Source { return with(Reading{ReturnUnit: name}) }
	checkReadings(t, map[string]readCase{
		"fractions":     {files: one(fractionReturns), source: unit("fraction")},
		"unannounced":   {files: one(fractionReturns), warning: `are returns|market.kind = "returns"`},
		"percent signs": {files: one("day,A,B\n1,10%,-2%\n2,(10%),10%\n3,5%,0\n"), source: returns},
		"French":        {files: one(french), source: returns, warning: "read as percentages|1 of 4 periods|B (1 row, starts 202401)"},
		"some signs":    {files: one("day,A,B\n1,10%,-2\n2,-10,10\n3,5,0\n"), source: unit("percent")},
		"gross":         {files: one("day,A,B\n1,1.1,0.98\n2,0.9,1.1\n3,1.05,1\n"), source: unit("gross")},
		"short gross":   {files: one("day,A,B\n1,1.1,0.98\n2,0.9,1.1\n3,1.05,1\n"), source: returns, warning: "hover about 1"},
		"log":           {files: one("day,A\n1,0.09531017980432486\n2,-0.10536051565782631\n"), source: unit("log"), names: "A", returns: returnsOfA[:2]},
		"beside prices": {files: files{"A.csv", "Date,Price,Change %\n2024-01-15,7,10%\n2024-01-16,7,-10%\n2024-01-17,7,5%\n"}, source: returns, names: "A", returns: returnsOfA},
	})
	checkRefusals(t, map[string]refusal{
		"as prices":     {one(fractionReturns), Source{Kind: Prices}, `A, B look like returns|set market.kind = "returns"`},
		"prices":        {one(plainPrices), returns, `look like prices|market.kind = "prices"`},
		"some signs":    {one("day,A,B\n1,10%,-2\n2,-10,10\n3,5,0\n"), returns, "market.return_unit"},
		"beyond ruin":   {one(strings.Replace(fractionReturns, "-0.1", "-1.5", 1)), unit("fraction"), "A has a return of -1.5 at 2024-01-16"},
		"mixed in join": {files: files{"a.csv", plainPrices, "b.csv", fractionReturns}, message: "a.csv holds prices|b.csv holds returns"},
	})
}

func TestHorizon(t *testing.T) {
	keepBlank := Reading{SkipRows: skipNone}
	overTwo := []float64{-0.01, 0.078, -0.055, 0.1}
	checkReadings(t, map[string]readCase{
		"prices":         {files: one(plainPrices), source: Source{Horizon: 2}, returns: overTwo},
		"returns":        {files: one(fractionReturns), source: Source{Horizon: 2, Reading: Reading{ReturnUnit: "fraction"}}, returns: overTwo},
		"price between":  {files: one("day,A\n1,100\n2,\n3,110\n4,105\n5,99\n"), source: Source{Horizon: 2, Reading: keepBlank}, names: "A", returns: returnsOfA[:2], warning: "1 of 3"},
		"return between": {files: one("day,A\n1,0.01\n2,-0.01\n3,\n4,0.02\n5,-0.02\n"), source: Source{Kind: Returns, Horizon: 2, Reading: keepBlank}, names: "A", returns: []float64{-0.0001, -0.0004}, warning: "2 of 4"},
	})
}

func TestPricesAreKeptWithTheirPeriods(t *testing.T) {
	m, err := one("day,A,B\n1,,5\n2,10,5.5\n3,11,5\n4,12,6\n5,13,\n").read(Source{})
	if err != nil {
		t.Fatal(err)
	}
	if len(elements(m.Prices)) != 10 || len(m.PeriodEnd) != 2 || m.PeriodEnd[0] != 2 || m.PeriodEnd[1] != 3 {
		t.Errorf("got prices %v and period ends %v, want 5 rows and [2 3]", elements(m.Prices), m.PeriodEnd)
	}
	wantValues(t, "last prices", m.LastPrices, []float64{12, 6})
}

func TestSelection(t *testing.T) {
	assets := func(names ...string) Source { return Source{Assets: names} }
	swapped := []float64{-0.02, 0.1, 0.1, -0.1, 0, 0.05}
	checkReadings(t, map[string]readCase{
		"order":            {files: one(plainPrices), source: assets("B", "A"), names: "B|A", returns: swapped},
		"long":             {files: one(longPrices), source: assets("b", "a"), names: "B|A", returns: swapped},
		"faults elsewhere": {files: plainWith("49", "oops", "50", ""), source: assets("A"), names: "A", returns: returnsOfA},
		"case matters":     {files: plainWith("B", "a"), source: assets("A"), names: "A", returns: returnsOfA},
	})
	checkRefusals(t, map[string]refusal{
		"misspelt": {plainWith("A", "AAPL"), assets("B", "APPL"), `no asset "APPL"|did you mean "AAPL"`},
		"unknown":  {one(longPrices), assets("XYZ"), `no asset "XYZ"|"A", "B"`},
		"twice":    {one(plainPrices), assets("A", "A"), `"A" twice`},
		"empty":    {plainWith("B\n", "B,C\n"), assets("A", "C"), "no usable values for C"},
	})
}
