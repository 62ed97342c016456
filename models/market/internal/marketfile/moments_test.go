package marketfile

import (
	"cmp"
	"strings"
	"testing"
)

const plainMoments = "asset,mean,A,B,C\nA,0.1,0.04,0.01,0.002\nB,0.2,0.01,0.09,0.003\nC,0.3,0.002,0.003,0.16\n"

func momentsWith(replacements ...string) files {
	return one(strings.NewReplacer(replacements...).Replace(plainMoments))
}

func TestMoments(t *testing.T) {
	for name, c := range map[string]struct {
		files          files
		names, warning string
	}{
		"plain":           {files: one(plainMoments)},
		"workbook":        {files: workbook("S", "Weekly moments\n\n"+plainMoments)},
		"European":        {files: momentsWith(",", ";", ".", ",")},
		"pandas":          {files: momentsWith("asset", "")},
		"numeric tickers": {files: momentsWith("A", "7203", "B", "6758", "C", "9984"), names: "7203|6758|9984"},
		"awkward names":   {files: momentsWith("A", "MU", "B", "price", "C", "Total"), names: "MU|price|Total"},
		"named NA":        {files: momentsWith("A", "NA", "B", "=1+1"), names: "NA|=1+1|C"},
		"lower triangle":  {files: one("asset,mean,A,B,C\nA,0.1,0.04\nB,0.2,0.01,0.09\nC,0.3,0.002,0.003,0.16\n")},
		"totals":          {files: one(plainMoments + "Total,0.6,1,1,1\n"), warning: "line 5 was skipped"},
		"rounded":         {files: momentsWith("0.04,0.01", "0.04,0.010001", "0.2,0.01", "0.2,0.009999"), warning: "slightly asymmetric|A and B"},
		"another order": {files: one("asset,C,A,B,mean\nA,0.002,0.04,0.01,0.1\nB,0.003,0.01,0.09,0.2\nC,0.16,0.002,0.003,0.3\n"),
			warning: "another order|matched by name"},
	} {
		t.Run(name, func(t *testing.T) {
			m, err := c.files.read(Request{Kind: Moments})
			if err != nil {
				t.Fatal(err)
			}
			if got, want := strings.Join(m.Names, "|"), cmp.Or(c.names, "A|B|C"); got != want || m.LastPrices != nil {
				t.Errorf("got assets %s with prices %v, want %s without", got, m.LastPrices, want)
			}
			wantValues(t, "means", m.Mean, []float64{0.1, 0.2, 0.3})
			wantValues(t, "covariance", m.Covariance, []float64{0.04, 0.01, 0.002, 0.01, 0.09, 0.003, 0.002, 0.003, 0.16})
			wantWarning(t, m, c.warning)
		})
	}
}

func TestMomentsWithPricesAndSelection(t *testing.T) {
	m, err := momentsWith("mean,", "mean,price,", "0.1,", "0.1,10,", "0.2,", "0.2,20,", "0.3,", "0.3,30,").
		read(Request{Assets: []string{"C", "A"}})
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, "means", m.Mean, []float64{0.3, 0.1})
	wantValues(t, "prices", m.LastPrices, []float64{30, 10})
	wantValues(t, "covariance", m.Covariance, []float64{0.16, 0.002, 0.002, 0.04})
	wantWarning(t, m, `market.kind = "moments"`)
}

func TestSuspectMomentsAreFlagged(t *testing.T) {
	for content, warning := range map[string]string{
		"asset,mean,A,B\nA,0.1,0.04,0\nB,0.2,0,0\n":    "variance of B is zero",
		"asset,mean,A,B\nA,0.1,1,0.5\nB,0.2,0.5,1\n":   "correlation matrix",
		"asset,mean,A,B,Z\nA,0.1,2,0,0\nB,0.2,0,2,0\n": `"Z" was left out`,
	} {
		m, err := one(content).read(Request{Kind: Moments})
		if err != nil {
			t.Fatal(err)
		}
		wantWarning(t, m, warning)
	}
}

func TestBadMomentsAreRefused(t *testing.T) {
	checkRefusals(t, map[string]refusal{
		"asymmetric":        {files: momentsWith("0.04,0.01", "0.04,0.02"), message: "line 3|not symmetric|B with A is 0.01|A with B is 0.02"},
		"headings swapped":  {files: momentsWith("A,B,C", "B,A,C"), message: "not symmetric|its own asset"},
		"negative variance": {files: momentsWith("0.09", "-0.09"), message: "variance of B is negative"},
		"no column":         {files: momentsWith("B,C", "B,D"), message: "C has a mean but no covariance column"},
		"repeated row":      {files: momentsWith("\nC", "\nB"), message: "line 4|B is repeated"},
		"repeated column":   {files: momentsWith("B,C", "B,C,A"), message: `"A" is repeated`},
		"no mean":           {files: momentsWith("0.2,", ","), message: "mean of B is missing"},
		"no covariance":     {files: momentsWith("0.003", "NA"), message: "covariance of C and B is missing"},
		"zero price":        {files: one("asset,mean,price,A,B\nA,0.1,5,2,0\nB,0.2,0,0,2\n"), message: "B has a zero or negative price"},
		"no names":          {files: one("mean,A,B\n0.1,0.04,0.01\n0.2,0.01,0.09\n"), message: `add a first column "asset"`},
		"as prices":         {one(plainMoments), Request{Kind: Prices}, `market.kind = "moments"`},
		"prices":            {one(plainPrices), Request{Kind: Moments}, `no column "mean"`},
		"horizon":           {one(plainMoments), Request{Horizon: 5}, "market.horizon must be 1"},
		"joined":            {files: files{"a.csv", plainPrices, "b.csv", plainMoments}, message: "b.csv|cannot be joined"},
	})
}
