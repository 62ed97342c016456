package estimate

import (
	"example.com/qpest.git/estimate/internal/crosscheck"
	"example.com/qpest.git/estimate/internal/export"
)

// Circuit is one call of a routine, with its callees, as built from gates.
type Circuit struct {
	Routine string
	// ModelToffoli is what the cost formulas give. The other figures are counted.
	Toffoli, ModelToffoli, ToffoliDepth, T, Rotations float64
	Qubits                                            float64
	// Counted is false if the circuit is too wide to build, and only ModelToffoli is known.
	Counted bool
	// Obstacle says why the circuit cannot be written out, and is empty if it can.
	Obstacle string
	// Program is the circuit in OpenQASM 3, with the study's data. Only [Estimator.WriteCircuit] sets it.
	Program string
}

// CountCircuit counts the circuit of a routine of the study's call graph, or of "job": all the runs under an estimator's clock.
// Loops are not unrolled, so its length does not matter.
func (e *Estimator) CountCircuit(study *Study, routine string) (*Circuit, error) {
	c, err := export.Count(&e.engine, study.question(), routine)
	return (*Circuit)(c), err
}

// WriteCircuit is [Estimator.CountCircuit] with the Program, unless there is an Obstacle.
func (e *Estimator) WriteCircuit(study *Study, routine string) (*Circuit, error) {
	c, err := export.Write(&e.engine, study.question(), crosscheck.Settings(study.Simulator), routine)
	return (*Circuit)(c), err
}
