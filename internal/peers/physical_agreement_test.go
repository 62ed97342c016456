//go:build peers

package peers

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"example.com/qpest.git/hardware"
)

var (
	agreementCases = flag.Int("physical.cases", 300, "random cases of each kind to compare with Microsoft's estimator")
	agreementSeed  = flag.Uint64("physical.seed", 2, "seed of those cases")
)

// wideRound matches a first round of 1000 units or more, which Microsoft's estimator sizes by an approximation.
// It takes 1672 units for 315 states at a failure rate of 0.7856; they fall short with probability 0.00395,
// where its own rule allows 0.00333 and so needs 1677.
var wideRound = regexp.MustCompile(`^\d{4,}x`)

type microsoftAnswer struct {
	Error     string
	Distance  int     `json:"distance,string"`
	Qubits    float64 `json:"physical_qubits,string"`
	RuntimeNs float64 `json:"runtime_ns,string"`
	Factories float64 `json:"factories,string"`
	Rounds    string
	Frontier  []microsoftAnswer
}

// TestPhysicalAgreesWithMicrosoft wants equal answers without caps, apart from the rare cheaper factory
// that Microsoft's search misses or sizes wrongly, and with caps no more of what is minimised.
func TestPhysicalAgreesWithMicrosoft(t *testing.T) {
	for _, kind := range []struct {
		name string
		vary func(*testing.T, *rand.Rand, *physicalCase)
	}{
		{"built-in", func(*testing.T, *rand.Rand, *physicalCase) {}},
		{"custom", customiseMachine},
		{"capped", addCap},
	} {
		t.Run(kind.name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(*agreementSeed, 1))
			cases := randomPhysicalCases(rng, *agreementCases)
			for i := range cases {
				kind.vary(t, rng, &cases[i])
			}
			tally := map[string]int{}
			for i, want := range askMicrosoft(t, cases) {
				tally[compareWithMicrosoft(t, cases[i], want)]++
			}
			t.Log(tally)
			if agreed := tally["equal"] + tally["better under a cap"]; agreed < len(cases)*3/4 {
				t.Errorf("only %d of %d cases agree", agreed, len(cases))
			}
		})
	}
}

// TestPhysicalFrontierCoversMicrosofts wants, for each point of theirs, one of ours that is no larger and no slower.
func TestPhysicalFrontierCoversMicrosofts(t *testing.T) {
	cases := randomPhysicalCases(rand.New(rand.NewPCG(*agreementSeed, 2)), *agreementCases/3)
	for i := range cases {
		cases[i].T, cases[i].Frontier = cases[i].T+1, true
	}
	points := 0
	for i, answer := range askMicrosoft(t, cases) {
		ours, err := caseJob(t, cases[i]).Frontier()
		for _, want := range answer.Frontier {
			slack := 1.0
			if wideRound.MatchString(want.Rounds) {
				slack = 1.005
			}
			covers := func(e hardware.Estimate) bool {
				return e.PhysicalQubits <= slack*want.Qubits && (e.RuntimeNs <= want.RuntimeNs || e.RuntimeNs >= 1<<64)
			}
			points++
			if !slices.ContainsFunc(ours, covers) {
				t.Errorf("%+v: none of our %d points (%v) covers %+v", cases[i], len(ours), err, want)
			}
		}
	}
	t.Logf("%d points on %d frontiers", points, len(cases))
	if points < len(cases) {
		t.Error("too few to tell")
	}
}

// askMicrosoft returns an answer for each case, starting the estimator again after one that it does not finish.
func askMicrosoft(t *testing.T, cases []physicalCase) []microsoftAnswer {
	var answers []microsoftAnswer
	for len(answers) < len(cases) {
		answers = append(answers, runMicrosoft[microsoftAnswer](t, cases[len(answers):], 3*time.Second)...)
		if len(answers) < len(cases) {
			t.Logf("Microsoft's estimator does not finish %+v", cases[len(answers)])
			answers = append(answers, microsoftAnswer{Error: "does not finish"})
		}
	}
	return answers
}

func compareWithMicrosoft(t *testing.T, c physicalCase, want microsoftAnswer) (outcome string) {
	got, err := estimateCase(t, c)
	capped := c.MaxFactories+c.MaxDurationNs+c.MaxQubits > 0
	switch {
	case want.Error != "" && err != nil:
		return "both refuse"
	case want.Error != "":
		return fmt.Sprintf("only Microsoft refuses (%.40s)", want.Error)
	case err != nil:
		outcome = "only we refuse"
	case got.Distance == want.Distance && got.PhysicalQubits == want.Qubits && got.RuntimeNs == want.RuntimeNs:
		return "equal"
	case got.RuntimeNs >= 1<<64:
		return "Microsoft's runtime overflows"
	case capped && (c.MaxDurationNs > 0 && got.PhysicalQubits <= want.Qubits || c.MaxDurationNs == 0 && got.RuntimeNs <= want.RuntimeNs):
		return "better under a cap"
	case !capped && got.Distance <= want.Distance && got.RuntimeNs <= want.RuntimeNs && got.PhysicalQubits <= want.Qubits:
		outcome = "cheaper factory"
	case wideRound.MatchString(want.Rounds) && got.PhysicalQubits <= 1.005*want.Qubits && got.RuntimeNs <= 1.005*want.RuntimeNs:
		return "Microsoft's wide round is short of units"
	default:
		outcome = "worse"
	}
	report := t.Errorf
	if outcome == "cheaper factory" {
		report = t.Logf
	}
	text, _ := json.Marshal(c)
	report("%s: %s\n got %d %.0f %.0f %.0f × %s %v\nwant %d %.0f %.0f %.0f × %s", outcome, text,
		got.Distance, got.PhysicalQubits, got.RuntimeNs, got.Factories, got.Factory, err, want.Distance, want.Qubits, want.RuntimeNs, want.Factories, want.Rounds)
	return outcome
}

