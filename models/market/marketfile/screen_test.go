package marketfile

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"
)

func TestTimesInAnyUnitOrderTheRows(t *testing.T) {
	timed := func(when func(d day) any) files {
		return one(newestOnTop(written("ZEIT0,A,B", func(d day) cells { return cells{when(d), d.a, d.b} })))
	}
	cases := map[string]readCase{}
	for name, when := range map[string]func(d day) any{
		"seconds":          func(d day) any { return d.date.Unix() },
		"seconds as float": func(d day) any { return fmt.Sprint(d.date.Unix(), ".0") },
		"milliseconds":     func(d day) any { return d.date.UnixMilli() + int64(d.index*37) },
		"nanoseconds":      func(d day) any { return d.date.UnixNano() },
		"scientific":       func(d day) any { return float64(d.date.UnixMilli()) },
		"Taiwan, compact":  func(d day) any { return "113" + d.date.Format("0102") },
		"to the minute":    func(d day) any { return d.date.Format("20060102") + "1600" },
	} {
		cases[name] = ofTwo(timed(when), "")
	}
	// These are of a price's size.
	for name, when := range map[string]func(d day) any{
		"serial with time": func(d day) any { return float64(d.date.Unix()/86400) + 25569.625 },
		"Julian day":       func(d day) any { return cents(float64(d.date.Unix()/86400) + 2440587.5) },
		"decimal years":    func(d day) any { return fmt.Sprintf("%.4f", 2020+float64(d.index)/12) },
		"MATLAB":           func(d day) any { return d.date.Unix()/86400 + 719529 },
		"YYMMDD":           func(d day) any { return d.date.Format("060102") },
	} {
		cases[name] = ofTwo(timed(when), `"ZEIT0" was taken as dates|market.date_column = "none"`)
	}
	cases["last column"] = ofTwo(one(newestOnTop(written("A,B,t", func(d day) cells { return cells{d.a, d.b, d.date.Unix()} }))), "")
	cases["split, year first"] = ofTwo(one(newestOnTop(written("Año,Mes,Día,A,B", func(d day) cells {
		return cells{d.date.Format("2006,1,2"), d.a, d.b}
	}))), "")
	cases["split, year last"] = ofTwo(one(newestOnTop(written("gün,ay,yıl,A,B", func(d day) cells {
		return cells{d.date.Format("2,1,2006"), d.a, d.b}
	}))), "")
	cases["year and quarter"] = ofTwo(one(newestOnTop(written("vuosi,neljännes,A,B", func(d day) cells {
		return cells{2000 + d.index/4, 1 + d.index%4, d.a, d.b}
	}))), "")
	checkReadings(t, cases)
}

// beside writes a fourth column, last and first.
func beside(heading string, value func(d day) any) map[string]files {
	return map[string]files{
		", last":  one(written("date,A,B,C,"+heading, func(d day) cells { return cells{d.iso(), d.a, d.b, d.c, value(d)} })),
		", first": one(newestOnTop(written("date,"+heading+",A,B,C", func(d day) cells { return cells{d.iso(), value(d), d.a, d.b, d.c} }))),
	}
}

func sumOfAll(d day) any { return cents(d.a + d.b + d.c) }
func volume(d day) any   { return 20_000 + d.index*7919%5*30_000 }

func TestValuesThatCouldBeNoAssetsAreLeftOut(t *testing.T) {
	cases := map[string]readCase{}
	for name, value := range map[string]func(d day) any{
		"weekday from 0": func(d day) any { return int(d.date.Weekday()) - 1 },
		"weekday from 2": func(d day) any { return int(d.date.Weekday()) + 1 },
		"week":           func(d day) any { _, week := d.date.ISOWeek(); return week },
		"month":          func(d day) any { return int(d.date.Month()) },
		"quarter":        func(d day) any { return int(d.date.Month()+2) / 3 },
		"year":           func(d day) any { return d.date.Year() },
		"day of year":    func(d day) any { return d.date.YearDay() },
		"YYYYMM":         func(d day) any { return d.date.Format("200601") },
		"decimal year":   func(d day) any { return fmt.Sprintf("%.4f", 2024+float64(d.date.YearDay())/366) },
		"closing time":   func(d day) any { return d.date.Add(24*time.Hour).UnixMilli() - 1 },
		"row number":     func(d day) any { return 1 + d.index },
		"flag":           func(d day) any { return oneIf(d.date.Weekday() == time.Friday) },
		"returns of B":   func(d day) any { return math.Round(1e4*d.rb) / 100 },
		"log returns":    func(d day) any { return math.Log1p(d.ra) },
	} {
		for place, f := range beside("Apu", value) {
			cases[name+place] = ofThree(f, `"Apu" was left out|market.layout = "wide"`)
		}
	}
	checkReadings(t, cases)
}

