package marketfile

import (
	"fmt"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// Limits on a market, beside those of package table.
const (
	maxAssets  = 1_000_000
	maxPeriods = 5_000_000
)

// checkSize refuses a matrix that is too large, counting the cells that other files have taken.
func checkSize(origin string, rows, assets, taken int) error {
	var excess string
	switch {
	case assets > maxAssets:
		excess = fmt.Sprintf("%s assets, and the limit is %s", formatCount(assets), formatCount(maxAssets))
	case rows > maxPeriods:
		excess = fmt.Sprintf("%s periods, and the limit is %s", formatCount(rows), formatCount(maxPeriods))
	case int64(rows)*int64(assets) > int64(table.MaxCells-taken):
		excess = fmt.Sprintf("%s rows of %s assets, and the limit is %s values in all",
			formatCount(rows), formatCount(assets), formatCount(table.MaxCells))
	default:
		return nil
	}
	return fault.Input("%s has %s: use fewer dates, or select with market.assets", origin, excess)
}
