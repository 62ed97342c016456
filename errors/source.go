package errors

import "example.com/qpest.git/errors/internal/bound"

// Source is a line of the error ledger.
type Source int

// The sources of error. NumSources counts them.
const (
	Data         = Source(bound.Data)
	QRAM         = Source(bound.QRAM)
	Lie          = Source(bound.Lie)
	Copies       = Source(bound.Copies)
	Truncation   = Source(bound.Truncation)
	Threshold    = Source(bound.Threshold)
	Phase        = Source(bound.Phase)
	Cutoff       = Source(bound.Cutoff)
	Synthesis    = Source(bound.Synthesis)
	Distillation = Source(bound.Distillation)
	Logical      = Source(bound.Logical)
	Norms        = Source(bound.Norms)
	Shots        = Source(bound.Shots)
	Signs        = Source(bound.Signs)
	NumSources   = Signs + 1
)

var sources = [NumSources]struct{ name, label, meaning string }{
	Data:         {"data", "data bits", "Rounding of prices, angles and amplitudes to a fixed number of bits"},
	QRAM:         {"qram", "qRAM noise", "Faults of a memory device that is not error corrected"},
	Lie:          {"lie", "Lie product", "Applying the three parts of A one after another"},
	Copies:       {"copies", "finite copies", "Exponentiating ρ from finitely many copies of it"},
	Truncation:   {"truncation", "truncation", "Cutting off the walk's series or the solver's polynomial"},
	Threshold:    {"threshold", "thresholding", "Dropping small covariances to make Σ sparse"},
	Phase:        {"phase", "phase estimation", "Reading eigenvalues from a finite clock"},
	Cutoff:       {"cutoff", "κ cutoff", "Dropping the eigenvalues smaller than 1/κ"},
	Synthesis:    {"synthesis", "rotation synthesis", "Building rotations from T gates"},
	Distillation: {"distillation", "distillation", "Faulty magic states"},
	Logical:      {"logical", "logical faults", "Faults that the error-correcting code lets through"},
	Norms:        {"norms", "estimates of norms", "Estimating the solution's norm and trΣ from success probabilities"},
	Shots:        {"shots", "shots", "Statistical error of the readout"},
	Signs:        {"signs", "long/short signs", "Taking each weight's sign from its mean return"},
}

// String is the name of the source in scenario keys and output columns.
func (s Source) String() string { return sources[s].name }

// Label names the source for a reader.
func (s Source) Label() string { return sources[s].label }

// Meaning says in a line what goes wrong.
func (s Source) Meaning() string { return sources[s].meaning }

// Ledger holds an error for each source, in the units of the readout.
type Ledger [NumSources]float64

// Total is the sum of the lines, which bounds the error of the readout.
func (l *Ledger) Total() float64 {
	var total float64
	for _, line := range l {
		total += line
	}
	return total
}

// Largest returns the source with the greatest error.
func (l *Ledger) Largest() Source {
	var largest Source
	for source := range NumSources {
		if l[source] > l[largest] {
			largest = source
		}
	}
	return largest
}
