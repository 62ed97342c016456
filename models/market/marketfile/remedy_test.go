package marketfile

import (
	"fmt"
	"strings"
	"testing"
)

var (
	twoPrices = written("date,A,B", func(d day) cells { return cells{d.iso(), d.a, d.b} })
	volumes   = written("date,A,B,C", func(d day) cells { return cells{d.iso(), volume(d), volume(days[d.index/2]), volume(days[d.index/3])} })
	signals   = written("date,Yield,Rate", func(d day) cells { return cells{d.iso(), d.c / 10, d.a / 10} })
)

const holdings = "Ticker,Shares,Cost\nA,126,190.09\nB,20,22.61\nC,131,232.62\nD,1390,12.68\nE,198,142.6\n"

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

func TestOtherSheetsAndTablesAreNamed(t *testing.T) {
	const inputs = "Input,Value\nRisk-free,0.02\nTarget,0.08\n"
	undated := written("X,Y", func(d day) cells { return cells{d.c, d.a} })
	checkReadings(t, map[string]readCase{
		"later sheets":  ofTwo(workbook("Prices", twoPrices, "Notes", "Read me", "Signals", signals, "Old", twoPrices), `could also be in "Signals", "Old"|market.sheet`),
		"earlier sheet": ofTwo(workbook("Raw", undated, "Prices", twoPrices), `could also be in "Raw"`),
		"chosen":        ofTwo(workbook("Signals", signals, "Prices", twoPrices), "").given(with(Reading{Sheet: "Prices"})),
		"no history":    ofTwo(workbook("Inputs", ",Value\n0,0.02\n1,0.08\n2,252", "Prices", twoPrices, "Holdings", holdings), ""),
		"next table":    ofTwo(one(twoPrices+"\nSignals\n"+signals), `line 33|"Signals"|market.table = 2`),
		"inputs above":  ofTwo(workbook("S", inputs+"\n"+twoPrices), ""),
		"without a gap": ofTwo(workbook("S", ",A,B\nWeight,0.4,0.6\nRisk,0.1,0.2\n"+twoPrices), ""),
	})
}

// Each advice is then followed, and must give the right market.
func TestAnotherTableIsAdvised(t *testing.T) {
	worked := written(",date,A,B,,Weights", func(d day) cells {
		return cells{"", d.iso(), d.a, d.b, "", map[bool]any{true: "A", false: 0.5}[d.index == 0]}
	})
	byDay := "Ticker"
	for _, d := range days {
		byDay += fmt.Sprint(",Day ", 1+d.index)
	}
	for _, asset := range []string{"A", "B"} {
		byDay += "\n" + asset
		for _, d := range days {
			byDay += fmt.Sprint(",", map[string]float64{"A": d.a, "B": d.b}[asset])
		}
	}
	for advice, c := range map[string]readCase{
		`range = "B:D"`:         {files: workbook("S", worked), source: with(Reading{Range: "B:D"})},
		`range = "My data!B:D"`: {files: workbook("Notes", "Read me", "My data", worked), source: with(Reading{Range: "My data!B:D"})},
		`sheet = "Prices"`:      {files: workbook("Short", "date,A,B\n2024-01-12,1.5,2\n2024-01-15,1.6,2", "Volumes", volumes, "Prices", twoPrices), source: with(Reading{Sheet: "Prices"})},
		`table = 2`:             {files: one("date,X,Y\n2024-01-12,1.5,2\n2024-01-15,1.6,2\n\n" + twoPrices), source: with(Reading{Table: 2})},
		`layout = "transposed"`: {files: one(byDay), source: with(Reading{Layout: layoutTransposed})},
	} {
		checkRefusals(t, map[string]refusal{advice: {files: c.files, message: "set market." + advice + ", which gives 2 assets (A, B)"}})
		checkReadings(t, map[string]readCase{advice: ofTwo(c.files, "").given(c.source)})
	}
	m, err := workbook("Index", written("date,X", func(d day) cells { return cells{d.iso(), d.c} }), "Prices", twoPrices).read(Source{})
	if err != nil {
		t.Fatal(err)
	}
	wantWarning(t, m, `only one asset|set market.sheet = "Prices"`)
}

func TestNoAdviceLeadsToAMisreading(t *testing.T) {
	apartFromTheRest := written("date,A,B,,C", func(d day) cells {
		return cells{d.iso(), d.a, d.b, "", map[bool]any{true: "1o.5", false: d.c}[d.index == 9]}
	})
	for name, f := range map[string]files{
		"a typing error":       workbook("Prices", strings.Replace(twoPrices, fmt.Sprint(days[9].a), "4o.2", 1), "Signals", signals),
		"in a column apart":    workbook("Prices", apartFromTheRest),
		"a damaged date":       one(strings.Replace(twoPrices, days[4].iso(), "2024-03-1S", 1)),
		"only volumes besides": workbook("Prices", twoPrices+days[4].iso()+",1.5,2.5", "Volumes", volumes),
		"a price as the date":  one(twoPrices + days[4].iso() + ",1.5,2.5"),
		"holdings":             one(holdings),
		"no close":             one("Date,Open,High,Low,Volume\n" + closesAndVolumes),
	} {
		if m, err := f.read(Source{}); err == nil || strings.Contains(err.Error(), "which gives") {
			t.Errorf("%s: got %+v, %v; want a refusal that advises no setting", name, m, err)
		}
	}
}

func TestAListOfHoldingsIsNoHistory(t *testing.T) {
	cases := map[string]refusal{}
	for name, content := range map[string]string{
		"tickers":         holdings,
		"unknown heading": strings.Replace(holdings, "Ticker", "Wertpapier", 1),
		"numeric codes":   strings.NewReplacer("Ticker", "Koodi", "\nA", "\n7203", "\nB", "\n1301", "\nC,", "\n9984,", "\nD", "\n2502", "\nE", "\n6758").Replace(holdings),
		"sorted by value": "Name,Value,Weight\nA,101.5,0.21\nB,100.5,0.2\nC,99.5,0.19\n",
		"with prices":     strings.Replace(holdings, "Cost", "Price", 1),
	} {
		cases[name] = refusal{files: one(content), message: "no history"}
	}
	checkRefusals(t, cases)
}
