package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports"
)

var circuitCommand = command{
	name: "circuit", operands: "SCENARIO ROUTINE", minOperands: 2, maxOperands: unlimited,
	summary: "Write one call of a routine as OpenQASM 3, or count its gates beside the model",
	details: scenarioDetails + `
ROUTINE is a name in the call tree of qpest explain, or job for all the runs under an estimator's clock.
With --format, the counts are printed, however long the circuit is. With neither flag, the program is.`,
	examples: `qpest circuit basic.toml tree --set algorithm.data_bits=6 -o tree.qasm
qpest circuit basic.toml run --format json`,
	define: func(flags *pflag.FlagSet) action {
		overrides := defineSet(flags)
		format := defineFormat(flags, "print the counts in this form", reports.Text, reports.JSON)
		output := flags.StringP("output", "o", "", "write the program to this `FILE`, whose name ends in .qasm")
		return func(ctx context.Context, console *runner.Console, operands []string) error {
			last := len(operands) - 1
			request := circuitRequest{estimator: runner.NewEstimator(), files: operands[:last:last], routine: operands[last], overrides: *overrides}
			return request.run(ctx, console, *output, format)
		}
	},
}

type circuitRequest struct {
	estimator        *estimate.Estimator
	files, overrides []string
	routine          string
	// countOnly is true if no program is wanted.
	countOnly bool
	// failure is the first error, other than bad input, that was met while trying smaller settings.
	failure error
}

func (r *circuitRequest) run(ctx context.Context, console *runner.Console, path string, format *formatFlag) error {
	if err := requireType(path, outfile.QASM); err != nil {
		return fault.Input("%w; --format prints the counts", err)
	}
	scenario, err := loadScenario(r.files, r.overrides)
	if err != nil {
		return err
	}
	study, analysis, err := studyOf(console, r.estimator, scenario)
	if err != nil {
		return err
	}
	var circuit *estimate.Circuit
	r.countOnly = path == "" && format.value != ""
	if r.countOnly {
		circuit, err = r.estimator.CountCircuit(study, r.routine)
		if err == nil && !circuit.Counted {
			err = r.refusal(circuit, analysis)
		}
	} else {
		err = writeOutput(ctx, console, path, outfile.Protect(scenario.Files()...), func() (string, error) {
			circuit, err = r.estimator.WriteCircuit(study, r.routine)
			if err != nil {
				return "", err
			} else if circuit.Obstacle != "" {
				return "", r.refusal(circuit, analysis)
			}
			return circuit.Program, nil
		})
	}
	if err != nil || path == "" && format.value == "" {
		return err
	}
	return printCounts(console.Out, format.orText(), circuit)
}

func printCounts(w io.Writer, format reports.Format, c *estimate.Circuit) error {
	if format == reports.Text {
		_, err := fmt.Fprintf(w, "%s: %s Toffolis (the model has %s) in %s layers, %s T gates, %s rotations, %s qubits\n", c.Routine,
			gateCount(c.Toffoli), gateCount(c.ModelToffoli), gateCount(c.ToffoliDepth), gateCount(c.T), gateCount(c.Rotations), gateCount(c.Qubits))
		return err
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Routine      string  `json:"routine"`
		Toffoli      float64 `json:"toffoli"`
		ModelToffoli float64 `json:"model_toffoli"`
		ToffoliDepth float64 `json:"toffoli_depth"`
		T            float64 `json:"t_gates"`
		Rotations    float64 `json:"rotations"`
		Qubits       float64 `json:"qubits"`
	}{c.Routine, c.Toffoli, human.RoundDecimals(c.ModelToffoli, 3), c.ToffoliDepth, c.T, c.Rotations, c.Qubits})
}

func gateCount(x float64) string { return human.Digits(x, 7) }

// refusal is the error for a circuit that is too large. It suggests settings with which the circuit was found to fit.
func (r *circuitRequest) refusal(c *estimate.Circuit, analysis *estimate.Analysis) error {
	advice := "no settings were found with which it fits, so try one of its callees"
	settings := r.settingsThatFit(smallerSettings(analysis))
	if r.failure != nil {
		return r.failure
	}
	if settings != nil {
		advice = "it fits with --set " + strings.Join(settings, " --set ")
	}
	return fault.Input("the circuit of %s is refused: %s; %s", r.routine, c.Obstacle, advice)
}

// smallerSettings shrink a circuit, those that keep most of the study first. Each entry is tried as a whole.
func smallerSettings(analysis *estimate.Analysis) [][]string {
	steps := [][]string{
		{"algorithm.amplify=true"}, {"hardware.qram=select_swap"}, {"hardware.qram=qrom"},
		{"algorithm.data_bits=8"}, {"algorithm.lie_steps=1"}, {"algorithm.clock_bits=3"},
	}
	const few = 4
	// Names that a shell or the list would split are not offered.
	awkward := func(name string) bool {
		return strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz0123456789_.-") != ""
	}
	if names := analysis.Market.Names; len(names) > few && !slices.ContainsFunc(names[:few], awkward) {
		steps = append(steps, []string{"market.assets=" + strings.Join(names[:few], ",")})
	}
	return append(steps, [][]string{
		{"budget.error=0.3", "budget.failure=0.3"}, {"market.size=3", "market.periods=16"}, {"algorithm.readout=risk"}, {"algorithm.data_bits=4"},
		{"algorithm.store=returns"}, {"algorithm.kappa=2"}, {"algorithm.readout=state"},
	}...)
}

// settingsThatFit takes steps until the circuit fits, and then drops each that it can do without.
func (r *circuitRequest) settingsThatFit(steps [][]string) []string {
	var taken [][]string
	for _, step := range steps {
		fits, err := r.try(append(taken, step), r.estimator.CountCircuit)
		if err != nil { // the step does not suit this study
			continue
		}
		taken = append(taken, step)
		if !fits {
			continue
		}
		needed := taken
		for i := len(taken) - 2; i >= 0; i-- {
			fewer := slices.Delete(slices.Clone(needed), i, i+1)
			if fits, _ := r.try(fewer, r.estimator.CountCircuit); fits {
				needed = fewer
			}
		}
		// A market without a history is sized again for the one that it is given.
		if !r.countOnly {
			fits, _ = r.try(needed, r.estimator.WriteCircuit)
		}
		if fits {
			return slices.Concat(needed...)
		}
	}
	return nil
}

func (r *circuitRequest) try(steps [][]string, build func(*estimate.Study, string) (*estimate.Circuit, error)) (fits bool, err error) {
	defer func() {
		if !fault.IsInput(err) {
			r.failure = cmp.Or(r.failure, err)
		}
	}()
	scenario, err := loadScenario(r.files, slices.Concat(r.overrides, slices.Concat(steps...)))
	if err != nil {
		return false, err
	}
	study, _, err := studyOf(&runner.Console{Err: io.Discard}, r.estimator, scenario)
	if err != nil {
		return false, err
	}
	c, err := build(study, r.routine)
	return err == nil && (c.Obstacle == "" || r.countOnly && c.Counted), err
}
