package estimate

import (
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
)

// Alternative is the study with one setting changed.
type Alternative struct {
	// Setting is "bounds", "allocation" or "route", and Value what it was changed to.
	Setting, Value string
	Point          Point
}

// alternatives costs the study under the other kind of bound, the other allocation and the other routes.
func alternatives(e *costing.Engine, study *Study) []Alternative {
	var list []Alternative
	try := func(setting, value string, changed Study) {
		// A setting can be impossible on another route, such as a threshold on a model. That route is then left out.
		if c := e.Try(&changed); c != nil {
			list = append(list, Alternative{setting, value, advisedPoint(e, c)})
		}
	}
	for _, bounds := range []errors.Bounds{errors.Proven, errors.Tight} {
		if changed := *study; bounds != study.Algorithm.Bounds {
			changed.Algorithm.Bounds = bounds
			try("bounds", string(bounds), changed)
		}
	}
	for _, allocation := range []errors.Allocation{errors.Optimal, errors.Even} {
		if changed := *study; allocation != study.Budget.Allocation {
			changed.Budget.Allocation = allocation
			try("allocation", string(allocation), changed)
		}
	}
	for _, circuit := range slices.CompactFunc(slices.Clone(costing.Circuits), func(a, b costing.Circuit) bool { return a.Route == b.Route }) {
		if changed := *study; circuit.Route != study.Algorithm.Route {
			changed.Algorithm.Route = circuit.Route
			try("route", string(circuit.Route), changed)
		}
	}
	return list
}
