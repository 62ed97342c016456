package marketfile

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func excluding(names ...string) Source { return Source{Exclude: names} }

func TestExclude(t *testing.T) {
	three := written("date,A,B,C", func(d day) cells { return cells{d.iso(), d.a, d.b, d.c} })
	long := written("date,ticker,close", func(d day) cells {
		return cells{fmt.Sprintf("%s,A,%v\n%[1]s,B,%[3]v\n%[1]s,C,oops", d.iso(), d.a, d.b)}
	})
	merged := written(",A,,C,,B,\nDate,Close,Volume,Close,Volume,Close,Volume", func(d day) cells { return cells{d.iso(), d.a, 5, d.c, 6, d.b, 7} })
	checkReadings(t, map[string]readCase{
		"wide":            ofTwo(one(three), "").given(excluding("c")),
		"long":            ofTwo(one(long), "").given(excluding("C")),
		"merged headings": ofTwo(one(merged), "").given(excluding("C")),
		"a file":          {files: files{"A.csv", yahooA, "C.csv", yahooA, "B.csv", nasdaqB}, source: excluding("C")},
		"a field":         {files: files{"A.csv", "Date,Close,Adj Close\n2024-01-12,100,1\n2024-01-15,110,2\n2024-01-16,99,3\n2024-01-17,103.95,4\n"}, source: excluding("Adj Close"), names: "A", returns: returnsOfA},
		"remarks":         {files: plainWith("B\n", "B,Remarks\n", "49\n", "49,checked\n"), source: excluding("Remarks")},
		"among assets":    ofTwo(one(three), "").given(Source{Assets: []string{"A", "C", "B"}, Exclude: []string{"C"}}),
		"a longer name":   ofTwo(one(strings.Replace(three, "B,C", "C Total Return,C", 1)), "").given(excluding("C")).named("A|C Total Return"),
	})
	checkRefusals(t, map[string]refusal{
		"misspelt":       {plainWith("A", "AAPL"), excluding("APPL"), `in.csv has no asset "APPL", which market.exclude names|did you mean "AAPL"`},
		"all":            {one(three), excluding("A", "B", "C"), "market.exclude leaves no asset"},
		"all the assets": {one(three), Source{Assets: []string{"A"}, Exclude: []string{"A"}}, "market.exclude leaves no asset"},
	})
	m, err := one("asset,mean,A,C,B\nA,0.1,4,1,2\nC,0.3,1,5,1\nB,0.2,2,1,9\n").read(excluding("C"))
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, "means", m.Mean, []float64{0.1, 0.2})
	wantValues(t, "covariance", covarianceOf(m), []float64{4, 2, 2, 9})
	wantParts(t, m.Reading, `left out "C"`)
}

func TestALateAssetIsNamedWithWhatItCosts(t *testing.T) {
	// late starts C and D in a row each.
	late := func(c, d int) files {
		return one(written("date,A,B,C,D", func(row day) cells {
			return cells{row.iso(), row.a, row.b, map[bool]any{true: row.c, false: ""}[row.index >= c], map[bool]any{true: row.a + row.c, false: ""}[row.index >= d]}
		}))
	}
	for starts, want := range map[[2]int]string{
		{20, 4}:  "adding C to market.exclude would keep 25 periods instead of 9",
		{19, 20}: "adding D and C to market.exclude would keep 29 periods instead of 9",
		{10, 0}:  "",
	} {
		m, err := late(starts[0], starts[1]).read(Source{})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(m.Warnings, "\n"); !strings.Contains(got, want) || want == "" && strings.Contains(got, "market.exclude") {
			t.Errorf("starting at %v: got %q, want %q", starts, got, want)
		}
	}
	// Row 5 is blank, which costs two periods until C is gone and it can be skipped.
	holiday := strings.Replace(late(20, 0)[1], fmt.Sprint(days[5].a, ",", days[5].b, ",,", days[5].a+days[5].c), ",,,", 1)
	m, err := one(holiday).read(Source{})
	if err != nil {
		t.Fatal(err)
	}
	wantWarning(t, m, "would keep at least 27 periods")
	checkRefusals(t, map[string]refusal{"no overlap": {files: late(29, 0), message: "adding C to market.exclude would keep 29 periods instead of 0"}})
}

