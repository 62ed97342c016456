package human

import (
	"math"
	"slices"
	"testing"
)

func TestFigures(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Number(0), "0"}, {Number(0.012345), "0.0123"}, {Number(99.96), "100"}, {Number(-123456), "-123,456"},
		{Number(999_999), "1e6"}, {Number(9.996e-4), "0.001"}, {Number(-1.5e-7), "-1.5e-7"}, {Number(1e100), "1e100"},
		{Number(math.MaxFloat64), "1.8e308"}, {Number(math.NaN()), Missing}, {Digits(1234.5678, 6), "1,234.57"},
		{Words(999_700_000), "1 billion"}, {Words(2e15), "2e15"}, {Plural(1, "run"), "1 run"}, {Plural(2.5e6, "run"), "2.5 million runs"},
		{Duration(0), "0 s"}, {Duration(6.7e-45), "6.7e-45 s"}, {Duration(5e-8), "50 ns"}, {Duration(0.9999), "1 s"},
		{Duration(600), "10 minutes"}, {Duration(86400), "24 hours"}, {Duration(YearS), "365 days"},
		{Duration(3e6 * YearS), "3 million years"}, {BriefDuration(3e6 * YearS), "3e6 years"}, {Duration(1e40 * YearS), "1e40 years"},
		{Duration(math.Inf(1)), Missing}, {Bytes(16e9), "16 GB"}, {Share(0.603), "60.3%"}, {Share(1e-9), "<0.1%"},
		{Signed(-0.001), "0.00"}, {Signed(2), "+2.00"}, {Times(0.25), "0.25×"},
		{Style{Digits: 2}.Percent(0.01234), "1.2%"}, {Digits(RoundDecimals(1234.5678, 1), 8), "1,234.6"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestText(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Clean("a\x1b[31m\nb\xff"), "a [31m b\uFFFD"}, {Shorten("日本語の名前", 7), "日本語…"}, {Shorten("χ̃", 1), "χ̃"},
		{Sentence("none below 1e9"), "None below 1e9."}, {Sentence("prices.csv: 3 assets"), "prices.csv: 3 assets."}, {Sentence("κ is 3."), "κ is 3."},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestWrap(t *testing.T) {
	got := Wrap("one two three alpha_beta*gamma_delta", 12)
	if want := []string{"one two", "three", "alpha_beta*", "gamma_delta"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := Wrap("日本", 1); !slices.Equal(got, []string{"日", "本"}) {
		t.Errorf("characters wider than the line gave %q", got)
	}
}

func TestList(t *testing.T) {
	items := []string{"a", "b", "c"}
	for count, want := range []string{"", "a", "a or b", "a, b or c"} {
		if got := List(items[:count], "or"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestStyle(t *testing.T) {
	rough, spelt := Style{Digits: 1}, Style{Digits: 2, Spelt: true}
	for _, c := range []struct{ got, want string }{
		{rough.Number(3267), "3,000"}, {rough.Number(2.54e6), "3 million"}, {rough.Duration(660), "10 minutes"}, {rough.Duration(0.97), "1 s"},
		{spelt.Number(8.42e23), "8.4 × 10²³"}, {spelt.Number(1e-7), "10⁻⁷"}, {spelt.Number(1.1e15), "1.1 × 10¹⁵"},
		{spelt.Duration(75.2e-6), "75 microseconds"}, {spelt.Duration(1), "1 second"}, {spelt.Duration(1e20 * YearS), "10²⁰ years"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
	for high, want := range map[float64]int{100: 3, 104: 3, 150: 2, 200: 1, 1e9: 1, math.Inf(1): 1} {
		if got := SupportedDigits(100, high); got != want {
			t.Errorf("100 to %v supports %d digits, want %d", high, got, want)
		}
	}
}

func TestRoundUp(t *testing.T) {
	for x, want := range map[float64]float64{1231: 1240, 1230: 1230, 0.0099901: 0.01, 3.001e80: 3.01e80, 0: 0} {
		if got := RoundUp(x, 3); got != want {
			t.Errorf("%g rounds up to %g, want %g", x, got, want)
		}
	}
}