func TestColumnsAreLeftOutIfHeadingAndValuesAgree(t *testing.T) {
	cases := map[string]readCase{}
	for heading, value := range map[string]func(d day) any{
		"Total": sumOfAll, "合計": sumOfAll, "Volume": volume, "Portfolio": func(d day) any { return cents((d.a + d.b + d.c) / 3) },
		"A_ret": func(d day) any { return days[(d.index+1)%sampleDays].ra },
	} {
		for place, f := range beside(heading, value) {
			cases[heading+place] = ofThree(f, quote(heading)+" was left out")
		}
	}
	cases["numbered from 5001"] = ofThree(beside("Row", func(d day) any { return 5001 + d.index })[", last"], "")
	cases["subtotal"] = ofThree(one(written("date,A,B,Subtotal,C,Total", func(d day) cells {
		return cells{d.iso(), d.a, d.b, cents(d.a + d.b), d.c, sumOfAll(d)}
	})), `"Subtotal" was left out|"Total" was left out`)
	cases["a term missing"] = ofThree(one(strings.Replace(beside("Total", sumOfAll)[", last"][1], fmt.Sprint(days[0].a), "", 1)), `"Total" was left out`).skipping(1)
	cases["average return"] = ofThree(one(written("date,A,B,C,Average", func(d day) cells {
		return cells{d.iso(), d.ra, d.rb, d.rc, (d.ra + d.rb + d.rc) / 3}
	})), `"Average" was left out`)
	cases["total in long form"] = ofTwo(one(written("date,name,value", func(d day) cells {
		return cells{fmt.Sprintf("%s,A,%v\n%[1]s,B,%[3]v\n%[1]s,Total,%.2[4]f", d.iso(), d.a, d.b, d.a+d.b)}
	})), `"Total" was left out`)
	checkReadings(t, cases)
}

func TestAnyOtherColumnIsKept(t *testing.T) {
	const warned = "was read as an asset|market.exclude"
	whole := func(d day) any { return math.Round(200 * days[sampleDays-1-d.index].c) }
	for _, c := range []struct {
		heading string
		value   func(d day) any
		warning string
	}{
		// Only the values speak.
		{"Fund", sumOfAll, warned},
		{"Blend", func(d day) any { return cents((d.a + d.b + d.c) / 3) }, warned},
		{"Cash", func(d day) any { return 1000 + d.index }, warned},
		{"Deposit", func(d day) any { return 10_000 + d.date.Sub(days[0].date).Hours()/24 }, warned},
		{"Savings", func(d day) any { return cents(100 + 0.01*float64(d.index)) }, warned},
		{"Apu", volume, warned},
		// Only the heading speaks.
		{"Total", func(d day) any { return cents(d.a + d.c) }, warned},
		{"TOTAL", whole, warned},
		{"Portfolio", func(d day) any { return cents(100*d.a + 35*d.b + 250*d.c) }, warned},
		{"Turnover", func(d day) any { return cents(d.a + d.c) }, warned},
		{"Index", whole, warned},
		// Neither does.
		{"MAX", whole, ""},
		{"Money", func(day) any { return 3 }, "constant"},
		{"Penny", func(d day) any { return 20 + d.index*7%11/4 }, ""},
		{"Class", func(d day) any { return cents(2 * d.a) }, ""},
		{"Lifecycle", func(d day) any { return cents(d.a + d.b + d.c/2) }, ""},
		{"B-A", func(d day) any { return cents(d.b - d.a) }, ""},
		{"A Total Return", func(d day) any { return cents(d.a + d.c) }, ""},
		{"Value", func(d day) any { return int64(d.c * 1e8) }, ""},
	} {
		all := beside(c.heading, c.value)
		all[", without dates"] = one(written(c.heading+",A,B,C", func(d day) cells { return cells{c.value(d), d.a, d.b, d.c} }))
		for place, f := range all {
			t.Run(c.heading+place, func(t *testing.T) {
				m, err := f.read(Source{})
				if err != nil || len(m.Names) != 4 || len(elements(m.Returns)) != 4*(sampleDays-1) {
					t.Fatalf("got %+v, %v; want 4 assets in every period", m, err)
				}
				wantWarning(t, m, c.warning)
			})
		}
	}
}

