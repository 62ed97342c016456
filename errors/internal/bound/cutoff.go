package bound

import "example.com/qpest.git/errors/ledger"

// The symbols of the cutoff line. See "Phase estimation and the cutoff" in docs/errors.md.
var (
	SpectralCutoff = given("spectral_cutoff", "Error from the eigenvalues below 1/κ, computed from the spectrum")
	CutWeight      = given("cut_weight", "Norm of x below 1/κ, over |w|")
)

var (
	// DroppedModes is the exact effect of the cutoff.
	DroppedModes = rule(ledger.Cutoff, "dropped modes", "spectral_gain*spectral_cutoff", SpectralCutoff)
	// LostWeight lets every eigenvalue below 1/κ lose all of its part of x.
	LostWeight = rule(ledger.Cutoff, "lost weight", "coherent_gain*cut_weight", CutWeight)
)
