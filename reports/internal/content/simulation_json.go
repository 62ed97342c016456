package content

import (
	"io"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/estimate/simulator"
)

// WriteSimulationJSON writes the JSON of qpest simulate.
func WriteSimulationJSON(w io.Writer, s *estimate.Simulation, warnings []string) error {
	return simulationJSON(s, warnings).write(w)
}

func simulationJSON(s *estimate.Simulation, warnings []string) object {
	if s == nil {
		return nil
	}
	members := object{
		{"ok", boolean(s.OK())}, {"subject", str(s.Subject)}, {"checks", arrayOf(s.Checks, checkJSON)}, {"names", strs(s.Names)}, {"job", jobJSON(s.Job)},
	}
	if r := s.Result; r != nil {
		var shot object
		if r.Shot != nil {
			shot = object{{"p_success", number(r.Shot.PSuccess)}, {"error", number(r.Shot.Error)}}
		}
		members = slices.Concat(fields(SimulationColumns, r), members, object{
			{"weights", numbers(r.Weights)}, {"exact_weights", numbers(r.ExactWeights)}, {"readouts", readoutsJSON(s)}, {"shot", shot},
			{"point", fields(PointColumns, &s.Point)}, {"method", str(r.Method)}, {"notes", sentences(r.Notes)},
		})
	}
	return append(members, member{"warnings", sentences(warnings, s.Warnings)})
}

func checkJSON(c estimate.Check) object {
	members := object{
		{"name", str(c.Name)}, {"predicted", number(c.Predicted)}, {"simulated", number(c.Simulated)}, {"ok", boolean(c.OK)},
		{"kind", str(c.Kind)}, {"looseness", optional(looseness(c))}, {"tolerance", number(c.Tolerance)},
		{"informative", boolean(c.Uninformative == "")}, {"slack", positive(c.Slack)},
	}
	if c.Uninformative != "" {
		members = append(members, member{"why_not_informative", str(c.Uninformative)})
	}
	return members
}

func jobJSON(j estimate.Job) object {
	return object{
		{"trials", number(j.Trials)}, {"misses", number(j.Misses)}, {"budget_error", number(j.Error)}, {"budget_failure", number(j.Failure)},
		{"median_error", number(j.MedianError)}, {"worst_error", number(j.WorstError)},
	}
}

func readoutsJSON(s *estimate.Simulation) object {
	var frontier array
	if s.Frontier != nil {
		for i, target := range s.Frontier.Targets {
			frontier = append(frontier, object{{"return", number(target)}, {"risk", readingJSON(&s.Frontier.Risks[i])}})
		}
	}
	r := &s.Result.Readouts
	return object{
		{"trace_sigma", readingJSON(&r.TraceSigma)}, {"squared_norm", readingJSON(&r.SquaredNorm)}, {"swap_test", readingJSON(&r.SwapTest)},
		{"risk", readingJSON(&r.Risk)}, {"sector", readingJSON(r.Sector)}, {"overlap", readingJSON(r.Overlap)}, {"frontier", frontier},
		{"long_short", portfolioJSON(&r.LongShort)}, {"sampled_long_short", portfolioJSON(r.SampledLongShort)},
		{"assets", distributionJSON(r.Assets)}, {"returns", distributionJSON(r.Returns)}, {"covariance", distributionJSON(r.Covariance)},
	}
}

func readingJSON(r *simulator.Reading) object {
	if !measured(r) {
		return nil
	}
	sampled := isSampled(r)
	return object{
		{"ideal", number(r.Ideal)}, {"exact", number(r.Exact)},
		{"sampled", optional(r.Sampled, sampled)}, {"standard_error", optional(r.StandardError, sampled)},
	}
}

func portfolioJSON(p *simulator.Portfolio) object {
	if p == nil || p.Weights == nil {
		return nil
	}
	return object{{"weights", numbers(p.Weights)}, {"return", number(p.Return)}, {"risk", number(p.Risk)}, {"error", number(p.Error)}}
}

func distributionJSON(d simulator.Distribution) object {
	return object{{"probabilities", numbers(d.Probabilities)}, {"counts", numbers(d.Counts)}}
}
