package keys

import (
	"sync"

	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
)

var (
	quantumProfiles = sync.OnceValue(func() (names []string) {
		for _, p := range hardware.Profiles() {
			names = append(names, p.Name)
		}
		return names
	})
	classicalProfiles = sync.OnceValue(func() (names []string) {
		for _, p := range hardware.ClassicalProfiles() {
			names = append(names, p.Name)
		}
		return names
	})
	nanoseconds = positiveUpTo(LargestNs)
	idealMemory = is("hardware.qram", "ideal")
)

var hardwareKeys = []*Key{
	{
		Name: "hardware.profile", Meaning: "The quantum computer",
		Field:         profile(func(s *Study) *string { return &s.Hardware.Spec.Profile }, quantumProfiles),
		zeroIsDefault: true,
	}, {
		Name: "hardware.code", Meaning: "Error-correcting code; auto takes the profile's",
		Field: choice(func(s *Study) *string { return &s.Hardware.Spec.Code }, hardware.Codes()...).orAuto(),
	}, {
		Name: "hardware.factory", Meaning: "Magic-state factory; auto takes the profile's",
		Field: choice(func(s *Study) *string { return &s.Hardware.Spec.Factory }, hardware.Factories()...).orAuto(),
	}, {
		Name: "hardware.gate_ns", Meaning: "Time of a two-qubit gate, with the other gates in proportion; auto takes the profile's",
		Field: optional(nanoseconds, func(s *Study) *float64 { return &s.Hardware.Spec.GateNs }),
	}, {
		Name: "hardware.measurement_ns", Meaning: "Time of a measurement; auto takes the profile's",
		Field: optional(nanoseconds, func(s *Study) *float64 { return &s.Hardware.Spec.MeasurementNs }),
	}, {
		Name: "hardware.error_rate", Meaning: "Error rate of Clifford operations; auto takes the profile's",
		Field: optional(probability, func(s *Study) *float64 { return &s.Hardware.Spec.ErrorRate }),
	}, {
		Name: "hardware.t_error_rate", Meaning: "Error rate of a physical T gate; auto takes the profile's",
		Field: optional(probability, func(s *Study) *float64 { return &s.Hardware.Spec.TErrorRate }),
	}, {
		Name: "hardware.time_scale", Meaning: "Factor on every time of the profile but the reaction time; auto is 1",
		Field: optional(positiveUpTo(LargestTimeScale), func(s *Study) *float64 { return &s.Hardware.Spec.TimeScale }),
	}, {
		Name: "hardware.qram", Meaning: "The memory that looks data up in superposition",
		Field: choice(func(s *Study) *models.Memory { return &s.Hardware.Memory }, models.Ideal, models.BucketBrigade, models.SelectSwap, models.QROM),
	}, {
		Name: "hardware.qram_switch_ns", Meaning: "Time of one switching step of the ideal memory", Scope: idealMemory,
		Field: number(nanoseconds, func(s *Study) *float64 { return &s.Hardware.Ideal.SwitchNs }),
	}, {
		Name: "hardware.qram_error", Meaning: "Chance that one such step goes wrong", Scope: idealMemory,
		Field: number(Span{High: 1, openHigh: true}, func(s *Study) *float64 { return &s.Hardware.Ideal.ErrorRate }),
	}, {
		Name: "hardware.max_qubits", Meaning: "Most physical qubits in one machine; auto sets no cap",
		Field: optional(whole(1, Largest), func(s *Study) *float64 { return &s.Hardware.MaxQubits }).orComputed(),
	}, {
		Name: "hardware.max_factories", Meaning: "Most factories in one machine; auto sets no cap",
		Field: optional(whole(1, Largest), func(s *Study) *float64 { return &s.Hardware.MaxFactories }).orComputed(),
	}, {
		Name: "hardware.max_runtime_s", Meaning: "Longest time for the whole job; auto sets no cap",
		Field: optional(positive, func(s *Study) *float64 { return &s.Hardware.MaxRuntimeS }).orComputed(),
	}, {
		Name: "hardware.machines", Meaning: "Quantum computers over which the shots are spread",
		Field:         number(whole(1, LargestMachines), func(s *Study) *int { return &s.Hardware.Machines }),
		zeroIsDefault: true,
	}, {
		Name: "hardware.schedule", Meaning: "Whether dependent gates follow at the pace of lattice surgery or of the reaction time; auto takes the profile's",
		Field: choice(func(s *Study) *string { return &s.Hardware.Spec.Schedule }, hardware.Schedules()...).orAuto(),
	}, {
		Name: "hardware.reaction_ns", Meaning: "Time from a measurement to the gate that depends on it; auto takes the profile's, if it states one",
		Field: optional(nanoseconds, func(s *Study) *float64 { return &s.Hardware.Spec.ReactionNs }),
	},
}
