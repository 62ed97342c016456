package market_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/models/market"
)

func inOrder(assets int) []int {
	order := make([]int, assets)
	for i := range order {
		order[i] = i
	}
	return order
}

// subMarket analyses some of the assets, over the periods of the whole. The moments files cover 290 weeks.
func subMarket(t testing.TB, d *market.Data, assets []int) *market.Market {
	t.Helper()
	part := &market.Data{Kind: d.Kind, Horizon: 1}
	if d.Returns == nil {
		part.Covariance = &mat.SymDense{}
		part.Covariance.SubsetSym(d.Covariance, assets)
	} else {
		periods, _ := d.Returns.Dims()
		part.Returns = mat.NewDense(periods, len(assets), nil)
	}
	for column, i := range assets {
		part.Names = append(part.Names, d.Names[i])
		if d.Returns == nil {
			part.Mean = append(part.Mean, d.Mean[i])
		} else {
			part.Returns.SetCol(column, mat.Col(nil, i, d.Returns))
		}
	}
	return succeed(market.Analyze(part, market.Options{Periods: 290}))(t)
}

// kappaRatios returns predicted over true κ, for the first assets of the data and then for 20 random choices.
func kappaRatios(t *testing.T, d *market.Data, from, to int) (first float64, random []float64) {
	t.Helper()
	source, order := rand.New(rand.NewPCG(3, 4)), inOrder(len(d.Names))
	var kappas, risks, copies []float64
	for range 21 {
		truth := subMarket(t, d, order[:to])
		model := succeed(subMarket(t, d, order[:from]).Resize(to, truth.Periods))(t)
		kappas, copies = append(kappas, truth.LambdaMin/model.LambdaMin), append(copies, model.PChiTilde/truth.PChiTilde)
		risks = append(risks, solveDefault(t, model).Risk/solveDefault(t, truth).Risk)
		order = source.Perm(len(d.Names))
	}
	median := func(ratios []float64) float64 { slices.Sort(ratios[1:]); return (ratios[10] + ratios[11]) / 2 }
	middle := median(kappas)
	t.Logf("%s, %d to %d: κ first %.2f, random %.2f to %.2f, median %.2f; median P_χ̃ %.2f, risk %.2f",
		d.Origin, from, to, kappas[0], kappas[1], kappas[20], middle, median(copies), median(risks))
	return kappas[0], kappas[1:]
}

func checkExtrapolation(t *testing.T, d *market.Data, from, to int, factor float64) {
	t.Helper()
	first, random := kappaRatios(t, d, from, to)
	for _, ratio := range append(random, first) {
		checkFactor(t, fmt.Sprintf("%s: predicted over true κ from %d to %d assets", d.Origin, from, to), ratio, 1, factor)
	}
}

func TestExtrapolationOfGeneratedData(t *testing.T) {
	for _, d := range []*market.Data{history(320, 250, 1), succeed(market.DefaultFactorModel().Generate(320, 250, 1))(t)} {
		checkExtrapolation(t, d, 40, 160, 2)
		checkExtrapolation(t, d, 80, 320, 2)
	}
}

func TestExtrapolationOfRealData(t *testing.T) {
	for name, pairs := range map[string][][2]int{
		"indtrack6_prices.csv":       {{40, 160}, {10, 40}, {20, 200}, {100, 457}, {160, 40}},
		"port5_moments.csv":          {{40, 160}},
		"port1_moments.csv":          {{8, 31}},
		"49_Industry_Portfolios.CSV": {{12, 49}},
	} {
		d := realData(t, name)
		for _, pair := range pairs {
			checkExtrapolation(t, d, pair[0], pair[1], 3)
		}
	}
}

// The κ of these 20 shares is set by one close pair of banks, which a subset without both cannot foresee.
// So only the typical subset is held to the factor of 3.
func TestExtrapolationWithAnUnseenPair(t *testing.T) {
	_, random := kappaRatios(t, realData(t, "stock_prices.csv"), 10, 20)
	checkFactor(t, "median ratio", random[10], 1, 3)
}

