package marketfile

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func layout(format string) func(d day) any { return func(d day) any { return d.date.Format(format) } }

func TestDailyDataIsJoinedOnTheTradingDay(t *testing.T) {
	// inUTC gives an hour of the trading day at some place, as UTC shows it.
	inUTC := func(place string, hour time.Duration, format string) func(d day) any {
		zone, err := time.LoadLocation(place)
		if err != nil {
			t.Fatal(err)
		}
		return func(d day) any {
			return time.Date(d.date.Year(), d.date.Month(), d.date.Day(), 0, 0, 0, 0, zone).Add(hour).UTC().Format(format)
		}
	}
	const utc = "2006-01-02 15:04:05-07:00"
	at := func(clock string) func(d day) any { return func(d day) any { return d.iso() + clock } }
	plain := at("")
	cases := map[string]readCase{
		"closes":          ofTwo(stamped(at(" 16:00 EST"), at("T15:00:00+09:00")), ""),
		"unknown zones":   ofTwo(stamped(at(" 15:00 CST"), at(" 15:30 IST")), ""),
		"Tokyo":           ofTwo(stamped(plain, inUTC("Asia/Tokyo", 0, utc)), ""),
		"London":          ofTwo(stamped(plain, inUTC("Europe/London", 0, utc)), ""),
		"Berlin, no zone": ofTwo(stamped(plain, inUTC("Europe/Berlin", 0, time.DateTime)), ""),
		"New York's close from Asia": ofTwo(stamped(plain, func(d day) any {
			return d.date.Add(29*time.Hour).Format("2006-01-02 15:04") + "+09:00"
		}), ""),
		"one file": ofTwo(one(written("date,A,B", func(d day) cells {
			return cells{fmt.Sprintf("%s,,%v\n%s,%v,", inUTC("Asia/Shanghai", 0, utc)(d), d.b, inUTC("America/New_York", 0, utc)(d), d.a)}
		})), ""),
		"long form": ofTwo(one(written("time,symbol,close", func(d day) cells {
			return cells{fmt.Sprintf("%s 21:00,A,%v\n%[1]s 16:30,B,%[3]v", d.iso(), d.a, d.b)}
		})), ""),
	}
	sundayToThursday := func(clock string) func(d day) any {
		return func(d day) any { return d.date.AddDate(0, 0, -1).Format(time.DateOnly) + clock }
	}
	cases["Riyadh"] = ofTwo(stamped(sundayToThursday(""), sundayToThursday(" 15:00")), "")
	checkReadings(t, cases)
}

func TestCoarseDataIsJoinedOnItsPeriod(t *testing.T) {
	every := func(months, days int, format string) func(d day) any {
		return func(d day) any {
			return time.Date(2020, time.Month(1+months*d.index), 1, 0, 0, 0, 0, time.UTC).AddDate(0, months*oneIf(days < 0), days).Format(format)
		}
	}
	week := func(weekday int) func(d day) any {
		return func(d day) any { return days[0].date.AddDate(0, 0, 7*d.index+weekday).Format(time.DateOnly) }
	}
	for name, c := range map[string]struct {
		files   files
		perYear float64
	}{
		"first and last":  {stamped(every(1, 0, time.DateOnly), every(1, -1, time.DateOnly)), 12},
		"month and day":   {stamped(every(1, 0, "200601"), every(1, -2, "02.01.2006")), 12},
		"quarters":        {stamped(func(d day) any { return fmt.Sprint(2020+d.index/4, "Q", 1+d.index%4) }, every(3, -1, time.DateOnly)), 4},
		"years":           {stamped(every(12, 0, time.DateOnly), every(12, -1, time.DateOnly)), 1},
		"Monday, Friday":  {stamped(week(0), week(4)), 52},
		"trading days":    {stamped(layout(time.DateOnly), layout("20060102")), 252},
		"every day":       {stamped(everyDay, everyDay), 365},
		"six times a day": {stamped(fourHourly, fourHourly), 6 * 252},
	} {
		t.Run(name, func(t *testing.T) {
			m, err := c.files.read(Source{})
			if err != nil {
				t.Fatal(err)
			}
			wantValues(t, "returns", elements(m.Returns), returnsOf(2))
			wantValues(t, "periods a year", []float64{m.PeriodsPerYear}, []float64{c.perYear})
			wantWarning(t, m, "")
		})
	}
	checkRefusals(t, map[string]refusal{
		"days and months": {files: stamped(func(d day) any { return days[0].date.AddDate(0, d.index, 0).Format(time.DateOnly) }, layout(time.DateOnly)),
			message: "A (|one value a month"},
	})
}

