package content

import (
	"cmp"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

// route is all that reports know of a route. The rest follows from which figures a point has.
type route struct {
	// name is for the details, and plain is for the front page, whose reader knows no quantum computing.
	name, plain string
	// conditioning names the point's Kappa.
	conditioning string
	// cutsSpectrum says that the route inverts A down to a cutoff, so that the plots of its spectrum apply.
	cutsSpectrum bool
	// preparation names the quantity behind the column form_s.
	preparation string
}

var routes = map[models.Route]route{
	models.Density:      {"the paper's density route", "the published method of Rebentrost and Lloyd", "κ", true, ""},
	models.Walk:         {"walk route", "the variant of Rebentrost and Lloyd's method for a stored covariance", "κ", true, "form_seconds"},
	models.Block:        {"block route", "the published method with a modern equation solver", "κ", true, "form_seconds"},
	models.LeastSquares: {"least_squares route", "a least-squares method that works on the returns directly", "α/σ", false, "reduce_seconds"},
}

func routeOf(p *estimate.Point) route {
	return cmp.Or(routes[p.Route], route{name: human.Join(" ", string(p.Route), "route"), plain: "a quantum method", conditioning: "κ"})
}

// cutsSpectrum reports whether the design asked for drops the eigenvalues of A below a cutoff.
func (v View) cutsSpectrum() bool { return routeOf(&v.Point).cutsSpectrum }

// methodInWords says in plain words how the design works.
func (d Design) methodInWords() string { return routeOf(d.Point).plain }