func TestAllRowsDecide(t *testing.T) {
	const rows, turn = 600, 520
	for heading, early := range map[string]func(row int) float64{
		"Total": func(row int) float64 { return wave(row, 1) + wave(row, 2) },
		"Fund":  func(row int) float64 { return float64(1 + row) },
	} {
		content := heading + ",A,B"
		for row := range rows {
			value := early(row)
			if row > turn {
				value = math.Round(early(turn) + wave(row, 0) - wave(turn, 0))
			}
			content += fmt.Sprintf("\n%v,%v,%v", value, wave(row, 1), wave(row, 2))
		}
		if m, err := one(content).read(Source{}); err != nil || len(m.Names) != 3 {
			t.Errorf("%s: got %+v, %v; want 3 assets", heading, m, err)
		}
	}
}

func TestFundsThatAreNamedLikeFields(t *testing.T) {
	cases := map[string]readCase{}
	for _, names := range []string{"Alder Total Return|Alder Dividend", "Total Return Fund|Dividend Fund", "Total Return|Dividend"} {
		heading := "date," + strings.ReplaceAll(names, "|", ",")
		cases[names] = ofTwo(growthAs(heading, times(100)), "").named(names)
		cases[names+", returns"] = ofTwo(returnsAs("in.csv", heading, times(1)), "").named(names).given(Source{Kind: Returns})
	}
	checkReadings(t, cases)
}

func TestTheUserCanKeepATotal(t *testing.T) {
	content := one(written("date,A,B,Sum", func(d day) cells { return cells{d.iso(), d.a, d.b, cents(d.a + d.b)} }))
	for warning, source := range map[string]Source{
		`"Sum" was read as an asset`: with(Reading{Layout: layoutWide}),
		"":                           {Assets: []string{"A", "B", "Sum"}},
	} {
		m, err := content.read(source)
		if err != nil || len(m.Names) != 3 {
			t.Fatalf("got %+v, %v; want 3 assets", m, err)
		}
		wantWarning(t, m, warning)
	}
}

func TestTotalOfManyColumns(t *testing.T) {
	const assets = 60
	price := func(row, asset int) float64 {
		return math.Round(1e4+300*math.Sin(float64(row*(asset+1)+asset*asset))) / 100
	}
	m, err := one(strings.Replace(numbered(20, assets+1, func(row, asset int) (total float64) {
		if asset < assets {
			return price(row, asset)
		}
		for j := range assets {
			total += price(row, j)
		}
		return total
	}), "S60", "Total", 1)).read(Source{})
	if err != nil || len(m.Names) != assets {
		t.Fatalf("got %+v, %v; want %d assets", m, err, assets)
	}
	wantParts(t, m.Reading, `left out "Total"`)
}

// bar writes an open near the close before, a high, a low, a close and a volume.
func bar(d day, price float64) cells {
	open := price
	if d.index > 0 {
		open = map[float64]float64{d.a: days[d.index-1].a, d.b: days[d.index-1].b}[price] * 1.001
	}
	return cells{d.iso(), cents(open), cents(max(open, price) + 0.05), cents(min(open, price) - 0.05), price, 20_000 + d.index*7919%5*30_000}
}

func TestTheUserNamesACloseThatNoHeadingDoes(t *testing.T) {
	finnish := apart("Pvm,Avaus,Ylin,Alin,Päätös,Vaihto", bar)
	binance := apart("", func(d day, price float64) cells {
		return append(append(cells{d.date.UnixMilli()}, bar(d, price)[1:]...), d.date.UnixMilli()+86_399_999, 0)
	})
	checkRefusals(t, map[string]refusal{
		"Finnish": {files: finnish, message: `set market.value_column|"Päätös"`},
		"Binance": {files: binance, message: `set market.value_column|"column 5"`},
	})
	checkReadings(t, map[string]readCase{
		"Finnish": ofTwo(finnish, "").given(with(Reading{ValueColumn: "Päätös"})),
		"Binance": ofTwo(binance, "no row of headings").given(with(Reading{ValueColumn: "5"})),
	})
	m, err := finnish[:2].read(Source{})
	if err != nil {
		t.Fatal(err)
	}
	wantWarning(t, m, `"Avaus", "Ylin", "Alin", "Päätös" were read as four assets|market.value_column|market.exclude`)
}

