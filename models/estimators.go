package models

// A pass is the unitary part of a run: the routine "solve", and perhaps a readout.
type pass struct {
	summary, source string
	// A pass has succeeded if its flags hold given values. The register then holds its result.
	register, flags string
	readout         readout
}

// An estimator adds to a run what turns its passes into an answer, and returns the qubits that it holds meanwhile.
type estimator func(g *graph, run *routine, p pass) (registers string)

// estimators is indexed by [Design.Windowed].
var estimators = map[bool]estimator{false: measured, true: windowed}

var freeCliffords = []string{"Clifford gates, and the measurements that uncompute an AND, take no time of their own."}

func (g *graph) addRun(p pass, e estimator) {
	run := routine{name: "run", summary: p.summary, source: p.source, calls: []call{{"solve", "1"}}, assumptions: freeCliffords}
	g.define("flag_bits", "qubits", "Qubits that say whether the solver succeeded", p.flags)
	if r := p.readout; r.summary != "" {
		g.add(routine{name: "readout", summary: r.summary, source: paper + ", section V", own: r.own, calls: r.calls})
		run.calls = append(run.calls, call{"readout", "1"})
	}
	registers := e(g, &run, p)
	g.add(run)
	g.define("register_qubits", "qubits", "Registers that are held throughout: system, flags, phase gradient and estimator",
		sum(p.register, "flag_bits", g.gradientBits, registers))
}

// measured ends each run, or each chain that amplifies one, with a measurement. Of the two reflections of amplification,
// every run is charged the wider.
func measured(g *graph, run *routine, p pass) string {
	run.summary += " and the reflection that amplification adds"
	run.own = costs{
		toffoli: "reflect(" + p.register + " + flag_bits)", rotations: g.gradientBits, measurements: "1",
		qubits: greatest(p.register+" + flag_bits - 1", "solve_qubits", sum(p.readout.bits, "readout_qubits")),
	}
	g.workspace = "run_qubits"
	return ""
}

// chainShare is how often a run calls what happens once in a chain of 2L runs.
const chainShare = "1/(2*chain_steps)"

func (g *graph) defineChain(meaning string) {
	g.define("chain_steps", "steps", meaning, "max(1, window_steps)")
}

// windowed chains 2L passes under one clock, which holds a signed number of steps.
func windowed(g *graph, run *routine, p pass) string {
	g.defineChain("Steps of the estimation, each of two runs")
	g.define("window_bits", "qubits", "Width of the estimator's clock, with its sign", "index_bits(chain_steps + 1) + 1")
	g.define("reflected_bits", "qubits", "Qubits in the reflection about the start", sum(p.register, "flag_bits", p.readout.bits))
	g.addWindowTree("window", "Prepares the clock in a Slepian window", "window_bits")
	g.addFourier("window_fourier", "window_bits")
	marked, workspace := sum("flag_bits", p.readout.outcome), "solve_qubits"
	if p.readout.summary != "" {
		workspace = "max(solve_qubits, readout_qubits)"
	}
	g.add(routine{
		name: "window", summary: "The clock of one amplitude estimation: its window, the controlled reflections and the transform",
		source: "Derived in docs/models.md",
		own: costs{
			toffoli: "count_down(chain_steps) + chain_steps*reflect(" + marked + " + 1) + (chain_steps + 2)*reflect(reflected_bits + 1)" +
				" + add(window_bits - 1)",
			rotations: "window_bits + fine_bits", measurements: "1",
			qubits: greatest("window_tree_qubits", "window_bits - 1 + reflected_bits", "2*window_bits - 4"),
		},
		calls:       []call{{"window_tree", "1"}, {"window_fourier", "1"}},
		assumptions: []string{"The classical work of finding the window's angles is not counted."},
	})
	run.summary += ", and its share of the estimator's clock"
	run.own.qubits = workspace
	run.calls = append(run.calls, call{"window", chainShare})
	g.workspace = "max(window_qubits, window_bits - 1 + run_qubits)"
	return sum(p.readout.bits, "window_bits")
}
