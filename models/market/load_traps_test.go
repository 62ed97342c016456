package market_test

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market"
)

// summary is what NumPy gives for a file: simple returns, the sample covariance, and the least risk
// at a wealth of 1 and a target of the mean of the means. Zero periods stand for moments.
type summary struct {
	assets, periods     int
	target, trace, risk float64
}

func summarise(t *testing.T, data *market.Data) summary {
	t.Helper()
	n := len(data.Names)
	got, mean, covariance := summary{assets: n}, data.Mean, data.Covariance
	if data.Returns != nil {
		got.periods, _ = data.Returns.Dims()
		mean, covariance = make([]float64, n), mat.NewSymDense(n, nil)
		stat.CovarianceMatrix(covariance, data.Returns, nil)
		for j := range mean {
			mean[j] = stat.Mean(mat.Col(nil, j, data.Returns), nil)
		}
	}
	got.target, got.trace = stat.Mean(mean, nil), covariance.Trace()
	system, goal := mat.NewSymDense(n+2, nil), mat.NewVecDense(n+2, nil)
	system.CopySym(covariance)
	for j := range n {
		system.SetSym(j, n, mean[j])
		system.SetSym(j, n+1, 1)
	}
	goal.SetVec(n, got.target)
	goal.SetVec(n+1, 1)
	var solution mat.VecDense
	if err := solution.SolveVec(system, goal); err != nil {
		t.Fatal(err)
	}
	got.risk = mat.Inner(solution.SliceVec(0, n), covariance, solution.SliceVec(0, n))
	return got
}

func loadTraps(files string, reading market.Reading) (*market.Data, error) {
	source := market.Source{Reading: reading}
	for name := range strings.FieldsSeq(files) {
		source.Files = append(source.Files, filepath.Join("testdata", "load", "traps", name))
	}
	return market.Load(source)
}

func TestLoadAvoidsTheTrapsOfRealFiles(t *testing.T) {
	three := summary{3, 12, 0.00260043, 0.00043572, 2.27062e-05}
	two := summary{2, 12, 0.00243841, 0.000378156, 7.49046e-05}
	moments := summary{3, 0, 0.075, 0.1252, 0.0168228}
	for _, c := range []struct {
		files   string
		reading market.Reading
		want    summary
		says    string // in the names, the reading or a warning
	}{
		{files: "unix_time_as_asset.csv", want: three, says: "from 2024-03-11 to 2024-03-27"},
		{files: "paren_shares.csv paren_funds.csv", want: summary{5, 12, 0.00349352, 0.00119627, 1.94051e-05}, says: "ALDR BRCH CEDR DAMS ELMS"},
		{files: "paren_shares.csv", want: three},
		{files: "positive_returns.csv", want: summary{3, 14, 0.00431857, 2.49463e-07, 5.82753e-08}},
		{files: "weekday_column.csv", want: three, says: `left out "Weekday"`},
		{files: "blocks_own_dates.xlsx", want: summary{4, 12, -0.00450621, 0.00607487, 0.00097467}, says: "ALDR BRCH CEDR DAMS"},
		{files: "moments_return_heading.csv", want: moments},
		{files: "zone_name_ALDR.csv zone_name_BRCH.csv", want: summary{2, 23, 0.00282535, 4.95622e-05, 2.44874e-05}},
		{files: "log_return_heading.csv", want: summary{3, 12, 0.00260035, 0.00043572, 2.27075e-05}, says: "return unit log"},
		{files: "marker_divided_by_100.csv", want: summary{3, 11, 0.00274545, 0.000477012, 2.30195e-05}},
		{files: "count_means_triples.txt", want: moments, says: "OR-Library"},
		{files: "count_means_triples_20.txt", want: summary{20, 0, 0.0013515, 0.0205154, 0.000343188}}, // means from 0.001 by 0.000037
		{files: "live_last_row.csv", want: three, says: "is repeated"},
		{files: "moments_in_percent.csv", want: summary{3, 0, 7.5, 1252, 168.228}, says: `market.return_unit = "percent"`},
		{files: "moments_in_percent.csv", reading: market.Reading{ReturnUnit: "percent"}, want: moments},
		{files: "split_3_for_2_volatile.csv", want: summary{3, 29, -0.0117305, 0.00712314, 0.000346013}, says: "BRCH -31% at 2024-04-01 (about 3-for-2)"},
		{files: "empty_text_cell.xlsx", want: three},
		{files: "worked_sheet.xlsx", want: two, says: "market.range"},
		{files: "worked_sheet.xlsx", reading: market.Reading{Range: "A2:C15"}, want: two},
		{files: "klines_ALDR.csv klines_BRCH.csv", want: two},
		{files: "staggered_times.csv", want: summary{2, 15, 0.00352384, 0.000520078, 0.000200934}},
		{files: "long_code_heading.csv", want: three, says: "610001 610002 610003"},
		{files: "sjis_ALDR.csv sjis_BRCH.csv", want: two, says: "Shift_JIS"},
		{files: "one_csv.zip", want: three},
		{files: "bars_no_heading_ALDR.csv bars_no_heading_BRCH.csv", reading: market.Reading{ValueColumn: "5"}, want: summary{2, 39, 0.000656322, 4.54968e-05, 9.91503e-06}},
		{files: "sheet.ods", want: three},
		{files: "correlation_with_vol.csv", want: moments},
		{files: "adjustment_close.csv", want: three, says: `values from "AdjustmentClose"`},
		{files: "blank_weekend_rows.csv", want: summary{3, 15, 0.00241378, 0.00103989, 7.3302e-05}, says: "market.skip_rows"},
		{files: "blank_weekend_rows.csv", reading: market.Reading{SkipRows: "none"}, want: summary{3, 12, 0.00432784, 0.000902272, 7.7718e-05}},
		{files: "calm_percent.csv", want: summary{3, 29, 0.000914368, 1.16376e-05, 1.67875e-06}, says: "return unit percent"},
		{files: "taiwan_years.csv", want: three, says: "newest first"},
	} {
		t.Run(c.files, func(t *testing.T) {
			data, err := loadTraps(c.files, c.reading)
			if err != nil {
				t.Fatal(err)
			}
			said := strings.Join(data.Names, " ") + "\n" + data.Reading + "\n" + strings.Join(data.Warnings, "\n")
			t.Log(said)
			if !strings.Contains(said, c.says) {
				t.Errorf("it does not say %q", c.says)
			}
			near := func(got, want float64) bool { return math.Abs(got/want-1) < 1e-5 } // the figures have six digits
			if got, want := summarise(t, data), c.want; got.assets != want.assets || got.periods != want.periods ||
				!near(got.target, want.target) || !near(got.trace, want.trace) || !near(got.risk, want.risk) {
				t.Errorf("got %+v, want %+v", got, want)
			}
		})
	}
}

