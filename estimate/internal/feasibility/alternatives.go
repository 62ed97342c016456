// Package feasibility turns the question round: it costs a study again at other sizes and settings, to find what would have to change.
package feasibility

import (
	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
)

// Alternative is a study with one setting changed.
type Alternative struct {
	Setting, Value string
	Costing        *costing.Costing
}

// Alternatives costs the study under the other kind of bound, the other allocation and the other routes.
func Alternatives(e *costing.Engine, c *costing.Costing) []Alternative {
	study := &c.Study
	var alternatives []Alternative
	try := func(setting, value string, changed costing.Study) {
		// A setting can be impossible on another route, such as a threshold on a model. That route is then left out.
		if point, err := e.Cost(&changed); err == nil {
			alternatives = append(alternatives, Alternative{setting, value, point})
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
	for _, route := range costing.Routes {
		if changed := *study; route.Name != study.Algorithm.Route {
			changed.Algorithm.Route = route.Name
			try("route", string(route.Name), changed)
		}
	}
	return alternatives
}
