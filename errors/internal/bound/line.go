package bound

// Line is a line of the ledger.
type Line uint8

// The lines that the user sees, in the order of the output columns.
const (
	Data Line = iota
	QRAM
	Lie
	Copies
	Truncation
	Threshold
	Phase
	Cutoff
	Synthesis
	Distillation
	Logical
	Norms
	Shots
	Signs
	// Miss is the chance that a single coherent estimate is off by more than its bound, times the error budget.
	// It counts towards the budget's failure only, so it is no column.
	Miss
	NumLines
)

// Ledger holds a figure for each line, in the units of the readout's error.
type Ledger [NumLines]float64

// Error is the sum of the lines that count towards the budget's error.
func (l *Ledger) Error() float64 {
	var total float64
	for _, line := range l[:Miss] {
		total += line
	}
	return total
}
