package marketfile

import (
	"fmt"
	"math"
	"slices"
)

// returnUnit is how returns are written.
type returnUnit struct {
	divisor                float64 // 100 for percent
	gross, log, cumulative bool
}

// returnUnits are the values of market.return_unit.
var returnUnits = []struct {
	name string
	returnUnit
}{
	{"fraction", returnUnit{divisor: 1}},
	{"percent", returnUnit{divisor: 100}},
	{"gross", returnUnit{divisor: 1, gross: true}},
	{"log", returnUnit{divisor: 1, log: true}},
	{"log_percent", returnUnit{divisor: 100, log: true}},
	{"basis_points", returnUnit{divisor: 10_000}},
	{"cumulative", returnUnit{divisor: 1, cumulative: true}},
	{"cumulative_percent", returnUnit{divisor: 100, cumulative: true}},
	{"cumulative_log", returnUnit{divisor: 1, log: true, cumulative: true}},
}

func returnUnitNames() (names []string) {
	for _, u := range returnUnits {
		names = append(names, u.name)
	}
	return names
}

// returnUnitNamed returns the unit of a source that is valid.
func returnUnitNamed(name string) returnUnit {
	return returnUnits[slices.Index(returnUnitNames(), name)].returnUnit
}

func (u returnUnit) String() string {
	for _, known := range returnUnits {
		if known.returnUnit == u {
			return known.name
		}
	}
	return fmt.Sprintf("%s over %g", returnUnit{1, u.gross, u.log, u.cumulative}, u.divisor)
}

// simple converts a value to a simple return, as a fraction.
func (u returnUnit) simple(value float64) float64 {
	value /= u.divisor
	switch {
	case u.gross:
		return value - 1
	case u.log:
		return math.Expm1(value)
	}
	return value
}
