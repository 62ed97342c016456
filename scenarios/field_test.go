package scenarios

import (
	"testing"

	"example.com/qpest.git/internal/tomlfile"
)

func TestRatesTakePercentages(t *testing.T) {
	read := func(name, written string) (Value, error) {
		return keyNamed(name).read(&tomlfile.Node{Kind: tomlfile.String, Text: written}, folders{})
	}
	for _, name := range []string{"portfolio.target_return", "portfolio.annual_return", "portfolio.risk_free"} {
		for written, want := range map[string]float64{"8%": 0.08, "0.07 %": 0.0007, "-2.5%": -0.025} {
			if got, err := read(name, written); err != nil || got.number != want {
				t.Errorf("%s = %q: got %v and %v, want %v", name, written, got, err, want)
			}
		}
		for _, written := range []string{"%", "8", "8%%", "8,5%", "nan%", "inf%"} {
			if got, err := read(name, written); err == nil {
				t.Errorf("%s = %q: got %v, want an error", name, written, got)
			}
		}
	}
	if _, err := read("portfolio.annual_return", "-100%"); err == nil {
		t.Error("the loss of everything was accepted as a yearly target")
	}
}
