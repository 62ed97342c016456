package reports

import (
	"io"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports/internal/content"
)

// WriteAnalysis writes the analysis of a market as Text or JSON. Only JSON holds the warnings, with any further ones given.
func WriteAnalysis(w io.Writer, format Format, a *estimate.Analysis, warnings ...string) error {
	if err := format.check(Text, JSON); err != nil {
		return err
	}
	if a == nil || a.Market == nil || a.Solution == nil {
		return fault.Input("there is no analysis to write: it needs a Market and a Solution")
	}
	if format == JSON {
		return content.WriteAnalysisJSON(w, a, warnings)
	}
	return content.WriteAnalysisText(w, a)
}

// WriteSimulation writes a simulation as Text or JSON: each prediction beside its simulated value, and every readout.
// Only JSON holds the warnings, with any further ones given.
func WriteSimulation(w io.Writer, format Format, s *estimate.Simulation, warnings ...string) error {
	if err := format.check(Text, JSON); err != nil {
		return err
	}
	if s == nil {
		return fault.Input("there is no simulation to write")
	}
	if format == JSON {
		return content.WriteSimulationJSON(w, s, warnings)
	}
	return content.WriteSimulationText(w, s)
}

// WriteMachines lists quantum and classical machines as Text or JSON.
func WriteMachines(w io.Writer, format Format, quantum []hardware.Profile, classical []hardware.Classical) error {
	if err := format.check(Text, JSON); err != nil {
		return err
	}
	if format == JSON {
		return content.WriteMachinesJSON(w, quantum, classical)
	}
	return content.WriteMachinesText(w, quantum, classical)
}
