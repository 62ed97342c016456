package marketfile

import (
	"strings"
	"testing"
	"time"
)

func plainDated(dates string) files {
	d := strings.Split(dates, "|")
	return plainWith("2024-01-12", d[0], "2024-01-15", d[1], "2024-01-16", d[2], "2024-01-17", d[3])
}

// reversed puts the last row first, so that the right returns show that the dates were understood.
func reversed(f files) files {
	lines := strings.SplitAfter(f[1], "\n")
	return one(lines[0] + lines[4] + lines[3] + lines[2] + lines[1])
}

func TestDateSpellings(t *testing.T) {
	cases := map[string]readCase{}
	for _, dates := range []string{
		"2023/12/29|2024/1/2|2024/1/3|2024/1/10", "29/12/2023|02/01/2024|03/01/2024|04/01/2024", "12/29/2023|1/2/2024|1/3/2024|1/10/2024",
		"29.12.2023|02.01.2024|03.01.2024|04.01.2024", "12/30/99|12/31/99|1/3/00|1/4/00", "29/12/23|02/01/24|03/01/24|04/01/24",
		"24-01-30|24-01-31|24-02-01|24-02-02", "29-Dec-23|2-Jan-24|3-Jan-24|4-Jan-24", "29DEC2023|02JAN2024|03JAN2024|04JAN2024",
		`"Friday, December 29th, 2023"|Jan 2 2024|3 janv. 2024|4. Januar 2024`, "2023年12月29日|2024年1月2日|2024年1月3日|2024年1月4日",
		"20231229|20240102|20240103|20240104", "202311|202312|202401|202402", "2023-11|2023-12|2024-01|2024-02", "Nov-23|Dec-23|Jan-24|Feb-24",
		"2023Q3|2023Q4|2024Q1|2024-Q2", "2023M11|2023M12|2024M01|2024M02", "2021|2022|2023|2024", "45289|45293|45294|45295",
		"1703808000|1704153600|1704240000|1704326400", "1703808000000|1704153600000|1704240000000|1704326400000",
		"2024-01-02T00:00:00Z|2024-01-03T00:00:00.000Z|2024-01-04 16:00:00 EST|2024-01-05 00:00:00+0530",
		"1/22/2024 11:30 AM|1/22/2024 12:30 PM|1/22/2024 1:30 PM|1/23/2024 12:30 AM",
		"2024-11-03 01:00-04:00|2024-11-03 01:30-04:00|2024-11-03 01:00-05:00|2024-11-03 01:30-05:00",
		"01/01/2024|01/02/2024|01/03/2024|01/04/2024", "0|1|2|3",
	} {
		cases[dates] = readCase{files: reversed(plainDated(dates))}
	}
	clocks := plainDated("2024-01-02,09:30|2024-01-02,09:31|2024-01-02,09:32|2024-01-02,09:33")
	cases["a column of times"] = readCase{files: reversed(one(strings.Replace(clocks[1], "date", "date,time", 1)))}
	cases["times before the dates"] = readCase{files: reversed(one(strings.Replace(
		plainDated("09:30,2024-01-02|09:31,2024-01-02|09:32,2024-01-02|09:33,2024-01-02")[1], "date", "time,date", 1)))}
	parts := plainDated("2023,12,29|2024,1,2|2024,1,3|2024,1,10")
	cases["year, month and day"] = readCase{files: reversed(one(strings.Replace(parts[1], "date", "Year,Month,Day", 1)))}
	checkReadings(t, cases)
}

func TestYearsAndMonthsTellThePeriodsInAYear(t *testing.T) {
	every := func(months int, format string) func(d day) any {
		return func(d day) any {
			return time.Date(2000, time.Month(1+months*d.index), 1, 0, 0, 0, 0, time.UTC).Format(format)
		}
	}
	for _, c := range []struct {
		heading string
		date    func(d day) any
		want    float64
	}{
		{"Year", every(12, "2006"), 1}, {"Año", every(12, "2006"), 1}, {"", every(12, "2006"), 1}, {"Row", every(12, "2006"), 0},
		{"Date", every(1, "1/2/06"), 12}, {"Date", every(1, "02/01/2006"), 12}, {"Date", every(3, "01/02/2006"), 4}, {"Date", every(12, "01/02/2006"), 1},
	} {
		m, err := one(written(c.heading+",A,B", func(d day) cells { return cells{c.date(d), d.a, d.b} })).read(Source{})
		if err != nil || m.PeriodsPerYear != c.want {
			t.Errorf("%s such as %s: got %+v, %v; want %g periods a year", c.heading, c.date(days[1]), m, err, c.want)
		}
	}
}

func TestRowOrder(t *testing.T) {
	unclear := plainDated("11/01/2024|12/01/2024|01/02/2024|02/02/2024")
	checkReadings(t, map[string]readCase{
		"date_order": {files: reversed(unclear), source: with(Reading{DateOrder: "dmy"}), warning: "gap of 20 days"},
		"row_order":  {files: one("A,B\n103.95,53.9\n99,53.9\n110,49\n100,50\n"), source: with(Reading{RowOrder: "newest_first"})},
		"shuffled":   {files: one("date,A,B\n2024-01-15,110,49\n2024-01-17,103.95,53.9\n2024-01-12,100,50\n2024-01-16,99,53.9\n"), warning: "were sorted"},
		"unknown":    {files: plainDated("2024-W01|2024-W02|2024-W03|2024-W04"), warning: "not understood|market.row_order"},
		"hole":       {files: plainDated("2024-01-02|2024-01-03|2024-03-04|2024-03-05"), warning: "gap of 61 days|2024-01-03"},
	})
	monthly := "date,C\n01/01/2024,5\n01/02/2024,6\n01/03/2024,7\n"
	checkRefusals(t, map[string]refusal{
		"day or month":     {files: unclear, message: `line 2|"11/01/2024"|market.date_order`},
		"only when joined": {files: files{"a.csv", plainPrices, "b.csv", monthly}, message: "b.csv|market.date_order"},
		"wrong order":      {plainDated("12/01/2024|15/01/2024|16/01/2024|17/01/2024"), with(Reading{DateOrder: "mdy"}), `line 3|"15/01/2024"`},
		"mixed orders":     {files: plainDated("13/01/2024|14/01/2024|01/15/2024|01/16/2024"), message: `line 4|"01/15/2024"`},
		"no such day":      {files: plainWith("01-16", "02-30"), message: `line 4|"2024-02-30"`},
		"first damaged":    {files: plainWith("2024-01-12", "2024-01-12x"), message: `line 2|"2024-01-12x"`},
		"last damaged":     {files: plainWith("2024-01-17", "2024-01-177"), message: `line 5|"2024-01-177"`},
		"absent":           {files: plainWith("2024-01-16", ""), message: "line 4|not a date"},
		"compact damaged":  {files: plainDated("20240112|20240115|20241316|20240117"), message: `line 4|"20241316"`},
	})
}
