package scenarios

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
	nanoseconds = positiveUpTo(1e15)
)

var hardwareKeys = []*key{
	{
		name: "hardware.profile", meaning: "The quantum computer",
		field: profile(func(s *study) *string { return &s.Hardware.Spec.Profile }, quantumProfiles, ".toml", ".json"),
	}, {
		name: "hardware.code", meaning: "Error-correcting code; auto takes the profile's",
		field: optional(choice(func(s *study) *string { return &s.Hardware.Spec.Code }, hardware.Codes()...)),
	}, {
		name: "hardware.factory", meaning: "Magic-state factory; auto takes the profile's",
		field: optional(choice(func(s *study) *string { return &s.Hardware.Spec.Factory }, hardware.Factories()...)),
	}, {
		name: "hardware.gate_ns", meaning: "Time of a two-qubit gate, with the other gates in proportion; auto takes the profile's",
		field: optional(number(nanoseconds, func(s *study) *float64 { return &s.Hardware.Spec.GateNs })),
	}, {
		name: "hardware.measurement_ns", meaning: "Time of a measurement; auto takes the profile's",
		field: optional(number(nanoseconds, func(s *study) *float64 { return &s.Hardware.Spec.MeasurementNs })),
	}, {
		name: "hardware.error_rate", meaning: "Error rate of Clifford operations; auto takes the profile's",
		field: optional(number(probability, func(s *study) *float64 { return &s.Hardware.Spec.ErrorRate })),
	}, {
		name: "hardware.t_error_rate", meaning: "Error rate of a physical T gate; auto takes the profile's",
		field: optional(number(probability, func(s *study) *float64 { return &s.Hardware.Spec.TErrorRate })),
	}, {
		name: "hardware.time_scale", meaning: "Factor on every time of the profile but the reaction time; auto is 1",
		field: optional(number(positiveUpTo(1e20), func(s *study) *float64 { return &s.Hardware.Spec.TimeScale })),
	}, {
		name: "hardware.qram", meaning: "The memory that looks data up in superposition",
		field: choice(func(s *study) *models.Memory { return &s.Hardware.Memory }, models.Ideal, models.BucketBrigade, models.SelectSwap, models.QROM),
	}, {
		name: "hardware.qram_switch_ns", meaning: "Time of one switching step of the ideal memory", scope: idealMemory,
		field: number(nanoseconds, func(s *study) *float64 { return &s.Hardware.Ideal.SwitchNs }),
	}, {
		name: "hardware.qram_error", meaning: "Chance that one such step goes wrong", scope: idealMemory,
		field: number(span{high: 1, openHigh: true}, func(s *study) *float64 { return &s.Hardware.Ideal.ErrorRate }),
	}, {
		name: "hardware.max_qubits", meaning: "Most physical qubits in one machine; auto sets no cap",
		field: optional(number(whole(1, huge), func(s *study) *float64 { return &s.Hardware.MaxQubits })),
	}, {
		name: "hardware.max_factories", meaning: "Most factories in one machine; auto sets no cap",
		field: optional(number(whole(1, huge), func(s *study) *float64 { return &s.Hardware.MaxFactories })),
	}, {
		name: "hardware.max_runtime_s", meaning: "Longest time for the whole job; auto sets no cap",
		field: optional(number(positive, func(s *study) *float64 { return &s.Hardware.MaxRuntimeS })),
	}, {
		name: "hardware.machines", meaning: "Quantum computers over which the shots are spread",
		field: number(whole(1, 1e15), func(s *study) *int { return &s.Hardware.Machines }),
	}, {
		name: "hardware.schedule", meaning: "Whether dependent gates follow at the pace of lattice surgery or of the reaction time; auto takes the profile's",
		field: optional(choice(func(s *study) *string { return &s.Hardware.Spec.Schedule }, hardware.Schedules()...)),
	}, {
		name: "hardware.reaction_ns", meaning: "Time from a measurement to the gate that depends on it; auto takes the profile's, if it states one",
		field: optional(number(nanoseconds, func(s *study) *float64 { return &s.Hardware.Spec.ReactionNs })),
	},
}
