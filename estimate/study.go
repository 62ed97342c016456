package estimate

import "example.com/qpest.git/estimate/study"

// Study is one question: a market, an algorithm, an accuracy and the machines on both sides.
// Start from [DefaultStudy]. For its fields, see [study.Study].
type Study = study.Study

// Market says where the instance comes from. For its fields, see [study.Market].
type Market = study.Market

// Portfolio holds the constraints and the objective. For its fields, see [study.Portfolio].
type Portfolio = study.Portfolio

// Algorithm selects the circuit. For its fields, see [study.Algorithm].
type Algorithm = study.Algorithm

// Hardware is the quantum computer. For its fields, see [study.Hardware].
type Hardware = study.Hardware

// Simulator holds the settings of the exact simulation. For its fields, see [study.Simulator].
type Simulator = study.Simulator

// Uncertainty holds the inputs that are known only within a range. For its fields, see [study.Uncertainty].
type Uncertainty = study.Uncertainty

// Uncertain is one of those inputs. For its fields, see [study.Uncertain].
type Uncertain = study.Uncertain

// Setting is a value for a scenario key. For its fields, see [study.Setting].
type Setting = study.Setting

// DefaultStudy returns the defaults of every setting, with no market.
func DefaultStudy() Study { return study.Default() }
