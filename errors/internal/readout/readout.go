// Package readout says, a file for each readout, how errors of the solution become its own, and how it is measured.
package readout

import (
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/models"
)

// Table names every readout.
var Table = map[models.Readout]*design.Readout{
	models.State:    &state,
	models.Risk:     &risk,
	models.Frontier: &risk, // its instance holds the three targets and the gain of interpolating between them
	models.Sector:   &sector,
	models.Overlap:  &overlap,
	models.Samples:  &samples,
	models.Weights:  &weights,
}
