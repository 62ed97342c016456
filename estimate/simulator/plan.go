package simulator

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models/market"
)

// Method is how the state is held. The manual's page on the simulator compares them.
type Method string

// The methods. The last three are for the mixed state that partial swaps make.
const (
	MethodPure    Method = "pure"     // the state vector
	MethodBlocks  Method = "blocks"   // the density matrix of clock and system
	MethodOneJump Method = "one-jump" // the histories in which at most one power decoheres
	MethodNested  Method = "nested"   // channels on the system, nested one clock qubit at a time
)

// Cost is an estimate of what the simulation takes. The time is for two cores with vector
// instructions, and is meant to be right within a factor of about three.
type Cost struct{ Bytes, Seconds float64 }

// Plan is what Run would do.
type Plan struct {
	Method Method
	// Run is the cost of everything but the amplified shot or the amplitude estimation, and Shot the cost of that.
	Run, Shot Cost
	SkipsShot bool
	// Accuracy estimates the relative error that the method may add, beyond rounding.
	Accuracy float64

	digits int // of the nested method
}

// Check validates a circuit and chooses a method, without running it. It is instant if LambdaMax is set.
func Check(data *market.Data, circuit Circuit) (Plan, error) {
	s, err := newSimulation(data, circuit)
	if err != nil {
		return Plan{}, err
	}
	return s.plan, nil
}

// TooLargeError refuses a circuit that exceeds its Limits. Find it with errors.As.
type TooLargeError struct {
	Need   Cost
	Limits Limits
	// Each of these is the most that fits if only that setting changes, and 0 if none does or the
	// route has no such setting. Fewer clock bits drop the last walk degrees.
	Assets, ClockBits, Order int
}

func (e *TooLargeError) Error() string {
	var options []string
	for _, option := range []struct {
		most   int
		phrase string
	}{{e.ClockBits, "%d clock bits"}, {e.Order, "a polynomial of order %d"}, {e.Assets, "%d assets"}} {
		if option.most > 0 {
			options = append(options, fmt.Sprintf(option.phrase, option.most))
		}
	}
	advice := "no change of one setting makes it fit, so use both fewer assets and a shorter circuit"
	if len(options) > 0 {
		advice = "the largest that fits has " + strings.Join(options, ", or else ")
	}
	return fmt.Sprintf("the simulation would need %s of memory and about %s, and the limits are %s and %s; %s",
		human.Bytes(e.Need.Bytes), human.Duration(e.Need.Seconds), human.Bytes(e.Limits.Bytes), human.Duration(e.Limits.Time.Seconds()), advice)
}

// An approximate method is chosen for its speed if its error is below asGoodAsExact. With an error up to
// leastAccuracy, it is chosen only if no better one fits.
const asGoodAsExact, leastAccuracy = 1e-7, 1e-3

// sizedCircuit is a circuit, with its defaults and LambdaMax filled in, on a market of some size.
type sizedCircuit struct {
	Circuit
	periods, assets int
}

func (z sizedCircuit) check() (Plan, error) {
	plan, fits := z.choose()
	if fits {
		plan.Shot = routes[z.Route].shotCost(z)
		plan.SkipsShot = plan.Shot.Seconds > z.Limits.ShotTime.Seconds() || plan.Shot.Bytes > z.Limits.Bytes
		return plan, nil
	}
	refusal := &TooLargeError{Need: plan.Run, Limits: z.Limits}
	refusal.Assets = z.largest(2, z.assets, func(z *sizedCircuit, n int) { z.assets = n })
	routes[z.Route].shorten(z, refusal)
	return Plan{}, fault.Input("%w", refusal)
}

// largest returns the greatest value of a setting, from least to below refused, that fits.
func (z sizedCircuit) largest(least, refused int, set func(*sizedCircuit, int)) int {
	fitting := sort.Search(refused-least, func(i int) bool {
		smaller := z
		set(&smaller, least+i)
		_, fits := smaller.choose()
		return !fits
	})
	if fitting == 0 {
		return 0
	}
	return least + fitting - 1
}

// choose returns the best plan that fits, or else the one that comes closest.
func (z sizedCircuit) choose() (best Plan, fits bool) {
	plans := slices.DeleteFunc(routes[z.Route].candidates(z), func(p Plan) bool { return !(p.Accuracy <= leastAccuracy) })
	excess := func(p Plan) float64 { return max(p.Run.Bytes/z.Limits.Bytes, p.Run.Seconds/z.Limits.Time.Seconds()) }
	// Below this time, exactness is worth more than speed.
	const instant = 0.02
	rank := func(p Plan) []float64 {
		return []float64{max(1, excess(p)), max(asGoodAsExact, p.Accuracy), max(instant, p.Run.Seconds), p.Accuracy}
	}
	best = slices.MinFunc(plans, func(a, b Plan) int { return slices.Compare(rank(a), rank(b)) })
	return best, excess(best) <= 1
}
