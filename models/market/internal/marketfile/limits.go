package marketfile

import (
	"fmt"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// Limits on a market, beside those of package table.
const (
	MaxAssets  = 1_000_000
	MaxPeriods = 5_000_000
)

// CheckSize refuses a matrix that is too large, counting the cells that other files have taken.
func CheckSize(origin string, rows, assets, taken int) error {
	var excess string
	switch {
	case assets > MaxAssets:
		excess = fmt.Sprintf("%s assets, and the limit is %s", Count(assets), Count(MaxAssets))
	case rows > MaxPeriods:
		excess = fmt.Sprintf("%s periods, and the limit is %s", Count(rows), Count(MaxPeriods))
	case int64(rows)*int64(assets) > int64(table.MaxCells-taken):
		excess = fmt.Sprintf("%s rows of %s assets, and the limit is %s values in all",
			Count(rows), Count(assets), Count(table.MaxCells))
	default:
		return nil
	}
	return fault.Input("%s has %s: use fewer dates, or select with market.assets", origin, excess)
}