func TestFromAndTo(t *testing.T) {
	between := func(from, to string) Source { return Source{From: from, To: to} }
	// rows gives the returns between the prices of two rows.
	rows := func(f files, source Source, first, last int) readCase {
		return readCase{files: f, source: source, returns: returnsOf(2)[2*first : 2*last]}
	}
	dated := func(date func(d day) string) files {
		return one(written("date,A,B", func(d day) cells { return cells{date(d), d.a, d.b} }))
	}
	monthEnds := dated(func(d day) string {
		return time.Date(2020, time.Month(2+d.index), 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	})
	fridays := dated(func(d day) string { return days[4].date.AddDate(0, 0, 7*d.index).Format(time.DateOnly) })
	lateInTheDay := dated(func(d day) string { return days[d.index/2].iso() + []string{" 20:00-05:00", " 23:00-05:00"}[d.index%2] })
	returns := between(days[3].iso(), days[20].iso())
	returns.Kind = Returns
	checkReadings(t, map[string]readCase{
		"both ends count": rows(one(twoPrices), between(days[2].iso(), days[20].iso()), 2, 20),
		"newest first":    rows(one(newestOnTop(twoPrices)), between(days[2].iso(), days[20].iso()), 2, 20),
		"from a Saturday": rows(one(twoPrices), between("2024-03-16", ""), 5, 29),
		"to a month":      rows(one(twoPrices), between("2024", "2024-03"), 0, 14),
		"returns":         rows(returnsAs("in.csv", "date,A,B", times(1)), returns, 2, 20),
		"cumulative":      rows(growthAs("Cumulative return\ndate,A,B", func(g float64) float64 { return g - 1 }), returns, 3, 20),
		"within a month":  rows(monthEnds, between("2020-02-15", "2021-06-15"), 1, 16),
		"within a week":   rows(fridays, between("", "2024-06-12"), 0, 12),
		"within the day":  rows(lateInTheDay, between(days[1].iso(), days[10].iso()), 2, 21),
		"years":           rows(dated(func(d day) string { return fmt.Sprint(1990 + d.index) }), between("1995", "2010"), 5, 20),
		"a fault outside": rows(one(strings.Replace(twoPrices, fmt.Sprint(days[0].a), "0", 1)), between(days[1].iso(), ""), 1, 29),
		"a file outside":  rows(files{"old.csv", plainPrices, "new.csv", twoPrices}, between("2024-03", ""), 0, 29),
	})
	checkRefusals(t, map[string]refusal{
		"no date":    {one(twoPrices), between("31/01/2024", ""), `market.from is "31/01/2024"|"2024-01-31"`},
		"no such":    {one(twoPrices), between("", "2024-02-30"), `market.to is "2024-02-30"`},
		"reversed":   {one(twoPrices), between("2024-04", "2024-03"), "market.from is 2024-04, which is after market.to"},
		"no rows":    {one(twoPrices), between("2025", ""), "in.csv has no dates within market.from|2024-03-11 to 2024-04-19"},
		"too few":    {one(twoPrices), between(days[28].iso(), ""), "too few rows|between market.from and market.to"},
		"undated":    {one(numbered(20, 2, wave)), between("2024", ""), "in.csv: market.from and market.to need dates"},
		"either way": {plainDated("01/01/2024|01/02/2024|01/03/2024|01/04/2024"), between("2024", ""), "market.date_order"},
		"moments":    {one("asset,mean,A,B\nA,0.1,4,2\nB,0.2,2,9\n"), between("2024", ""), "holds moments|market.from"},
	})
}
