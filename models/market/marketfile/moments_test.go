package marketfile

import (
	"cmp"
	"fmt"
	"slices"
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
			m, err := c.files.read(Source{Kind: Moments})
			if err != nil {
				t.Fatal(err)
			}
			if got, want := strings.Join(m.Names, "|"), cmp.Or(c.names, "A|B|C"); got != want || m.LastPrices != nil {
				t.Errorf("got assets %s with prices %v, want %s without", got, m.LastPrices, want)
			}
			wantValues(t, "means", m.Mean, []float64{0.1, 0.2, 0.3})
			wantValues(t, "covariance", covarianceOf(m), []float64{0.04, 0.01, 0.002, 0.01, 0.09, 0.003, 0.002, 0.003, 0.16})
			wantWarning(t, m, c.warning)
		})
	}
}

func TestMomentsWithPricesAndSelection(t *testing.T) {
	m, err := momentsWith("mean,", "mean,price,", "0.1,", "0.1,10,", "0.2,", "0.2,20,", "0.3,", "0.3,30,").
		read(Source{Assets: []string{"C", "A"}})
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, "means", m.Mean, []float64{0.3, 0.1})
	wantValues(t, "prices", m.LastPrices, []float64{30, 10})
	wantValues(t, "covariance", covarianceOf(m), []float64{0.16, 0.002, 0.002, 0.04})
	wantWarning(t, m, `market.kind = "moments"`)
}

func TestSuspectMomentsAreFlagged(t *testing.T) {
	for content, warning := range map[string]string{
		"asset,mean,A,B\nA,0.1,0.04,0\nB,0.2,0,0\n":    "variance of B is zero",
		"asset,mean,A,B\nA,0.1,1,0.5\nB,0.2,0.5,1\n":   "correlation matrix",
		"asset,mean,A,B,Z\nA,0.1,2,0,0\nB,0.2,0,2,0\n": `"Z" was left out`,
	} {
		m, err := one(content).read(Source{Kind: Moments})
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
		"as prices":         {one(plainMoments), Source{Kind: Prices}, `market.kind = "moments"`},
		"prices":            {one(plainPrices), Source{Kind: Moments}, `no column "mean"`},
		"horizon":           {one(plainMoments), Source{Horizon: 5}, "market.horizon must be 1"},
		"joined":            {files: files{"a.csv", plainPrices, "b.csv", plainMoments}, message: "b.csv|cannot be joined"},
	})
}

