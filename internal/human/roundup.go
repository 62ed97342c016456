package human

import (
	"fmt"
	"math"
	"strconv"
)

// RoundUp is [Round] for a positive number that must not become smaller, such as a cap that is to be enough.
func RoundUp(x float64, digits int) float64 {
	exponent := int(math.Floor(math.Log10(x))) - digits + 1
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.0fe%d", math.Ceil(x/math.Pow10(exponent)), exponent), 64)
	return rounded
}
