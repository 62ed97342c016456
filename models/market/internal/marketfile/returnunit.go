package marketfile

import (
	"fmt"
	"math"
	"slices"
)

// ReturnUnit is how returns are written.
type ReturnUnit struct {
	Divisor                float64 // 100 for percent
	Gross, Log, Cumulative bool
}

// units are the values of market.return_unit.
var units = []struct {
	name string
	ReturnUnit
}{
	{"fraction", ReturnUnit{Divisor: 1}},
	{"percent", ReturnUnit{Divisor: 100}},
	{"gross", ReturnUnit{Divisor: 1, Gross: true}},
	{"log", ReturnUnit{Divisor: 1, Log: true}},
	{"log_percent", ReturnUnit{Divisor: 100, Log: true}},
	{"basis_points", ReturnUnit{Divisor: 10_000}},
	{"cumulative", ReturnUnit{Divisor: 1, Cumulative: true}},
	{"cumulative_percent", ReturnUnit{Divisor: 100, Cumulative: true}},
	{"cumulative_log", ReturnUnit{Divisor: 1, Log: true, Cumulative: true}},
}

func unitNames() (names []string) {
	for _, u := range units {
		names = append(names, u.name)
	}
	return names
}

// UnitNamed returns the unit of a request that is valid.
func UnitNamed(name string) ReturnUnit { return units[slices.Index(unitNames(), name)].ReturnUnit }

func (u ReturnUnit) String() string {
	for _, known := range units {
		if known.ReturnUnit == u {
			return known.name
		}
	}
	return fmt.Sprintf("%s over %g", ReturnUnit{1, u.Gross, u.Log, u.Cumulative}, u.Divisor)
}

// Simple converts a value to a simple return, as a fraction.
func (u ReturnUnit) Simple(value float64) float64 {
	value /= u.Divisor
	switch {
	case u.Gross:
		return value - 1
	case u.Log:
		return math.Expm1(value)
	}
	return value
}
