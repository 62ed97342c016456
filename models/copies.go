package models

// addCopies adds the preparation of ρ from the price oracle (the paper's input 1).
func (g *graph) addCopies(amplify bool) {
	g.define("time_bits", "qubits", "Width of the time register", "index_bits(T)")
	g.define("attempt_flags", "qubits", "Qubits that an attempt at χ̃ postselects on", "time_bits + data_bits + 2")
	attempts, trim := "1/p_chi_tilde", "0"
	own := costs{measurements: "attempts_per_copy", qubits: "chi_tilde_qubits"}
	if amplify {
		// A further flag trims each attempt's amplitude, so that whole rounds end in certainty.
		attempts, trim = "2*ceil(pi/(4*asin(sqrt(p_chi_tilde))) - 1/2) + 1", "1"
		own = costs{
			toffoli:   "(attempts_per_copy - 1)/2*(reflect(attempt_flags + 1) + reflect(attempt_flags + 1 + time_bits + asset_bits))",
			rotations: "attempts_per_copy", qubits: "max(attempt_flags + time_bits + asset_bits, chi_tilde_qubits)",
		}
	}
	own.toffoli = sum(own.toffoli, "ceil(shrinkage)*(uniform(asset_bits) + controlled_swap(asset_bits))")
	own.rotations = sum(own.rotations, "3*ceil(shrinkage)")
	g.define("attempts_per_copy", "attempts", "Preparations of χ̃ behind one copy of ρ", attempts)
	g.define("purifier_bits", "qubits", "Qubits that a copy of ρ leaves beside its asset register",
		"time_bits + attempt_flags + ceil(shrinkage)*(2*asset_bits + 1) + "+trim)
	g.add(routine{
		name: "rho_copy", summary: "Makes one copy of ρ: χ̃ with its time register traced out, mixed with 1/N under shrinkage",
		source: paper + ", section III B", own: own,
		calls: []call{{"chi_tilde", "attempts_per_copy"}},
	})
	g.add(routine{
		name: "chi_tilde", summary: "One attempt at χ̃, the returns less their means; succeeds with probability p_chi_tilde",
		source: paper + ", appendix A, postselected on the minus state",
		own:    costs{toffoli: "3*uniform(time_bits) + uniform(asset_bits)", rotations: "8", qubits: "return_amplitude_qubits"},
		calls:  []call{{"return_amplitude", "2"}},
	})
	g.addSampledStates()
	g.addReturns()
	g.largest = largestTable{"price", "price_lookup", "1"}
	g.riskTest = readout{
		summary: "Swap test of the portfolio state with a copy of ρ", bits: "asset_bits + purifier_bits + 1", outcome: "1",
		own: costs{toffoli: "controlled_swap(asset_bits)", qubits: "rho_copy_qubits"}, calls: []call{{"rho_copy", "1"}},
	}
}

// addSampledStates adds χ and R, which the paper prepares from the same oracle in order to sample them.
// A run calls neither, since it takes R from its tree.
func (g *graph) addSampledStates() {
	g.define("attempts_per_chi", "attempts", "Attempts behind one χ, repeated until one succeeds", "1/p_chi")
	g.define("chi_per_mean", "states", "Copies of χ behind one R", "1/p_r")
	g.add(routine{
		name: "mean_state", summary: "Prepares R by averaging χ over time, which succeeds with probability p_r; for sampling only",
		source: paper + ", section III B",
		own: costs{
			toffoli: "chi_per_mean*uniform(time_bits)", rotations: "2*chi_per_mean", measurements: "chi_per_mean",
			qubits: "time_bits + chi_state_qubits",
		},
		calls: []call{{"chi_state", "chi_per_mean"}},
	})
	g.add(routine{
		name: "chi_state", summary: "Prepares χ, the returns as amplitudes, which succeeds with probability p_chi; for sampling only",
		source: paper + ", section III B",
		own: costs{
			toffoli: "attempts_per_chi*(uniform(time_bits) + uniform(asset_bits))", rotations: "4*attempts_per_chi",
			measurements: "attempts_per_chi", qubits: "data_bits + 2 + return_amplitude_qubits",
		},
		calls: []call{{"return_amplitude", "attempts_per_chi"}},
	})
}

func (g *graph) addReturns() {
	const addressing, addressQubits = "2*address(time_bits, price_address_bits)", "2*price_address_bits - 1"
	r := routine{
		name: "return_amplitude", summary: "Puts δ·y into an amplitude, and uncomputes y",
		source: paper + ", section III B; amplitude by comparison, after Sanders et al., arXiv:1807.03206",
	}
	if !g.design.StoresPrices {
		r.own.toffoli = addressing + " + compare(data_bits + 1) + 1"
		r.own.qubits = "price_address_bits + max(" + addressQubits + ", data_bits + 2 + max(data_bits + 2, " + tableQubits("price") + "))"
		r.calls = []call{{"price_lookup", "1"}, {"price_erase", "1"}}
		g.add(r)
		g.addLookups(table{"price", "returns", "T*N", "data_bits + 2"})
		return
	}
	r.own.toffoli = addressing + " + 2*add(price_address_bits) + compare(data_bits + 1) + 1"
	r.own.qubits = "price_address_bits + 2*(data_bits + 1) + " +
		greatest(addressQubits, tableQubits("price"), "3*(data_bits + 1) + return_arithmetic_qubits")
	r.calls = []call{{"return_arithmetic", "2"}, {"price_lookup", "2"}, {"price_erase", "2"}}
	g.add(r)
	g.define("scaled_bits", "bits", "Width of δ times a change of price, with its sign and guard bits", "data_bits + 2 + index_bits(data_bits + 1)")
	g.add(routine{
		name: "return_arithmetic", summary: "Subtracts two prices, scales by δ, and divides",
		source: "Adder and comparator as counted in Qualtran; scaling and division derived in docs/models.md",
		own: costs{
			toffoli: "add(data_bits + 1) + (data_bits + 1)*add(scaled_bits) + divide(data_bits + 1)", qubits: "2*scaled_bits - 1",
		},
	})
	g.addLookups(table{"price", "prices", "(T + 1)*N", "data_bits"})
}
