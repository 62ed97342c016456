package market_test

import (
	"crypto/sha256"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models/market"
)

func ExampleLoad() {
	data, err := market.Load(market.Source{Files: []string{"testdata/load/kurse.csv"}, Assets: []string{"Bank", "Werk"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(data.Reading)
	fmt.Printf("%v %.2f\n", data.Names, data.Returns.RawRowView(0))
	// Output:
	// prices of 2 assets, 3 periods from 12.01.2024 to 17.01.2024; UTF-8, semicolon-separated, a column for each asset, dates in column 1, decimal comma, dates in the order dmy, newest first
	// [Bank Werk] [-0.02 0.10]
}

func TestLoadRecordsItsSource(t *testing.T) {
	path := filepath.Join("testdata", "load", "kurse.csv")
	raw, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	data, err := market.Load(market.Source{Files: []string{path}, Horizon: 2})
	if err != nil {
		t.Fatal(err)
	}
	if want := fmt.Sprintf("%x", sha256.Sum256(raw)); data.Checksum != want || data.Origin != path {
		t.Errorf("got %s with checksum %s, want %s with %s", data.Origin, data.Checksum, path, want)
	}
	if end := data.PeriodEnd[0]; data.Prices.At(end-data.Horizon, 0) != 1000 || data.Prices.At(end, 0) != 990 {
		t.Errorf("the first period ends at row %d and spans %d, want the prices 1000 and 990", end, data.Horizon)
	}
}

// The expected returns are those of each file's first asset in its last period, from the cells as they are written.
func TestLoadReadsRealFiles(t *testing.T) {
	for _, c := range []struct {
		files           string
		kind            market.Kind
		assets, periods int
		first           string
		lastReturn      float64
	}{
		{"market/stock_prices.csv", "", 20, 895, "GOOG", 1019.969971/1031.640015 - 1},
		{"market/indtrack6_prices.csv", "", 457, 290, "A1", 47.10/47.60 - 1},
		{"market/49_Industry_Portfolios.CSV", "", 49, 622, "Agric", 0.0421},
		{"market/49_Industry_Portfolios.CSV", market.Returns, 49, 622, "Agric", 0.0421},
		{"formats/yahoo_single.csv", "", 1, 244, "yahoo_single", 11300.450195/11308.400391 - 1},
		{"formats/yfinance_by_field.csv", "", 3, 2013, "AAPL", 128.57786560058594/128.26121520996094 - 1},
		{"formats/yfinance_renamed.csv", "", 4, 2743, "^NSEI", 25713/25571.25 - 1},
		{"formats/stooq_aapl_us_d.csv formats/stooq_ko_us_d.csv", "", 2, 503, "stooq_aapl_us_d", 115.32/116.23 - 1},
		{"formats/nasdaq.csv", "", 1, 19, "nasdaq", 318.89/316.85 - 1},
		{"formats/investing.csv", "", 1, 4023, "investing", 4337.44/4320.06 - 1},
		{"formats/investing.csv", market.Returns, 1, 4024, "investing", 0.004},
		{"formats/long_tidy.csv", "", 5, 67, "MSFT", 28.8/28.67 - 1},
		{"formats/european_semicolon.csv", "", 1, 324, "european_semicolon", 213.06/211.44 - 1},
	} {
		t.Run(c.files+" "+string(c.kind), func(t *testing.T) {
			source := market.Source{Kind: c.kind}
			for name := range strings.FieldsSeq(c.files) {
				source.Files = append(source.Files, testutil.ReferencePath(t, "data/"+name))
			}
			data, err := market.Load(source)
			if err != nil {
				t.Fatal(err)
			}
			periods, assets := data.Returns.Dims()
			if assets != c.assets || periods != c.periods || data.Names[0] != c.first {
				t.Fatalf("got %d periods of %d assets from %s, want %d of %d from %s", periods, assets, data.Names[0], c.periods, c.assets, c.first)
			}
			if got := data.Returns.At(periods-1, 0); math.Abs(got-c.lastReturn) > 1e-14 {
				t.Errorf("got the last return %v, want %v", got, c.lastReturn)
			}
		})
	}
}

func TestLoadReadsRealMoments(t *testing.T) {
	for name, want := range map[string]struct {
		assets           int
		mean, covariance float64
	}{
		"port1":   {31, 0.004177, 0.000978083533322896},
		"port5":   {225, 0.003123, 0.00075516176542401},
		"pypfopt": {20, 0.294304682305257, 0.0462022791717462},
	} {
		path := testutil.ReferencePath(t, "data/market/"+name+"_moments.csv")
		data, err := market.Load(market.Source{Files: []string{path}, Kind: market.Moments})
		if err != nil {
			t.Fatal(err)
		}
		if len(data.Names) != want.assets || data.Mean[1] != want.mean || data.Covariance.At(0, 1) != want.covariance || data.Warnings != nil {
			t.Errorf("%s: got %d assets, %v, %v and warnings %q; want %v", name, len(data.Names), data.Mean[1], data.Covariance.At(0, 1), data.Warnings, want)
		}
	}
}