func TestHeadingsWithAFieldAndAName(t *testing.T) {
	cases := map[string]readCase{}
	for heading, names := range map[string]string{
		"Price(A),Price(B)": "A|B", "Adj Close [A],Adj Close [B]": "A|B", "終値（A）,終値（B）": "A|B", "Kurs (A),Kurs (B)": "A|B",
		"Close (USD),Close (EUR)": "Close (USD)|Close (EUR)", "A (Close),B (Close)": "A (Close)|B (Close)", "Close: A,Close: B": "Close: A|Close: B",
		"Close,Close.1": "Close|Close.1", "NAV (Growth fund),Price (Bond fund)": "Growth fund|Bond fund", "Close (A),B": "A|B",
		"Price [EUR] A,Price [EUR] B": "Price [EUR] A|Price [EUR] B",
	} {
		cases[heading] = ofTwo(one(written("date,"+heading, func(d day) cells { return cells{d.iso(), d.a, d.b} })), "").named(names)
	}
	cases["two fields"] = ofTwo(one(written("date,Open (A),Close (A),Open (B),Close (B)", func(d day) cells {
		return cells{d.iso(), d.c, d.a, d.c, d.b}
	})), "")
	cases["a unit"] = ofTwo(apart("date,open (USD),close (USD),close (EUR)", func(d day, price float64) cells {
		return cells{d.iso(), d.c, price, cents(0.9 * price)}
	}), "")
	cases["an asset headed like a field"] = ofTwo(apart("date,Close,NAV", func(d day, price float64) cells {
		return cells{d.iso(), price, d.c}
	}), `only "Close" was read, and "NAV"`)
	cases["no names"] = ofTwo(one(written("date,Close,Close", func(d day) cells { return cells{d.iso(), d.a, d.b} })), "name no asset").named("column 2|column 3")
	cases["an asset among fields"] = ofTwo(apart("date,Close,Volume,Gold", func(d day, price float64) cells {
		return cells{d.iso(), price, 1000, d.c}
	}), `only "Close" was read, and "Gold"|market.layout = "wide"`)
	checkReadings(t, cases)
}

func TestBlocksKeepTheirOwnDates(t *testing.T) {
	// B starts three days after A, in the same row.
	blocks := func(heading, gap string, when, whenB func(d day) any) string {
		return written(heading, func(d day) cells {
			if d.index+3 >= sampleDays {
				return cells{when(d), d.a}
			}
			return cells{when(d), fmt.Sprint(d.a, gap), whenB(days[d.index+3]), days[d.index+3].b}
		})
	}
	iso, serial := func(d day) any { return d.iso() }, func(d day) any { return d.date.Unix()/86400 + 25569 }
	unix := func(d day) any { return d.date.Unix() }
	cases := map[string]readCase{}
	for name, f := range map[string]files{
		"numbered headings": one(blocks("Päivä,A,Päivä.1,B", "", iso, iso)),
		"named headings":    one(blocks("A day,A,B day,B", "", iso, iso)),
		"names above dates": one(blocks("A,,,B,\nPäivä,Close,,Päivä,Close", ",", iso, iso)),
		"serials":           workbook("S", blocks("Päivä,A,,Päivä,B", ",", serial, serial)),
		"with remarks":      one(strings.ReplaceAll(blocks("Remark,A,,,B,\nRemark,Päivä,Close,,Päivä,Close", ",", iso, iso), "\n2024", "\nok,2024")),
		"text and serials":  one(blocks("Päivä,A,Päivä,B", "", iso, serial)),
		"Unix times":        one(blocks("t1,A,t2,B", "", unix, unix)),
	} {
		cases[name] = ofTwo(f, "3 of 29 periods").skipping(3)
	}
	checkReadings(t, cases)
}

