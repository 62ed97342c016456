package marketfile

import (
	"math"
	"testing"
)

// returnsAs writes the returns of A and B in some unit.
func returnsAs(name, heading string, unit func(simple float64) float64) files {
	return files{name, written(heading, func(d day) cells {
		if d.index == 0 {
			return nil
		}
		return cells{d.iso(), unit(d.ra), unit(d.rb)}
	})}
}

// growthAs writes what one unit of money in A and in B has grown to.
func growthAs(heading string, unit func(growth float64) float64) files {
	return one(written(heading, func(d day) cells { return cells{d.iso(), unit(d.a / days[0].a), unit(d.b / days[0].b)} }))
}

func times(factor float64) func(float64) float64 {
	return func(x float64) float64 { return factor * x }
}

func TestUnitsThatTheFileStates(t *testing.T) {
	logPercent := func(y float64) float64 { return 100 * math.Log1p(y) }
	gain, gainPercent := func(g float64) float64 { return g - 1 }, func(g float64) float64 { return 100 * (g - 1) }
	cases := map[string]readCase{
		"log in a title":        ofTwo(returnsAs("in.csv", "Daily log returns\n\ndate,A,B", math.Log1p), ""),
		"basis points, loosely": ofTwo(returnsAs("in.csv", "date,A_bps,B_bps", times(1e4)), "").named("A_bps|B_bps"),
		"log in German":         ofTwo(returnsAs("in.csv", "Stetige Renditen\nDatum,A,B", math.Log1p), ""),
		"log in Chinese":        ofTwo(returnsAs("in.csv", "date,A,B\n,对数收益率,对数收益率", math.Log1p), ""),
		"log alone":             ofTwo(returnsAs("in.csv", "date,A (log),B (log)", math.Log1p), "").named("A (log)|B (log)"),
		"logRet":                ofTwo(returnsAs("in.csv", "date,logRetA,logRetB", math.Log1p), "").named("logRetA|logRetB"),
		"log in percent":        ofTwo(returnsAs("in.csv", "date,A ln return (%),B ln return (%)", logPercent), "").named("A ln return (%)|B ln return (%)"),
		"London is no log":      ofTwo(returnsAs("returns.csv", "date,A LN Return,B LN Return", times(1)), "").named("A LN Return|B LN Return"),
		"a log is no log":       ofTwo(returnsAs("trade_log.csv", "date,A,B", times(1)), ""),
		"percent in a row":      ofTwo(returnsAs("in.csv", "date,A,B\n,%,%", times(100)), ""),
		"pandas' pct_change":    ofTwo(returnsAs("in.csv", "date,A_pct_change,B_pct_change", times(1)), "").named("A_pct_change|B_pct_change"),
		"basis points":          ofTwo(returnsAs("in.csv", "date,A (bps),B (bps)", times(1e4)), "").named("A (bps)|B (bps)"),
		"cumulative":            ofTwo(growthAs("date,A_cumret,B_cumret", gain), "").named("A_cumret|B_cumret"),
		"cumulative percent":    ofTwo(growthAs("Kumulierte Rendite in Prozent\nDatum,A,B", gainPercent), ""),
		"cumulative log":        ofTwo(growthAs("Cumulative log return\ndate,A,B", math.Log), ""),
	}
	for name, c := range cases {
		cases[name] = c.given(Source{Kind: Returns})
	}
	cases["growth of 1"] = ofTwo(growthAs("Cumulative return\ndate,A,B", times(1)), "")
	cases["log prices"] = ofTwo(growthAs("date,ln(A),ln(B)", func(g float64) float64 { return 4 + math.Log(g) }), "are returns").named("ln(A)|ln(B)")
	cases["fund names"] = ofTwo(growthAs("date,A Total Return,B Total Return", times(100)), "").named("A Total Return|B Total Return")
	cases["by key"] = ofTwo(growthAs("date,A,B", gainPercent), "").given(with(Reading{ReturnUnit: "cumulative_percent"}))
	checkReadings(t, cases)
	checkRefusals(t, map[string]refusal{
		"cumulative, unsaid": {files: growthAs("date,A,B", gain), message: `market.return_unit|"cumulative"`},
		"percent, unsaid":    {files: growthAs("date,A,B", gainPercent), message: `market.return_unit|"cumulative_percent"`},
	})
}

