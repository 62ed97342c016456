package bound

import "example.com/qpest.git/errors/ledger"

const (
	// Miss is one more line, after those that the user sees: the chance that a single coherent estimate is off by more
	// than its bound, times the error budget. It counts only towards the budget's failure, so it has no column.
	Miss = ledger.NumSources
	// NumLines counts the lines, Miss included.
	NumLines = Miss + 1
)

// Ledger holds a figure for each line, in the units of the readout's error.
type Ledger [NumLines]float64

// Errors returns the lines that count towards the budget's error.
func (l *Ledger) Errors() *ledger.Ledger { return (*ledger.Ledger)(l[:Miss]) }
