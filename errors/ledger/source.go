package ledger

import "fmt"

// Source is a line of the error ledger.
type Source int

// The sources of error, in the order of the output columns. NumSources counts them.
const (
	Data Source = iota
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
	NumSources
)

type sourceWords struct{ name, label, meaning string }

var sources = [NumSources]sourceWords{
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

func (s Source) words() sourceWords {
	if s < 0 || s >= NumSources {
		return sourceWords{name: fmt.Sprintf("Source(%d)", int(s))}
	}
	return sources[s]
}

// String is the name of the source in scenario keys and output columns.
func (s Source) String() string { return s.words().name }

// Label names the source for a reader.
func (s Source) Label() string { return s.words().label }

// Meaning says in a line what goes wrong.
func (s Source) Meaning() string { return s.words().meaning }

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
