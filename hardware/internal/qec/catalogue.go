package qec

import (
	"cmp"
	"slices"
	"sync/atomic"
)

// Scheme is a way of making magic states.
type Scheme int

// The schemes.
const (
	FifteenToOne Scheme = iota
	CCZ
	Cultivation
	Litinski
)

// Device holds the physical figures that factories depend on beyond the code.
type Device struct {
	ErrorRate        float64 // of Clifford operations
	LargestErrorRate float64 // the same with readouts
	TErrorRate       float64
	TGateNs          float64
	Unit             Unit // of 15-to-1 rounds
	MaxDistance      int  // designs beyond it are kept too, to say what distance would work
}

// Design is a factory that delivers one state every DurationNs.
type Design struct {
	Error      float64 // of each state
	Qubits     float64
	DurationNs float64
	Distance   int // the greatest of any part
	LeastRow   int // the least row of the code's table that the algorithm must itself use
	Tier       int // a design of a higher tier is a last resort
	Label      string
	CycleNs    float64 // of a Toffoli factory: the further time that turns its state into two T states

	exitError float64 // of a tile of the last 15-to-1 round, if there is one
}

const (
	// negligible is the share of an error target below which a term is not worth reducing further.
	negligible = 1e-3
	// sameError is the relative difference within which two designs count as equally accurate.
	sameError = 1e-5
)

// Catalogue finds the designs that make one kind of state on one machine. It cuts the range of error targets
// into a band for each row and searches a band once, when first asked. It is safe for concurrent use.
type Catalogue struct {
	codeTable *CodeTable
	device    Device
	offer     func(*Catalogue, *paretoSet) // adds the designs of a band
	bands     []atomic.Pointer[[]Design]
	feed      *Catalogue // the T factories that feed a CCZ stage
}

// NewCatalogues prepares a scheme's factories of T states and of Toffoli states, without searching yet.
// A catalogue is nil if the scheme delivers no such states.
func NewCatalogues(codeTable *CodeTable, device Device, scheme Scheme) (t, toffoli *Catalogue) {
	catalogue := func(offer func(*Catalogue, *paretoSet), feed *Catalogue) *Catalogue {
		return &Catalogue{codeTable, device, offer, make([]atomic.Pointer[[]Design], len(codeTable.Rows)), feed}
	}
	switch scheme {
	case CCZ:
		return nil, catalogue(searchCCZ, catalogue(searchInjected, nil))
	case Cultivation:
		t = catalogue(searchSources(cultivatedSources(codeTable, device)), nil)
		return t, catalogue(searchCultivatedCCZ, t)
	case Litinski:
		t = catalogue(searchSources(litinskiSources(codeTable, device)), nil)
		return t, catalogue(searchLitinskiCCZ, t)
	default:
		return catalogue(searchInjected, nil), nil
	}
}

// Designs returns every design worth considering for a state error of at most target, among
// others that miss it narrowly. They are ordered by tier, then by qubits × time, then by time.
// The caller must not modify them.
func (c *Catalogue) Designs(target float64) []Design {
	return c.band(c.bandOf(target))
}

func (c *Catalogue) bandOf(target float64) int { return c.codeTable.Least(target / outputPerClifford) }

func (c *Catalogue) band(k int) []Design {
	if k >= len(c.bands) {
		return nil
	}
	if designs := c.bands[k].Load(); designs != nil {
		return *designs
	}
	// Goroutines that race here find the same designs, so either result may stay.
	designs := c.search(k)
	c.bands[k].Store(&designs)
	return designs
}

func (c *Catalogue) search(k int) []Design {
	f := &paretoSet{tight: outputPerClifford * c.codeTable.best[k], loose: 1, maxDistance: c.device.MaxDistance}
	if k > 0 {
		f.loose = outputPerClifford * c.codeTable.best[k-1]
	}
	c.offer(c, f)
	slices.SortStableFunc(f.designs, func(a, b Design) int {
		return cmp.Or(cmp.Compare(a.Tier, b.Tier), cmp.Compare(a.Qubits*a.DurationNs, b.Qubits*b.DurationNs),
			cmp.Compare(a.DurationNs, b.DurationNs))
	})
	return f.designs
}

// paretoSet holds the designs that no other dominates, for error targets between tight and loose.
type paretoSet struct {
	tight, loose float64
	maxDistance  int
	designs      []Design
}

func (f *paretoSet) dominates(a, b *Design) bool {
	return a.Qubits <= b.Qubits && a.DurationNs <= b.DurationNs && a.LeastRow <= b.LeastRow && a.Tier <= b.Tier &&
		(a.Distance <= f.maxDistance || b.Distance > f.maxDistance) &&
		a.Error <= max(f.tight, b.Error*(1+sameError)) && (a.Error <= f.tight || b.Error > f.tight)
}

// accepts reports whether d would belong to the set.
func (f *paretoSet) accepts(d *Design) bool {
	if d.Error > f.loose {
		return false
	}
	for i := range f.designs {
		if f.dominates(&f.designs[i], d) {
			return false
		}
	}
	return true
}

// add inserts a design that the set accepts, and removes those that it dominates.
func (f *paretoSet) add(d Design) {
	kept := f.designs[:0]
	for i := range f.designs {
		if !f.dominates(&d, &f.designs[i]) {
			kept = append(kept, f.designs[i])
		}
	}
	f.designs = append(kept, d)
}

// covered reports whether some design within the greatest distance meets every target of the band.
func (f *paretoSet) covered() bool {
	return slices.ContainsFunc(f.designs, func(d Design) bool { return d.Error <= f.tight && d.Distance <= f.maxDistance })
}
