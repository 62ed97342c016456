package flat

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestAppendNumber(t *testing.T) {
	for x, want := range map[float64]string{
		0: "0", -3: "-3", 1e6: "1000000", 0.001: "0.001", 2.5e-7: "2.5e-07", 1e40: "1e+40",
		22223770200000000: "22223770200000000", 1e19: "1e+19",
	} {
		if got := string(AppendNumber(nil, x)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 20_000 {
		x := math.Ldexp(random.NormFloat64(), random.IntN(200)-100)
		if got, err := strconv.ParseFloat(string(AppendNumber(nil, x)), 64); err != nil || got != x {
			t.Fatalf("%v came back as %v (%v)", x, got, err)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{"", "=1+1", "'x", " @x", "\r", "a\"\\\x00\n", "\xff", "\x7f\u009b\u202e"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if written := string(appendJSONString(nil, text)); strings.ContainsAny(written, "\x1b\x7f\u009b\u202e") {
			t.Errorf("%q would steer a terminal", written)
		}
		var got string
		if err := json.Unmarshal(appendJSONString(nil, text), &got); err != nil || got != string([]rune(text)) {
			t.Errorf("%q came back from JSON as %q (%v)", text, got, err)
		}
	})
}