func TestMatricesAsPeopleKeepThem(t *testing.T) {
	const (
		bare        = "0.04,0.01,0.002\n0.01,0.09,0.003\n0.002,0.003,0.16\n"
		covariance  = ",A,B,C\nA,0.04,0.01,0.002\nB,0.01,0.09,0.003\nC,0.002,0.003,0.16\n"
		correlation = ",A,B,C\nA,1,0.16666666666667,0.025\nB,0.16666666666667,1,0.025\nC,0.025,0.025,1\n"
		means       = "ticker,mu\nC,0.3\nA,0.1\nB,0.2\n"
		inPercent   = ",A,B,C\nA,400,100,20\nB,100,900,30\nC,20,30,1600\n"
	)
	for name, c := range map[string]struct {
		files          files
		names, warning string
	}{
		"row below":          {files: one(covariance + "Mean,0.1,0.2,0.3")},
		"row above":          {files: one(strings.Replace(covariance, "\n", "\nE[R],0.1,0.2,0.3\n", 1))},
		"row set apart":      {files: one(covariance + "\nExpected return,10%,20%,30%\nVolatility,20%,30%,40%")},
		"row in Finnish":     {files: one(covariance + "tuotto,0.1,0.2,0.3"), warning: `"tuotto" were taken as each asset's mean`},
		"column ER":          {files: momentsWith("asset,mean", "Asset,ER")},
		"column 0":           {files: momentsWith("asset,mean", ",0"), warning: "taken as each asset's mean"},
		"unknown columns":    {files: momentsWith("mean", "tuotto,riski", "0.1,", "0.1,0.2,", "0.2,", "0.2,0.3,", "0.3,", "0.3,0.4,"), warning: "tuotto"},
		"numbered":           {files: one(",0,1,2,ret\n0,0.04,0.01,0.002,0.1\n1,0.01,0.09,0.003,0.2\n2,0.002,0.003,0.16,0.3"), names: "0|1|2"},
		"long names":         {files: momentsWith("\nA", "\nAlder", "\nB", "\nBirch", "\nC", "\nCedar")},
		"no row names":       {files: one("mean,A,B,C\n0.1,0.04,0.01,0.002\n0.2,0.01,0.09,0.003\n0.3,0.002,0.003,0.16")},
		"second file":        {files: files{"cov.csv", covariance, "m.csv", means}},
		"first file":         {files: files{"m.csv", "asset,mean\nA,0.1\nB,0.2\nC,0.3", "cov.csv", "A,B,C\n" + bare}},
		"pandas series":      {files: files{"cov.csv", covariance, "returns.csv", ",0\nA,0.1\nB,0.2\nC,0.3"}},
		"one row":            {files: files{"cov.csv", covariance, "means.csv", "B;A;C\n0,2;0,1;0,3"}},
		"NumPy":              {files: files{"cov.txt", strings.ReplaceAll(bare, ",", " "), "mu.txt", "0.1\n0.2\n0.3"}, names: "column 1|column 2|column 3", warning: "in the order of cov.txt"},
		"table above":        {files: one(means + "\nCovariance\n" + covariance)},
		"statistics above":   {files: one(",A,B,C\nmean,0.1,0.2,0.3\nstd,0.2,0.3,0.4\n\n" + correlation)},
		"table below":        {files: one(covariance + "\nMeans\n" + means)},
		"two sheets":         {files: workbook("Means", means, "Covariance", covariance)},
		"correlation, rows":  {files: one(correlation + "mean,0.1,0.2,0.3\nstd dev,0.2,0.3,0.4")},
		"correlation, files": {files: files{"s.csv", "name,Return (%),Volatility (%)\nA,10,20\nB,20,30\nC,30,40", "c.csv", correlation}},
		"variances":          {files: one(correlation + "mean,0.1,0.2,0.3\nvariance,0.04,0.09,0.16")},
		"percent squared":    {files: one(inPercent + "Mean (%),10,20,30"), warning: "was taken to be so too"},
		"percent means":      {files: one(covariance + "Mean (%),10,20,30")},
		"pairs":              {files: files{"cov.csv", "x,y,cov\nA,A,0.04\nA,B,0.01\nA,C,0.002\nB,B,0.09\nB,C,0.003\nC,C,0.16", "m.csv", means}},
		"OR-Library in two": {files: files{"return.csv", "0.1,0.2\n0.2,0.3\n0.3,0.4", "risk.csv", "1,1,1\n1,2,0.16666666666667\n1,3,0.025\n2,2,1\n2,3,0.025\n3,3,1"},
			names: "1|2|3", warning: "each asset's mean|each asset's volatility"},
		"triples": {files: one("3\n0.1\n0.2\n0.3\n1 1 0.04\n1 2 0.01\n1 3 0.002\n2 2 0.09\n2 3 0.003\n3 3 0.16\n"), names: "A1|A2|A3"},
	} {
		t.Run(name, func(t *testing.T) {
			m, err := c.files.read(Source{})
			if err != nil {
				t.Fatal(err)
			}
			if got, want := strings.Join(m.Names, "|"), cmp.Or(c.names, "A|B|C"); got != want {
				t.Errorf("got assets %s, want %s", got, want)
			}
			wantValues(t, "means", m.Mean, []float64{0.1, 0.2, 0.3})
			wantValues(t, "covariance", covarianceOf(m), []float64{0.04, 0.01, 0.002, 0.01, 0.09, 0.003, 0.002, 0.003, 0.16})
			m.Warnings = slices.DeleteFunc(m.Warnings, func(w string) bool { return strings.Contains(w, `market.kind = "moments"`) })
			wantWarning(t, m, c.warning)
		})
	}
	const noMeans = "not a history|the means are missing"
	checkRefusals(t, map[string]refusal{
		"bare":         {files: one(bare), message: noMeans},
		"headed":       {files: one("A,B,C\n" + bare), message: noMeans},
		"numbered":     {files: one("0,1,2\n" + bare), message: noMeans},
		"correlation":  {files: one(correlation), message: "correlation matrix|" + noMeans},
		"weights":      {files: one(covariance + "w,0.5,0.3,0.2"), message: noMeans},
		"as returns":   {one(covariance), Source{Kind: Returns}, `not a history|market.kind = "moments"`},
		"one is short": {files: files{"cov.csv", covariance, "m.csv", "ticker,mu\nC,0.3\nA,0.1\n"}, message: "m.csv|mean of B is missing"},
		"bad triple":   {files: one("2\n.1 .2\n.2 .3\n1 1 1\n1 3 .5\n"), message: "line 5|OR-Library"},
	})
}

func TestMeansInEvenStepsAreNoIndex(t *testing.T) {
	const assets = 12
	heading, rows := "asset,n,tuotto", ""
	var means []float64
	for i := range assets {
		means = append(means, float64(50+5*i)/1000)
		heading += fmt.Sprint(",S", i)
		rows += fmt.Sprintf("\nS%d,%d,%v%s,0.04%s", i, 101+i, means[i], strings.Repeat(",0.01", i), strings.Repeat(",0.01", assets-1-i))
	}
	m, err := one(heading + rows).read(Source{})
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, "means", m.Mean, means)
}