func everyDay(d day) any { return days[0].date.AddDate(0, 0, d.index).Format(time.DateOnly) }

func fourHourly(d day) any {
	return days[0].date.Add(time.Duration(d.index) * 4 * time.Hour).Format(time.DateTime)
}

func TestPeriodsPerYear(t *testing.T) {
	daily := stamped(layout(time.DateOnly), layout(time.DateOnly))
	for want, c := range map[float64]readCase{
		126: {files: daily, source: Source{Horizon: 2}},
		260: {files: daily, source: with(Reading{PeriodsPerYear: 260})},
		0:   {files: one(numbered(20, 2, wave))},
	} {
		if m, err := c.files.read(c.source); err != nil || m.PeriodsPerYear != want {
			t.Errorf("got %+v, %v; want %g periods a year", m, err, want)
		}
	}
}

func TestZonesWithinTheDay(t *testing.T) {
	hourly := func(hoursAhead float64, zone string) func(d day) any {
		return func(d day) any {
			return time.Date(2024, 7, 16, d.index, int(60*hoursAhead), 0, 0, time.UTC).Format(time.DateTime) + zone
		}
	}
	cases := map[string]readCase{}
	for zone, hours := range map[string]float64{
		" EDT": -4, " CEST": 2, " JST": 9, " ET": -4, " Europe/London": 1, "+0530": 5.5, " GMT+8": 8, " UTC-03:00": -3, " AEST": 10,
	} {
		cases[zone] = ofTwo(stamped(hourly(0, "Z"), hourly(hours, zone)), "")
	}
	inHeading := stamped(hourly(0, "Z"), hourly(9, ""))
	inHeading[3] = strings.Replace(inHeading[3], "when", "Time (JST)", 1)
	cases["in the heading"] = ofTwo(inHeading, "")
	cases["one unknown zone"] = ofTwo(stamped(hourly(8, " CST"), hourly(8, " CST")), "")
	cases["no zone"] = ofTwo(stamped(hourly(0, "Z"), hourly(0, "")), "b.csv|taken as UTC")
	checkReadings(t, cases)
	checkRefusals(t, map[string]refusal{
		"ambiguous": {files: stamped(hourly(0, "Z"), hourly(8, " CST")), message: `b.csv, line 2|"CST"|offset`},
	})
}

func TestHoursWrittenAsNumbersAreNoAssetCodes(t *testing.T) {
	hourly := func(heading string, perHour int) files {
		return one(newestOnTop(written(heading, func(d day) cells { return cells{days[d.index/6].iso(), perHour * (9 + d.index%6), d.a, d.b} })))
	}
	checkReadings(t, map[string]readCase{
		"HHMM": ofTwo(hourly("date,time,A,B", 100), ""), "HHMMSS": ofTwo(hourly("<DATE>,<TIME>,A,B", 10_000), ""),
	})
	checkRefusals(t, map[string]refusal{"unknown heading": {files: hourly("date,tunti,A,B", 1), message: "is repeated from line"}})
}

