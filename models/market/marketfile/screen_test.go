package marketfile

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"
)

func TestTimesInAnyUnitOrderTheRows(t *testing.T) {
	cases := map[string]readCase{}
	for name, when := range map[string]func(d day) any{
		"seconds":          func(d day) any { return d.date.Unix() },
		"seconds as float": func(d day) any { return fmt.Sprint(d.date.Unix(), ".0") },
		"milliseconds":     func(d day) any { return d.date.UnixMilli() + int64(d.index*37) },
		"nanoseconds":      func(d day) any { return d.date.UnixNano() },
		"scientific":       func(d day) any { return float64(d.date.UnixMilli()) },
		"to the minute":    func(d day) any { return d.date.Format("20060102") + "1600" },
		"serial with time": func(d day) any { return float64(d.date.Unix()/86400) + 25569.625 },
		"Julian day":       func(d day) any { return cents(float64(d.date.Unix()/86400) + 2440587.5) },
		"decimal years":    func(d day) any { return fmt.Sprintf("%.4f", 2020+float64(d.index)/12) },
		"MATLAB":           func(d day) any { return d.date.Unix()/86400 + 719529 },
		"YYMMDD":           func(d day) any { return d.date.Format("060102") },
		"Taiwan, compact":  func(d day) any { return "113" + d.date.Format("0102") },
	} {
		cases[name] = ofTwo(one(newestOnTop(written("ZEIT0,A,B", func(d day) cells { return cells{when(d), d.a, d.b} }))), "")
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

func TestHelpersAreNoAssets(t *testing.T) {
	cases := map[string]readCase{}
	for name, helper := range map[string]func(d day) any{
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
		"counter":        func(d day) any { return 5001 + d.index },
		"countdown":      func(d day) any { return 90 - d.date.YearDay() + 71 },
		"years elapsed":  func(d day) any { return fmt.Sprintf("%.5f", float64(d.index)/252) },
		"days elapsed":   func(d day) any { return d.date.Sub(days[max(d.index-1, 0)].date).Hours() / 24 },
		"flag":           func(d day) any { return oneIf(d.date.Weekday() == time.Friday) },
		"volume":         func(d day) any { return 20_000 + d.index*7919%5*30_000 },
		"total":          func(d day) any { return cents(d.a + d.b + d.c) },
		"average":        func(d day) any { return cents((d.a + d.b + d.c) / 3) },
		"subtotal":       func(d day) any { return cents(d.a + d.c) },
		"portfolio":      func(d day) any { return cents(100*d.a + 35*d.b + 250*d.c) },
		"returns of B":   func(d day) any { return math.Round(1e4*d.rb) / 100 },
		"log returns":    func(d day) any { return math.Log1p(d.ra) },
	} {
		const warning = `"Apu" was left out|market.layout = "wide"`
		cases[name+", last"] = ofThree(one(written("date,A,B,C,Apu", func(d day) cells { return cells{d.iso(), d.a, d.b, d.c, helper(d)} })), warning)
		cases[name+", first"] = ofThree(one(newestOnTop(written("date,Apu,A,B,C", func(d day) cells {
			return cells{d.iso(), helper(d), d.a, d.b, d.c}
		}))), warning)
	}
	cases["spread"] = ofTwo(one(written("date,A,B,B-A", func(d day) cells { return cells{d.iso(), d.a, d.b, cents(d.b - d.a)} })), `"B-A" was left out`)
	cases["total and average"] = ofTwo(one(written("date,A,B,Σ,Ø", func(d day) cells {
		return cells{d.iso(), d.a, d.b, cents(d.a + d.b), cents((d.a + d.b) / 2)}
	})), `"Σ" was left out|"Ø" was left out`)
	cases["average return"] = ofThree(one(written("date,A,B,C,EW", func(d day) cells {
		return cells{d.iso(), d.ra, d.rb, d.rc, (d.ra + d.rb + d.rc) / 3}
	})), `"EW" was left out`)
	cases["total in long form"] = ofTwo(one(written("date,name,value", func(d day) cells {
		return cells{fmt.Sprintf("%s,A,%v\n%[1]s,B,%[3]v\n%[1]s,All,%.2[4]f", d.iso(), d.a, d.b, d.a+d.b)}
	})), `"All" was left out`)
	checkReadings(t, cases)
}

func TestAssetsThatResembleHelpersStay(t *testing.T) {
	for name, third := range map[string]func(d day) any{
		"cash":          func(day) any { return 1 },
		"deposit":       func(d day) any { return cents(100 + 0.01*float64(d.index)) },
		"penny share":   func(d day) any { return 20 + d.index*7%11/4 },
		"whole yen":     func(d day) any { return math.Round(2000 * d.c) },
		"another class": func(d day) any { return cents(2 * d.a) },
		"near an index": func(d day) any { return cents(d.a + d.b + d.c/2) },
		"market value":  func(d day) any { return int64(d.c * 1e8) },
	} {
		m, err := one(written("date,A,B,Third", func(d day) cells { return cells{d.iso(), d.a, d.b, third(d)} })).read(Source{})
		if err != nil || len(m.Names) != 3 {
			t.Errorf("%s: got %+v, %v; want 3 assets", name, m, err)
		}
	}
}

func TestTheUserCanKeepAHelper(t *testing.T) {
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
	m, err := one(numbered(20, assets+1, func(row, asset int) (total float64) {
		if asset < assets {
			return price(row, asset)
		}
		for j := range assets {
			total += price(row, j)
		}
		return total
	})).read(Source{})
	if err != nil || len(m.Names) != assets {
		t.Fatalf("got %+v, %v; want %d assets", m, err, assets)
	}
	wantParts(t, m.Reading, `left out "S60"`)
}

// bar writes an open near the close before, a high, a low, a close and a volume.
func bar(d day, price float64) cells {
	open := price
	if d.index > 0 {
		open = map[float64]float64{d.a: days[d.index-1].a, d.b: days[d.index-1].b}[price] * 1.001
	}
	return cells{d.iso(), cents(open), cents(max(open, price) + 0.05), cents(min(open, price) - 0.05), price, 20_000 + d.index*7919%5*30_000}
}

func TestCloseIsFoundInAnyLanguage(t *testing.T) {
	finnish := apart("Pvm,Avaus,Ylin,Alin,Päätös,Vaihto", bar)
	closeFirst := apart("Tarih,Şimdi,Açılış,Yüksek,Düşük", func(d day, price float64) cells {
		row := bar(d, price)
		return cells{row[0], row[4], row[1], row[2], row[3]}
	})
	closeFirst[1], closeFirst[3] = newestOnTop(closeFirst[1]), newestOnTop(closeFirst[3])
	checkReadings(t, map[string]readCase{
		"Finnish":     ofTwo(finnish, `only "Päätös" was read`),
		"close first": ofTwo(closeFirst, `only "Şimdi" was read`),
		"Binance": ofTwo(apart("", func(d day, price float64) cells {
			row := bar(d, price)
			return append(append(cells{d.date.UnixMilli()}, row[1:]...), d.date.UnixMilli()+86_399_999, 0)
		}), `only "column 5" was read`),
	})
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
	beside := func(heading string, extra map[int]string) string {
		return written(heading, func(d day) cells { return cells{d.iso(), d.a, fmt.Sprint(d.b, extra[d.index])} })
	}
	worked := written("date,A,B,,date,ra,rb", func(d day) cells { return cells{d.iso(), d.a, d.b, "", d.iso(), d.ra, d.rb} })
	rebased := written("date,A,B,,A,B", func(d day) cells { return cells{d.iso(), d.a, d.b, "", d.a / days[0].a, d.b / days[0].b} })
	matrix := map[int]string{0: ",,,A,B", 1: ",,A,0.04,0.01", 2: ",,B,0.01,0.09"}
	framed := "Our desk,,,,7\n\n" + strings.ReplaceAll("\n"+beside("date,A,B,Check", map[int]string{2: ",1.5"}), "\n", "\nx,") + "y,Mean,1,2"
	checkReadings(t, map[string]readCase{
		"stray number":      ofTwo(workbook("S", beside("date,A,B", map[int]string{4: ",,,0.02"})), "market.range"),
		"stray, adjacent":   ofTwo(workbook("S", beside("date,A,B", map[int]string{4: ",0.02"})), ""),
		"stray, far down":   ofTwo(workbook("S", beside("date,A,B", map[int]string{25: ",,0.02"})), "row 27 has a number beyond"),
		"stray, in text":    ofTwo(one(beside("date,A,B,,", map[int]string{25: ",,0.02"})), "line 27 has a number beyond"),
		"setting":           ofTwo(workbook("S", beside("date,A,B,,Risk-free,0.02", nil)), "Risk-free"),
		"covariance":        ofTwo(workbook("S", beside("date,A,B", matrix)), "columns E to G were left out"),
		"summary":           ofTwo(workbook("S", beside("date,A,B,,Mean,Deviation", map[int]string{0: ",,0.1,0.2", 1: ",,0.3,0.4"})), "columns E to F"),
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
			byCode("", 610002, func(d day) float64 { return d.b })), "").named("610001|610002"),
	})
}

func TestAdviceIsTriedFirst(t *testing.T) {
	lone := apart("date,Arvo", func(d day, price float64) cells { return cells{d.iso(), price} })
	quotes := apart("date,Osto,Myynti", func(d day, price float64) cells { return cells{d.iso(), price, cents(price + 0.1)} })
	checkRefusals(t, map[string]refusal{
		"one heading":  {files: lone, message: `Arvo is repeated|set market.layout = "single", which gives 2 assets`},
		"two headings": {files: quotes, message: `set market.value_column to its closing prices, one of "Osto", "Myynti"`},
		"code page":    {files: apart("date,\xcf\xee\xea,\xcf\xf0\xee", func(d day, price float64) cells { return cells{d.iso(), price, d.c} }), message: "market.encoding"},
		"no remedy":    {files: one(plainPrices + "2024-01-15,110,48\n"), message: "48: remove one of the rows"},
	})
}