func estimateCase(t *testing.T, c physicalCase) (hardware.Estimate, error) {
	return caseJob(t, c).Estimate()
}

// caseJob goes through Microsoft's JSON, so that our reading of it is compared too.
func caseJob(t *testing.T, c physicalCase) *hardware.Job {
	t.Helper()
	qubits, code := fmt.Sprintf(`{"name": %q}`, c.Profile), fmt.Sprintf(`{"name": %q}`, c.Code)
	if c.Params != nil {
		qubits, code = string(c.Params.QubitParams), string(c.Params.QECScheme)
	}
	counts, _ := hardware.Counts{
		Qubits: float64(c.Qubits), T: float64(c.T), Rotations: float64(c.Rotations), RotationDepth: float64(c.RotationDepth),
		Toffoli: float64(c.Toffoli), Measurements: float64(c.Measurements),
	}.MicrosoftJSON()
	path := filepath.Join(t.TempDir(), "job.json")
	text := fmt.Sprintf(`{"logicalCounts": %s, "qubitParams": %s, "qecScheme": %s, "errorBudget": %g}`, counts, qubits, code, c.ErrorBudget)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	jobs, err := hardware.ReadJobs(path, hardware.Spec{})
	if err != nil {
		t.Fatal(err)
	}
	jobs[0].Caps = hardware.Caps{MaxQubits: float64(c.MaxQubits), MaxDurationNs: float64(c.MaxDurationNs), MaxFactories: float64(c.MaxFactories)}
	return &jobs[0]
}

// addCap sets one cap near what the case needs without it.
func addCap(t *testing.T, rng *rand.Rand, c *physicalCase) {
	c.T++ // Microsoft's estimator takes no caps without magic states
	free, err := estimateCase(t, *c)
	if err != nil {
		t.Fatal(err)
	}
	switch rng.IntN(3) {
	case 0:
		c.MaxFactories = int64(math.Ceil(free.Factories * logUniform(rng, 0.03, 1.2)))
	case 1:
		c.MaxDurationNs = int64(min(1e18, free.RuntimeNs*logUniform(rng, 1, 50)))
	default:
		c.MaxQubits = int64(free.AlgorithmQubits*logUniform(rng, 1, 1.5) + free.FactoryQubits*logUniform(rng, 0.1, 1.5))
	}
}

// customiseMachine draws every time and error rate, and sometimes the code's constants and formulas.
func customiseMachine(_ *testing.T, rng *rand.Rand, c *physicalCase) {
	ns := func() string { return fmt.Sprintf(`"%d ns"`, int(logUniform(rng, 10, 5000))) }
	rate := func(high float64) string { return fmt.Sprintf("%.2g", logUniform(rng, high/300, high)) }
	qubits := fmt.Sprintf(`{"instructionSet": "GateBased", "oneQubitMeasurementTime": %s, "oneQubitGateTime": %s, "twoQubitGateTime": %s, "tGateTime": %s,
		"oneQubitMeasurementErrorRate": %s, "oneQubitGateErrorRate": %s, "twoQubitGateErrorRate": %s, "idleErrorRate": %s, "tGateErrorRate": %s}`,
		ns(), ns(), ns(), ns(), rate(1e-3), rate(1e-3), rate(3e-3), rate(1e-3), rate(3e-2))
	code := `{"name": "surface_code"}`
	switch rng.IntN(4) {
	case 0:
		qubits = fmt.Sprintf(`{"name": %q, "oneQubitMeasurementTime": %s, "tGateErrorRate": %s}`, c.Profile, ns(), rate(3e-2))
		code = fmt.Sprintf(`{"name": %q}`, c.Code)
	case 1:
		code = fmt.Sprintf(`{"name": "surface_code", "crossingPrefactor": %.2g, "errorCorrectionThreshold": %.2g,
			"logicalCycleTime": "(3 * twoQubitGateTime + oneQubitGateTime + oneQubitMeasurementTime) * codeDistance",
			"physicalQubitsPerLogicalQubit": "2 * (codeDistance + 1)^2"}`, logUniform(rng, 0.01, 0.1), logUniform(rng, 0.007, 0.02))
	}
	c.Params = &microsoftParams{json.RawMessage(qubits), json.RawMessage(code)}
}