func TestARepeatedLastDayCountsOnce(t *testing.T) {
	last := days[sampleDays-1]
	early := func(stamp string) string {
		return written("date,A,B", func(d day) cells {
			if d.index == last.index {
				return cells{fmt.Sprintf("%s,%v,%v\n%s", d.iso(), d.a+1, d.b-1, stamp), d.a, d.b}
			}
			return cells{d.iso(), d.a, d.b}
		})
	}
	monthly := written("date,A,B", func(d day) cells {
		month := days[0].date.AddDate(0, d.index, 0).Format("2006-01")
		if d.index == last.index {
			return cells{month + "-01,1.5,2.5\n" + month + "-19", d.a, d.b}
		}
		return cells{month + "-01", d.a, d.b}
	})
	const warning = "is repeated|later values"
	checkReadings(t, map[string]readCase{
		"live quote":      ofTwo(one(early(last.iso()+" 15:59:58")), warning),
		"same date":       ofTwo(one(early(last.iso())), warning),
		"newest first":    ofTwo(one(newestOnTop(early(last.iso()))), warning),
		"month under way": ofTwo(one(monthly), warning),
	})
}

func TestClosedDaysCostNoReturn(t *testing.T) {
	weekends := func(values string) files {
		return one(written("date,A,B", func(d day) cells {
			if d.date.Weekday() == time.Monday && d.index > 0 {
				return cells{d.date.AddDate(0, 0, -2).Format(time.DateOnly) + values + d.date.AddDate(0, 0, -1).Format(time.DateOnly) + values + d.iso(), d.a, d.b}
			}
			return cells{d.iso(), d.a, d.b}
		}))
	}
	const warning = `10 rows skipped|market.skip_rows = "none"`
	holiday := one("date,A,B\n2024-01-11,100,50\n2024-01-12,,51\n2024-01-15,110,49\n2024-01-16,99,53.9\n2024-01-17,103.95,53.9\n")
	checkReadings(t, map[string]readCase{
		"blank":          ofTwo(weekends(",,\n"), warning),
		"null":           ofTwo(weekends(",null,null\n"), warning),
		"beside crypto":  ofTwo(weekends(",,125.5\n"), warning),
		"one's holiday":  {files: holiday, returns: plainReturns[2:], warning: "2 of 4 periods"},
		"common days":    {files: holiday, source: with(Reading{SkipRows: skipIncomplete})},
		"filled forward": {files: one("day,A,B\n1,100,50\n2,100,50\n3,100,50\n4,110,49\n"), returns: []float64{0, 0, 0, 0, 0.1, -0.02}, warning: "no asset moves in 2 of 3"},
	})
}

func TestDatesInOtherLanguagesAndEras(t *testing.T) {
	cases := map[string]readCase{}
	for _, dates := range []string{
		"29 grudnia 2023|2 stycznia 2024|3 sty 2024|4 Styczeń 2024", "29 декабря 2023 г.|2 января 2024|3 янв. 2024|4 января 2024",
		"29 Aralık 2023|2 Ocak 2024|3 Oca 2024|4 Ocak 2024", "29. joulukuuta 2023|2. tammikuuta 2024|3. tammikuuta 2024|4. tammikuuta 2024",
		"29 Desember 2023|2 Januari 2024|3 Jan 2024|4 Januari 2024", "vie 29 dic 2023|mar 2 ene 2024|3 de enero de 2024|4 ene 2024",
		"28 Mrz 2024|2 Apr 2024|Mittwoch 3. April 2024|4 avr. 2024", "29 sept. 2023|1er oct. 2023|3 Okt 2023|4 out 2023",
		"Fri Dec 29 16:00:00 EST 2023|Tue Jan 2 16:00:00 2024|Wed Jan 03 16:00:00 EST 2024|Thu Jan 04 16:00:00 EST 2024",
		"112/12/29|113/01/02|113/01/03|113/01/04", "28/02/2567|29/02/2567|01/03/2567|04/03/2567", "H31.4.26|R1.5.7|令和1年5月8日|R1.5.9",
	} {
		cases[dates] = readCase{files: reversed(plainDated(dates))}
	}
	cases["not understood"] = readCase{files: reversed(plainDated("2023 vk 52|2024 vk 1|2024 vk 9|2024 vk 10")), warning: "taken as newest first"}
	checkReadings(t, cases)
}
