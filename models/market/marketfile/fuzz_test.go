package marketfile

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
)

// FuzzRead requires of any file either a refusal or a market that the analysis can take.
func FuzzRead(f *testing.F) {
	for i, seed := range []string{
		plainPrices, longPrices, plainMoments, fractionReturns, crsp, yahooA, nasdaqB,
		"Ticker,A,A,B,B\nPrice,Close,Volume,Close,Volume\nDate,,,,\n" + closesAndVolumes,
		"Title\n;A;B\n202401;1,5%;-2%\n202402;-1%;3%\n\nNext\n;A;B\n2024;1;2\n2025;2;1\n",
		"A,,B\nDate,PX_LAST,Date,PX_LAST\n45303,100,45302,50\n45306,110,45303,51\n45307,99,45306,49\n,,45307,53\n",
		"2\n.1 .2\n.2 .3\n1 1 1\n1 2 .5\n2 2 1\n", "A,A,1\nA,B,.5\nB,B,1\n", ",A,B\nA,1,.5\nB,.5,1\nmean,1%,2%\nvol,.2,.3\n",
		"id,1/2/03,1/3/03,1/4/03 1:00 PM\nA,1,2,3\nB,4,6,5\n",
		holdings, "# rows: 3\n# A B\n1.5 2\n1.6 2.1\n1.4 2.2\n", "Fund,X2021,X2022,X2023\nA,1,2,3\nB,4,6,5\nTotal,5,8,8\n",
		"Input,Value\nTarget,0.08\n\n" + plainPrices, "t,date,A,B,,w,Total\n9:00,2024-01-12,1,2,,x,3\n9:01,2024-01-12,2,3,,1,5\n9:02,2024-01-12,3,5,,,8\n",
	} {
		f.Add(seed, uint8(0))
		f.Add(seed, uint8(i+1))
	}
	requests := []Source{
		{}, {Kind: Returns, Horizon: 2}, {Kind: Moments}, {Kind: Prices, Assets: []string{"B", "A"}},
		with(Reading{Range: "B2:D", SkipRows: skipIncomplete}), with(Reading{ReturnUnit: "cumulative"}),
		with(Reading{Table: 2}), with(Reading{HeaderRow: 2}), with(Reading{Layout: layoutLong}),
		with(Reading{Layout: layoutTransposed}), with(Reading{Layout: layoutSingle, ValueColumn: "3"}),
		with(Reading{DateColumn: "2", AssetColumn: "1", ReturnUnit: "log"}), with(Reading{DateColumn: "none", RowOrder: rowsNewestFirst}),
		with(Reading{Layout: layoutWide, Decimal: "comma", DateOrder: "ymd", Missing: "1;x"}),
		{Exclude: []string{"A"}}, {From: "2022", To: "2024-01-16"},
	}
	f.Fuzz(func(t *testing.T, content string, choice uint8) {
		input := one(content)
		if choice >= 128 {
			input = append(input, "B.csv", nasdaqB)
		}
		m, err := input.read(requests[int(choice)%len(requests)])
		if err != nil {
			if !fault.IsInput(err) || !strings.Contains(err.Error(), ".csv") {
				t.Fatalf("the error %q is not bad input that names a file", err)
			}
			return
		}
		n := len(m.Names)
		if n == 0 || distinct(m.Names) != n || strings.Contains(m.Reading, "\n") {
			t.Fatalf("got names %q and the reading %q", m.Names, m.Reading)
		}
		if m.Kind == Moments && (len(m.Mean) != n || len(covarianceOf(m)) != n*n) ||
			m.Kind != Moments && (len(elements(m.Returns))%n != 0 || len(elements(m.Returns)) < minPeriods*n) {
			t.Fatalf("the sizes do not fit: %+v", m)
		}
		for _, value := range slices.Concat(elements(m.Returns), m.Mean, covarianceOf(m), m.LastPrices) {
			if math.IsNaN(value) || math.IsInf(value, 0) {
				t.Fatalf("a value is not finite: %+v", m)
			}
		}
	})
}
