package marketfile

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// returnUnit is how returns are written.
type returnUnit struct {
	divisor                float64 // 100 for percent
	gross, log, cumulative bool
}

// returnUnits are the values of market.return_unit.
var returnUnits = strings.Fields("fraction percent gross log log_percent basis_points cumulative cumulative_percent cumulative_log")

func returnUnitNamed(name string) returnUnit {
	has := func(word string) bool { return strings.Contains(name, word) }
	return returnUnit{math.Pow10(2*oneIf(has("percent")) + 4*oneIf(has("basis_points"))), has("gross"), has("log"), has("cumulative")}
}

func (u returnUnit) String() string {
	if i := slices.Index(mapped(returnUnits, returnUnitNamed), u); i >= 0 {
		return returnUnits[i]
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
