package hardware

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"strconv"
	"time"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/linalg"
)

// Calibration says what [Calibrate] times. The zero value takes a few seconds and about 600 MB.
type Calibration struct {
	// Assets is the size of the solve, which has twice as many periods. 0 means 1,500.
	Assets int
	// ScanBytes is the size of the matrix that is read to measure bandwidth,
	// which should be well above the processor's caches. 0 means 512 MiB.
	ScanBytes int
}

const (
	defaultCalibrationAssets = 1500
	leastCalibrationAssets   = 50
	mostCalibrationAssets    = 10000
	defaultScanBytes         = 512 << 20
	leastScanBytes           = 1 << 20
	mostScanBytes            = math.MaxInt32

	// The quickest of several trials is the one least disturbed by other programs.
	calibrationTrials = 5
	// leastTrialTime is long enough for the coarsest system clock.
	leastTrialTime = 40 * time.Millisecond
	bytesPerFloat  = 8
)

// Calibrate describes this machine by timing real work on all its cores: direct
// solves for the flops, and matrix-vector products for the bandwidth. The load
// rate is not measured, as a file that was just written is read from memory;
// it stays that of [DefaultClassical]. The basis of each figure says which it is.
func Calibrate(ctx context.Context, settings Calibration) (Classical, error) {
	assets, scanBytes := cmp.Or(settings.Assets, defaultCalibrationAssets), cmp.Or(settings.ScanBytes, defaultScanBytes)
	if assets < leastCalibrationAssets || assets > mostCalibrationAssets {
		return Classical{}, fault.Input("cannot calibrate on %d assets: choose from %d to %d", assets, leastCalibrationAssets, mostCalibrationAssets)
	}
	if scanBytes < leastScanBytes || scanBytes > mostScanBytes {
		return Classical{}, fault.Input("cannot calibrate on %d bytes: choose from %d to %d", scanBytes, leastScanBytes, mostScanBytes)
	}
	c, err := LoadClassical(DefaultClassical)
	if err != nil {
		return Classical{}, err
	}
	c.Name = "calibrated"
	c.Description = fmt.Sprintf("%s/%s with %d cores and %s kernels", runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), linalg.Kernel())
	c.Source = "Measured by qpest calibrate on " + time.Now().Format(time.DateOnly)
	if installed, ok := installedMemory(); ok {
		c.Memory, c.Basis.Memory = threeDigits(installed), "Reported by the operating system"
	}
	if err := c.measureFlops(ctx, assets, 2*assets); err != nil {
		return Classical{}, err
	}
	if err := c.measureBandwidth(ctx, scanBytes); err != nil {
		return Classical{}, err
	}
	c.LoadRate = min(c.LoadRate, c.Bandwidth)
	return c, nil
}

func (c *Classical) measureFlops(ctx context.Context, assets, periods int) error {
	seconds, err := quickestTime(ctx, directSolve(assets, periods))
	if err != nil {
		return err
	}
	n, t := float64(assets), float64(periods)
	c.Flops = threeDigits((t*n*n + n*n*n/3) / seconds)
	c.Basis.Flops = fmt.Sprintf("Measured: a direct solve of %d assets over %d periods took %.3g s", assets, periods, seconds)
	return nil
}

func (c *Classical) measureBandwidth(ctx context.Context, bytes int) error {
	const columns = 2048
	history := randomHistory(columns, bytes/bytesPerFloat/columns)
	seconds, err := quickestTime(ctx, func() error {
		history.MulVec(history.Row(0))
		return nil
	})
	if err != nil {
		return err
	}
	read := float64(len(history.Data) * bytesPerFloat)
	c.Bandwidth = threeDigits(read / seconds)
	c.Basis.Bandwidth = fmt.Sprintf("Measured: a matrix-vector product over %.0f MB took %.3g s", read/1e6, seconds)
	return nil
}

// directSolve returns the work of the direct method on a random history: it
// forms the covariance, factors it, and solves once for each constraint.
func directSolve(assets, periods int) func() error {
	history, sigma := randomHistory(assets, periods), linalg.New(assets, assets)
	return func() error {
		linalg.GramOfColumns(sigma, 1/float64(periods-1), history)
		factored, err := linalg.NewCholesky(sigma)
		if err != nil {
			return fmt.Errorf("calibrating: %w", err)
		}
		factored.Solve(history.Row(0))
		factored.Solve(history.Row(1))
		return nil
	}
}

func randomHistory(assets, periods int) linalg.Matrix {
	factoryChoice := rand.New(rand.NewPCG(1, 1))
	history := linalg.New(periods, assets)
	for i := range history.Data {
		history.Data[i] = factoryChoice.Float64() - 0.5
	}
	return history
}

// quickestTime returns the seconds that work takes in the best of several trials.
func quickestTime(ctx context.Context, work func() error) (float64, error) {
	best := math.Inf(1)
	for range calibrationTrials {
		start, repeats := time.Now(), 0
		for ; repeats == 0 || time.Since(start) < leastTrialTime; repeats++ {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			if err := work(); err != nil {
				return 0, err
			}
		}
		best = min(best, time.Since(start).Seconds()/float64(repeats))
	}
	return best, nil
}

// threeDigits drops the digits that a timing cannot support.
func threeDigits(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64) // its own output always parses
	return rounded
}
