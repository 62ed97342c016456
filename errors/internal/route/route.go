// Package route says, a file for each route, which lines apply and how each setting is sized for its allowance.
// The other files hold stages that several routes share.
package route

import (
	"math"

	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/models"
)

// Table names every route.
var Table = map[models.Route]*design.Route{
	models.Density:      &density,
	models.Walk:         &walk,
	models.Block:        &block,
	models.LeastSquares: &leastSquares,
}

// withPlainShots appends a variant, and the same without chains of runs. That can be quicker, as unamplified shots also
// measure the norm.
func withPlainShots(list []design.Variant, v design.Variant) []design.Variant {
	list = append(list, v)
	if v.ChainsRuns {
		v.ChainsRuns = false
		list = append(list, v)
	}
	return list
}

// Searches over whole numbers use a fixed grid: every number at first, and then steps of 1.5%. Different budgets then ask
// about the same numbers, whose results are cached.
const wholeSteps, stepsPerDoubling = 64, 48

func gridValue(index int) float64 {
	if index < wholeSteps {
		return float64(index + 1)
	}
	return math.Floor(wholeSteps * math.Exp2(float64(index+1-wholeSteps)/stepsPerDoubling))
}

// gridValuesUpTo counts the values of the grid that are at most a number.
func gridValuesUpTo(number float64) int {
	if number <= wholeSteps {
		return int(number)
	}
	return wholeSteps + int(stepsPerDoubling*math.Log2(number/wholeSteps))
}