func TestExtrapolationKeepsASeenPair(t *testing.T) {
	d := withColumn(history(200, 800, 1), 1, func(row []float64) float64 { return row[0] + 0.05*row[1] })
	truth := subMarket(t, d, inOrder(200))
	checkFactor(t, "λ_min", succeed(subMarket(t, d, inOrder(20)).Resize(200, 800))(t).LambdaMin, truth.LambdaMin, 1.5)
}

func TestResizeIsContinuousWithTheData(t *testing.T) {
	for _, size := range [][2]int{{30, 600}, {100, 150}, {200, 80}} {
		for _, options := range []market.Options{{}, {LedoitWolf: true}, {Budget: market.BudgetPrices}} {
			t.Run(fmt.Sprint(size, options), func(t *testing.T) {
				m := succeed(market.Analyze(history(size[0], size[1], 1), options))(t)
				if succeed(m.Resize(size[0], 0))(t) != m || succeed(m.Resize(size[0], size[1]))(t) != m {
					t.Error("want the data itself at its own size")
				}
				want := figures(t, m)
				for _, near := range [][2]int{{size[0] + 1, 0}, {size[0] - 1, 0}, {size[0], size[1] + 1}} {
					got := figures(t, succeed(m.Resize(near[0], near[1]))(t))
					for _, name := range []string{"κ", "λ_max", "trace", "P_χ", "P_R", "P_χ̃", "shrinkage", "ρ max", "ρ entry"} {
						checkFactor(t, name, got[name], want[name], 1.15)
					}
					for _, name := range []string{"|x|", "risk"} { // these are fitted only through Π
						checkFactor(t, name, got[name], want[name], 2)
					}
				}
			})
		}
	}
}

func TestExtrapolatedMarket(t *testing.T) {
	m := succeed(market.Analyze(history(20, 100, 1), market.Options{}))(t)
	large := succeed(m.Resize(market.MaxAssets, 0))(t)
	if !large.Extrapolated || m.Extrapolated || large.Periods != 5e9 || large.Names != nil || large.Origin != "test.csv" {
		t.Errorf("extrapolated %t, periods %d, origin %q; want true, 5e9 and the file", large.Extrapolated, large.Periods, large.Origin)
	}
	checkSentence(t, large.Warnings, "extrapolated from the 20 assets")
	checkSentence(t, large.Assumptions, "factor model fitted to test.csv")
	checkModes(t, large, solveDefault(t, large))
	if succeed(large.Resize(20, 100))(t) != m {
		t.Error("want the data back at its own size")
	}
	checkSentence(t, succeed(m.Resize(500, 100))(t).Warnings, "singular", "N ≥ T")
	_, err := m.Resize(1, 0)
	checkRefusal(t, err, "assets is 1")
}

func TestAwkwardDataExtrapolates(t *testing.T) {
	for name, d := range map[string]*market.Data{
		"two assets":      history(2, 50, 1),
		"three periods":   history(10, 3, 1),
		"two periods":     history(10, 2, 1),
		"one risky asset": momentsOf([]float64{0.1, 0.2}, 1, 0, 0, 0),
		"square":          history(20, 20, 1),
		"cash":            withColumn(history(6, 50, 1), 0, func([]float64) float64 { return 0 }),
		"copy":            withColumn(history(6, 50, 1), 0, func(row []float64) float64 { return row[1] }),
		"identity":        momentsOf([]float64{0.1, 0.2, 0.3}, 1, 0, 0, 0, 1, 0, 0, 0, 1),
		"equal means":     momentsOf([]float64{0.1, 0.1, 0.1}, 1, 0, 0, 0, 2, 0, 0, 0, 4),
	} {
		t.Run(name, func(t *testing.T) {
			m := succeed(market.Analyze(d, market.Options{}))(t)
			for _, size := range [][2]int{{2, 7}, {7, 2}, {100, 0}, {market.MaxAssets, 0}, {market.MaxAssets, 250}} {
				resized := succeed(m.Resize(size[0], size[1]))(t)
				checkModes(t, resized, solveDefault(t, resized))
			}
		})
	}
}
