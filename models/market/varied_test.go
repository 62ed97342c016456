package market_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/qpest.git/models/market"
)

// difficulties are the figures that Varied moves, each greater where the quantum side is slower.
func difficulties(t *testing.T, m *market.Market) map[string]float64 {
	t.Helper()
	return map[string]float64{"κ": 1 / m.LambdaMin, "1/P_χ̃": 1 / m.PChiTilde, "1/risk": 1 / solveDefault(t, m).Risk}
}

func TestVariedMovesOnlyExtrapolations(t *testing.T) {
	own := succeed(market.Analyze(history(20, 100, 1), market.Options{}))(t)
	for _, m := range []*market.Market{own, succeed(market.DefaultFactorModel().Market(100, 0, market.Options{}))(t)} {
		if succeed(m.Varied(2))(t) != m {
			t.Errorf("%s was varied", m.Origin)
		}
	}
	m := succeed(own.Resize(1000, 0))(t)
	at := func(deviations float64) map[string]float64 { return difficulties(t, succeed(m.Varied(deviations))(t)) }
	easier, same, harder := at(-1), at(0), at(1)
	for name, want := range difficulties(t, m) {
		checkRelative(t, name, same[name], want, 1e-12)
		checkOrder(t, name+" rises with the deviations", 1.2*easier[name], want, harder[name]/1.2)
	}
	_, err := m.Varied(math.NaN())
	checkRefusal(t, err, "standard errors")
}

// The range from the 5th to the 95th percentile should hold the truth about nine times in ten.
func TestVariedCoversRealMarkets(t *testing.T) {
	const draws, percentile95 = 8, 1.645
	random, covered, trials := rand.New(rand.NewPCG(8, 9)), map[string]float64{}, 0.0
	for _, c := range []struct {
		file     string
		from, to int
	}{
		{"indtrack6_prices.csv", 80, 160}, {"indtrack6_prices.csv", 10, 40}, {"indtrack6_prices.csv", 20, 200},
		{"port5_moments.csv", 40, 160}, {"port1_moments.csv", 8, 31}, {"49_Industry_Portfolios.CSV", 12, 49}, {"stock_prices.csv", 10, 20},
	} {
		d := realData(t, c.file)
		for range draws {
			order := random.Perm(len(d.Names))
			truth := subMarket(t, d, order[:c.to])
			m := succeed(subMarket(t, d, order[:c.from]).Resize(c.to, truth.Periods))(t)
			low, high := difficulties(t, succeed(m.Varied(-percentile95))(t)), difficulties(t, succeed(m.Varied(percentile95))(t))
			for name, value := range difficulties(t, truth) {
				if low[name] <= value && value <= high[name] {
					covered[name]++
				}
			}
			trials++
		}
	}
	t.Logf("of %g extrapolations, the range holds %v", trials, covered)
	for _, name := range []string{"κ", "1/P_χ̃", "1/risk"} {
		checkAbsolute(t, "share covered of "+name, covered[name]/trials, 0.9, 0.1)
	}
}