func TestWhatStandsBesideATable(t *testing.T) {
	withCells := func(heading string, extra map[int]string) string {
		return written(heading, func(d day) cells { return cells{d.iso(), d.a, fmt.Sprint(d.b, extra[d.index])} })
	}
	worked := written("date,A,B,,date,ra,rb", func(d day) cells { return cells{d.iso(), d.a, d.b, "", d.iso(), d.ra, d.rb} })
	rebased := written("date,A,B,,A,B", func(d day) cells { return cells{d.iso(), d.a, d.b, "", d.a / days[0].a, d.b / days[0].b} })
	matrix := map[int]string{0: ",,,A,B", 1: ",,A,0.04,0.01", 2: ",,B,0.01,0.09"}
	framed := "Our desk,,,,7\n\n" + strings.ReplaceAll("\n"+withCells("date,A,B,Check", map[int]string{2: ",1.5"}), "\n", "\nx,") + "y,Mean,1,2"
	checkReadings(t, map[string]readCase{
		"stray number":      ofTwo(workbook("S", withCells("date,A,B", map[int]string{4: ",,,0.02"})), "market.range"),
		"stray, adjacent":   ofTwo(workbook("S", withCells("date,A,B", map[int]string{4: ",0.02"})), ""),
		"stray, far down":   ofTwo(workbook("S", withCells("date,A,B", map[int]string{25: ",,0.02"})), "row 27 has a number beyond"),
		"stray, in text":    ofTwo(one(withCells("date,A,B,,", map[int]string{25: ",,0.02"})), "line 27 has a number beyond"),
		"setting":           ofTwo(workbook("S", withCells("date,A,B,,Risk-free,0.02", nil)), "Risk-free"),
		"covariance":        ofTwo(workbook("S", withCells("date,A,B", matrix)), "columns E to G were left out"),
		"summary":           ofTwo(workbook("S", withCells("date,A,B,,Mean,Deviation", map[int]string{0: ",,0.1,0.2", 1: ",,0.3,0.4"})), "columns E to F"),
		"summary first":     ofTwo(workbook("S", written("Mean,,date,A,B", func(d day) cells { return cells{map[int]string{0: "0.1"}[d.index], "", d.iso(), d.a, d.b} })), "market.range"),
		"dated returns":     ofTwo(workbook("S", worked), "the returns of ra, rb were left out"),
		"rebased":           ofTwo(workbook("S", rebased), "repeat the names"),
		"more assets":       ofThree(workbook("S", written("date,A,B,,C", func(d day) cells { return cells{d.iso(), d.a, d.b, "", d.c} })), ""),
		"range":             ofTwo(workbook("S", framed), "").given(with(Reading{Range: "$B$4:D34"})),
		"range in text":     ofTwo(one(framed), "").given(with(Reading{Range: "b4:d34"})),
		"range of a sheet":  ofTwo(workbook("Old", plainPrices, "My data", worked), "").given(with(Reading{Range: "'My data'!A:C"})),
		"returns asked for": ofTwo(one(written("date,x,y,A,B", func(d day) cells { return cells{d.iso(), d.a, d.b, d.ra, d.rb} })), `"x" was left out`).given(Source{Kind: Returns}),
	})
	checkRefusals(t, map[string]refusal{
		"no range":    {one(plainPrices), with(Reading{Range: "prices"}), `market.range|"prices" is not a block`},
		"upside down": {one(plainPrices), with(Reading{Range: "C9:A1"}), "market.range|top left"},
		"empty range": {one(plainPrices), with(Reading{Range: "K1:M9"}), "in.csv|market.range"},
	})
}

func TestLongFormWithNumericCodes(t *testing.T) {
	byCode := func(heading string, code int, price func(d day) float64) string {
		return written(heading, func(d day) cells { return cells{code, d.date.Unix()/86400 + 25569, "ok", price(d)} })
	}
	checkReadings(t, map[string]readCase{
		"by date": ofTwo(one(written("päivä,koodi,arvo", func(d day) cells {
			return cells{fmt.Sprintf("%s,000001,%v\n%[1]s,600519,%[3]v", d.iso(), d.a, d.b)}
		})), "").named("000001|600519"),
		"by code, with serials and remarks": ofTwo(one(byCode("koodi,päivä,huom,arvo", 610001, func(d day) float64 { return d.a })+
			byCode("", 610002, func(d day) float64 { return d.b })), `"päivä" was taken as dates`).named("610001|610002"),
	})
}