func TestAWordInANameChangesNoUnit(t *testing.T) {
	for _, word := range []string{
		"Accumulation", "(Accumulation)", "Acumulación", "累積", "Cumulative Return", "Total Return Accumulation", "Total Return", "Log", "Percent Income", "bps",
	} {
		named := "date,Alder " + word + ",Birch " + word
		for name, c := range map[string]readCase{
			"prices":       {files: growthAs(named, times(130))},
			"small prices": {files: growthAs(named, times(0.3))},
			"returns":      {files: returnsAs("in.csv", named, times(1))},
			"kind returns": {files: returnsAs("in.csv", named, times(1)), source: Source{Kind: Returns}},
			"file name":    {files: files{word + ".csv", twoPrices}},
			"returns file": {files: returnsAs(word+"_returns.csv", "date,A,B", times(1))},
		} {
			m, err := c.files.read(c.source)
			if err != nil {
				t.Fatalf("%s, %s: %v", word, name, err)
			}
			wantValues(t, word+", "+name, elements(m.Returns), returnsOf(2))
		}
	}
	checkReadings(t, map[string]readCase{
		"a ticker":          ofTwo(files{"a.csv", written("date,LOG", func(d day) cells { return cells{d.iso(), d.a} }), "b.csv", written("date,B", func(d day) cells { return cells{d.iso(), d.b} })}, "read as prices").named("LOG|B"),
		"a class of shares": ofTwo(growthAs("date,A Accumulation,B Accumulation", times(130)), "").named("A Accumulation|B Accumulation"),
		"log in the name":   ofTwo(returnsAs("log_returns.csv", "date,A,B", times(1)), `unit "fraction"|market.return_unit|"log"`).given(Source{Kind: Returns}),
	})
}

func TestReturnsThatAreAllPositive(t *testing.T) {
	const rows = "\n2024-01-31,0.41,0.39\n2024-02-29,0.43,0.38\n2024-03-31,0.42,0.40\n"
	want := []float64{0.0041, 0.0039, 0.0043, 0.0038, 0.0042, 0.004}
	checkReadings(t, map[string]readCase{
		"in percent": {files: one("date,A,B\n,Rendite %,Rendite %" + rows), returns: want, warning: "are returns"},
		"unsaid": {files: one("day,A,B\n1,0.004,0.005\n2,0.0044,0.0049\n3,0.00396,0.00539\n"), returns: plainReturns[:4],
			warning: "read as prices|market.return_unit"},
	})
}

func TestScaledCodesAreMissing(t *testing.T) {
	cases := map[string]readCase{}
	for _, code := range []string{"-0.9999", "-0.9998999999999999", "-9.99", "-99.99%"} {
		cases[code] = readCase{files: one(fractionReturns + "2024-01-18,0.01," + code), source: with(Reading{ReturnUnit: "fraction"}), warning: "1 of 4 periods"}
	}
	cases["a loss in percent"] = readCase{files: one("day,A\n1,-9.99\n2,-0.9999\n"), source: with(Reading{ReturnUnit: "percent"}), names: "A", returns: []float64{-0.0999, -0.009999}}
	checkReadings(t, cases)
}

func TestAdjustedPrices(t *testing.T) {
	// The prices split 2-for-1 at row 10, and pay a dividend of 2% at row 20.
	raw := func(d day, price float64) float64 {
		return price * map[bool]float64{true: 2, false: 1}[d.index < 10] * map[bool]float64{true: 1.02, false: 1}[d.index < 20]
	}
	cases := map[string]readCase{}
	for _, heading := range []string{"adjClose", "Close (adjusted)", "close_split_adjusted", "Cierre ajustado", "調整後終値", "后复权收盘价", "Bereinigter Schlusskurs"} {
		cases[heading] = ofTwo(apart("date,Close,"+heading, func(d day, price float64) cells { return cells{d.iso(), raw(d, price), price} }), "")
	}
	for heading, factor := range map[string]func(d day) float64{
		"adj_factor":       func(d day) float64 { return 7 / raw(d, 1) },
		"CFACPR":           func(d day) float64 { return raw(d, 1) },
		"AdjustmentFactor": func(d day) float64 { return raw(d, 1) / raw(days[max(d.index-1, 0)], 1) },
		"splitFactor":      func(d day) float64 { return raw(days[max(d.index-1, 0)], 1) / raw(d, 1) },
	} {
		cases[heading] = ofTwo(apart("date,close,"+heading, func(d day, price float64) cells { return cells{d.iso(), raw(d, price), factor(d)} }), "")
	}
	cases["long, newest first"] = ofTwo(one(newestOnTop(written("ts_code,trade_date,close,adj_factor", func(d day) cells {
		return cells{"B", d.iso(), d.b, "3\nA", d.iso(), raw(d, d.a), 7 / raw(d, 1)}
	}))), "")
	cases["adjusted already"] = ofTwo(apart("date,close,splitFactor", func(d day, price float64) cells {
		return cells{d.iso(), price, 1 + oneIf(d.index == 10)}
	}), "")
	checkReadings(t, cases)
}
