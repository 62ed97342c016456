package hardware

import (
	"fmt"
	"strings"

	"example.com/qpest.git/hardware/internal/qec"
)

const fifteenToOne = "15-to-1"

var schemes = map[string]qec.Scheme{fifteenToOne: qec.FifteenToOne, "ccz": qec.CCZ, "cultivation": qec.Cultivation, "litinski": qec.Litinski}

// Factories lists the values that [Spec.Factory] can take, the default first.
func Factories() []string { return []string{fifteenToOne, "ccz", "cultivation", "litinski"} }

func (p Profile) checkFactory() error {
	scheme, known := schemes[p.Factory]
	if !known {
		return fmt.Errorf("unknown factory %s%s; choose from %s", quote(p.Factory), suggestion(p.Factory, Factories()), strings.Join(Factories(), ", "))
	}
	if err := p.admits(scheme); err != nil {
		return fmt.Errorf("%w; use the %s or ccz factory", err, fifteenToOne)
	}
	return nil
}

// admits says why the published costs of a scheme do not apply to these qubits, if they do not.
func (p Profile) admits(scheme qec.Scheme) error {
	switch {
	case scheme == qec.Cultivation && (p.Majorana || max(p.ErrorRate, p.TErrorRate) > qec.CultivationErrorRate):
		return fmt.Errorf("qpest holds the cost of cultivation only for gate-based qubits with error rates of at most %g", qec.CultivationErrorRate)
	case scheme == qec.Litinski && (p.Majorana || p.Code.Name != surfaceCode || p.ErrorRate > qec.LitinskiErrorRate || p.TErrorRate > qec.LitinskiTErrorRate):
		return fmt.Errorf("the cost of Litinski's factories is known only for the surface code on gate-based qubits, "+
			"with an error rate of at most %g and a T error rate of at most %g", qec.LitinskiErrorRate, qec.LitinskiTErrorRate)
	}
	return nil
}

const (
	reedMullerUnit     = "rm_prep"
	spaceEfficientUnit = "space_efficient"
)

var units = map[string]qec.Unit{"": qec.EitherUnit, reedMullerUnit: qec.ReedMuller, spaceEfficientUnit: qec.SpaceEfficient}

func (p Profile) checkUnit() error {
	if _, known := units[p.DistillationUnit]; !known {
		return fmt.Errorf("distillation_unit is %s; it must be %q or %q, or be left out to allow both", quote(p.DistillationUnit), reedMullerUnit, spaceEfficientUnit)
	}
	return nil
}
