package hardware

import (
	"fmt"
	"testing"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/testutil"
)

const hourS, dayS = 3600, 86400

const rsa2025Qubits = 897864

// published is an end-to-end estimate from the literature, with the inputs that come nearest to it.
type published struct {
	name, input   string
	spec          Spec
	counts        Counts
	budget        float64
	caps          Caps
	qubits, timeS float64
	within        float64 // the factor within which the reason says that both figures agree
	reason        string
}

var (
	rsa2019        = Counts{Qubits: 6189, Toffoli: 2.7e9}
	rsa2025        = Counts{Qubits: 1399, Toffoli: 6.5e9 / 9.2} // one shot
	reactingCCZ    = Spec{Profile: "superconducting_2025", Factory: "ccz", Schedule: reactionLimited}
	litinskisGame  = Spec{Profile: "superconducting_2025", ErrorRate: 1e-4, TErrorRate: 1e-4}
	publishedCases = []published{
		{
			"Beverland et al. 2022, factoring†", "12,581 qubits, 3.7e9 Toffolis, 1.1e9 measurements; `qubit_gate_ns_e4`",
			Spec{Profile: "qubit_gate_ns_e4"}, Counts{Qubits: 12581, T: 12, Rotations: 12, RotationDepth: 12, Toffoli: 3731607428, Measurements: 1078154040},
			1.0 / 3, Caps{}, 8.72e6, 0, 1.005, "The same model",
		}, {
			"The same, chemistry†", "1,318 qubits, 1.35e11 Toffolis, 2.06e8 rotations; `qubit_gate_ns_e4`",
			Spec{Profile: "qubit_gate_ns_e4"}, Counts{Qubits: 1318, T: 5.53e7, Rotations: 2.06e8, RotationDepth: 2.05e8, Toffoli: 1.35e11, Measurements: 1.37e9},
			0.01, Caps{}, 1.86e6, 32 * dayS, 1.02, "The same model",
		}, {
			"Gidney and Fowler 2018†", "100 qubits, 1e8 T gates, 1e8 Toffolis; one `ccz` factory",
			Spec{Profile: "superconducting_2025", Factory: "ccz"}, Counts{Qubits: 100, T: 1e8, Toffoli: 1e8},
			0.0084, Caps{MaxFactories: 1}, 4.00e5, 7.53 * hourS, 1.6,
			"230 tiles for their 150. We also charge the factory's tiles for every round, and they for every cycle, so ours has greater distances",
		}, {
			"Litinski 2018, least space", "100 qubits, 1e8 T gates; p = 1e-4, one factory",
			litinskisGame, Counts{Qubits: 100, T: 1e8}, 0.02, Caps{MaxFactories: 1}, 5.5e4, 4 * hourS, 1.6,
			"His data block is the compact one, of about 150 tiles; ours is always the fast one, of 230",
		}, {
			"The same, fast", "The same, with any number of factories",
			litinskisGame, Counts{Qubits: 100, T: 1e8}, 0.02, Caps{}, 1.2e5, 22 * 60, 1.2,
			"The same layout and pace. His time-optimal design, of 1 s, needs a T depth, which counts do not have",
		}, {
			"Gidney and Ekerå 2019, RSA-2048", "6,189 qubits, 2.7e9 Toffolis; `ccz`, reaction-limited",
			reactingCCZ, rsa2019, 0.31, Caps{}, 2e7, 5.1 * hourS, 1.5,
			"Their adders work on pieces of a register at once; we put every Toffoli in one chain. Under the standard schedule it takes nine times as long",
		}, {
			"Lee et al. 2021, FeMoco†", "696 qubits, 6.665e9 Toffolis; four `ccz` factories, reaction-limited",
			reactingCCZ, Counts{Qubits: 696, Toffoli: 6.665e9}, 0.1, Caps{MaxFactories: 4}, 2.93e6, 89.1 * hourS, 1.4,
			"The factories set the time in both; ours have greater distances, as above",
		}, {
			"Gidney 2025, RSA-2048, one shot†", "1,399 qubits, and 6.5e9 Toffolis over 9.2 shots; up to six `cultivation` factories",
			Spec{Profile: "superconducting_2025", Factory: "cultivation"}, rsa2025,
			0.07, Caps{MaxFactories: 6}, rsa2025Qubits, 12.07 * hourS, 6,
			"He keeps idle qubits in yoked codes, with no routing space; we give each two full tiles",
		}, {
			"Zhou et al. 2025, RSA-2048‡", "Gidney and Ekerå's counts; `neutral_atom_transversal_2025`",
			Spec{Profile: "neutral_atom_transversal_2025"}, rsa2019, 0.31, Caps{}, 1.9e7, 5.6 * dayS, 20,
			"Their circuit has many adders in parallel, and counts of its own",
		},
	}
)

func TestTheNewestLayoutNeedsFiveToSevenTimesFewerQubits(t *testing.T) {
	for factory, stated := range map[string]float64{"cultivation": 4.9e6, "ccz": 5.4e6, "15-to-1": 5.9e6} {
		m := mustMachine(t, Spec{Profile: "superconducting_2025", Factory: factory})
		got := checkedEstimate(t, m, rsa2025, EvenBudget(0.07, rsa2025), Caps{}).PhysicalQubits
		if !near(got, stated, 0.01) || got < 5*rsa2025Qubits || got > 7*rsa2025Qubits {
			t.Errorf("%s: got %g qubits, but the manual says %g", factory, got, stated)
		}
	}
}

func TestPublishedEstimatesPageIsCurrent(t *testing.T) {
	table := "\n| Estimate | Our input | Published | qpest | Why they differ |\n|---|---|---|---|---|\n"
	figures := func(qubits, seconds float64) string {
		if seconds == 0 {
			return human.Digits(qubits, 3) + " qubits"
		}
		return human.Digits(qubits, 3) + " qubits, " + human.Duration(seconds)
	}
	for _, c := range publishedCases {
		job := Job{Counts: c.counts, Budget: EvenBudget(c.budget, c.counts), Caps: c.caps, Machine: mustMachine(t, c.spec)}
		e, err := job.Estimate()
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		for _, pair := range [][2]float64{{e.PhysicalQubits, c.qubits}, {e.RuntimeNs / 1e9, c.timeS}} {
			if got, want := pair[0], pair[1]; want > 0 && max(got/want, want/got) > c.within {
				t.Errorf("%s: got %g, want %g within a factor of %g", c.name, got, want, c.within)
			}
		}
		table += fmt.Sprintf("| %s | %s; budget %.2g | %s | %s | %s |\n",
			c.name, c.input, c.budget, figures(c.qubits, c.timeS), figures(e.PhysicalQubits, e.RuntimeNs/1e9), c.reason)
	}
	testutil.CheckGenerated(t, "../docs/hardware.md", table)
}