// The figures are from pandas: the assets, the periods and the trace of the sample covariance.
func TestLoadLosesNoAssetToAGuess(t *testing.T) {
	for _, c := range []struct {
		file    string
		reading market.Reading
		want    summary
		says    string // in the names, the reading or a warning, those of the analysis included
	}{
		{file: "acc_prices.csv", want: summary{assets: 3, periods: 30, trace: 0.000614334}},
		{file: "acc_returns.csv", want: summary{assets: 3, periods: 30, trace: 0.000614333}},
		{file: "cash_first_no_dates.csv", want: summary{assets: 4, periods: 30, trace: 0.000614334}, says: "market.exclude"},
		{file: "date_time.parquet", want: summary{assets: 4, periods: 119, trace: 0.000748949}},
		{file: "deposit_accrual.csv", want: summary{assets: 4, periods: 30, trace: 0.00061434}, says: "market.exclude"},
		{file: "difference_column.csv", want: summary{assets: 4, periods: 30, trace: 0.000694657}, says: "Fund, Benchmark and Active are linearly dependent"},
		{file: "first_of_month.csv", want: summary{assets: 3, periods: 25, trace: 0.000550312}, says: "a row for each month"},
		{file: "lifecycle_funds.csv", want: summary{assets: 5, periods: 30, trace: 0.0007706}, says: "Life2030 and Life2050 are linearly dependent"},
		{file: "logRtn.csv", want: summary{assets: 3, periods: 30, trace: 0.00061047}, says: `set market.return_unit, such as "log"`},
		{file: "logRtn.csv", reading: market.Reading{ReturnUnit: "log"}, want: summary{assets: 3, periods: 30, trace: 0.000614335}},
		{file: "numeric_names.parquet", want: summary{assets: 4, periods: 119, trace: 0.000748949}},
		{file: "octave_text.txt", want: summary{assets: 3, periods: 30, trace: 0.000614334}},
		{file: "pandas_index.parquet", want: summary{assets: 3, periods: 30, trace: 0.000614334}},
		{file: "repeat_rounding.csv", want: summary{assets: 3, periods: 14, trace: 0.000340768}, says: "rounding"},
		{file: "share_classes.csv", want: summary{assets: 5, periods: 30, trace: 0.00109675}},
		{file: "signals_then_returns.xlsx", want: summary{assets: 2, periods: 29, trace: 9.87153e-5}, says: `could also be in "returns"`},
		{file: "signals_then_returns.xlsx", reading: market.Reading{Sheet: "returns"}, want: summary{assets: 3, periods: 30, trace: 0.000614333}},
		{file: "string_value.ods", want: summary{assets: 4, periods: 119, trace: 0.000748949}, says: "A B C D"},
		{file: "worked_sheet_weights.xlsx", reading: market.Reading{Range: "A:C"}, want: summary{assets: 2, periods: 14, trace: 0.000460499}},
		{file: "years_across.csv", want: summary{assets: 3, periods: 20, trace: 0.0974469}, says: "a row for each year"},
	} {
		t.Run(c.file, func(t *testing.T) {
			data, err := loadTraps(c.file, c.reading)
			if err != nil {
				t.Fatal(err)
			}
			m, err := market.Analyze(data, market.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if said := strings.Join(slices.Concat(m.Names, []string{m.Reading}, m.Warnings), " "); !strings.Contains(said, c.says) {
				t.Errorf("got %q, want it to say %q", said, c.says)
			}
			if m.Assets != c.want.assets || m.Periods != c.want.periods || math.Abs(m.TraceSigma/c.want.trace-1) > 1e-5 {
				t.Errorf("got %d assets, %d periods and a trace of %g, want %+v", m.Assets, m.Periods, m.TraceSigma, c.want)
			}
		})
	}
}

func TestLoadNamesTheCauseOfARefusal(t *testing.T) {
	for file, cause := range map[string]string{
		"covariance_only.csv": "is a covariance matrix of 3 assets, not a history, and the means are missing",
		"sheet.xls":           "it is an xls workbook",
		"holdings_list.csv":   "has no history",

		"worked_sheet_weights.xlsx":                         `set market.range = "A:C"`,
		"bars_no_heading_ALDR.csv bars_no_heading_BRCH.csv": "set market.value_column to its closing prices",
	} {
		if _, err := loadTraps(file, market.Reading{}); !fault.IsInput(err) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want bad input that says %q", file, err, cause)
		}
	}
}
