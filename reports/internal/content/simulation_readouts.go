package content

import (
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// isSampled reports whether any shots were drawn for a reading.
func isSampled(r *simulator.Reading) bool { return r.Sampled != 0 || r.StandardError != 0 }

// measured reports whether the route makes a reading at all.
func measured(r *simulator.Reading) bool { return r != nil && *r != simulator.Reading{} }

// readoutTables lists everything that was measured on the simulated state.
func readoutTables(s *estimate.Simulation) []layout.Table {
	if s.Result == nil {
		return nil
	}
	if s.Result.State == nil {
		return []layout.Table{readingTable(s)}
	}
	return []layout.Table{readingTable(s), portfolioTable(s), distributionTable(s)}
}

func readingTable(s *estimate.Simulation) layout.Table {
	t := layout.Table{
		Title: "Readouts", Head: []string{"Readout", "Ideal", "Simulated", "Sampled", "Standard error"},
		Note: "Ideal is for the exact portfolio, simulated for endless shots on the simulated state, and sampled for the seeded shots.",
	}
	add := func(label string, r *simulator.Reading) {
		if !measured(r) {
			return
		}
		row := []layout.Cell{layout.Text(label), layout.Precise.Of(r.Ideal), layout.Precise.Of(r.Exact)}
		if isSampled(r) {
			row = append(row, layout.Precise.Of(r.Sampled), layout.Number(r.StandardError))
		}
		t.Add(row...)
	}
	r := &s.Result.Readouts
	add("trΣ, from the chance of χ̃", &r.TraceSigma)
	add("|w|², from the chance of success", &r.SquaredNorm)
	add("swap test with ρ", &r.SwapTest)
	if measured(&r.SwapTest) {
		add("risk, their product", &r.Risk)
	} else {
		add("risk, from the chance of success", &r.Risk)
	}
	add("weight of the sector", r.Sector)
	add("overlap with the given portfolio", r.Overlap)
	if s.Frontier != nil {
		for i, target := range s.Frontier.Targets {
			add("frontier: risk at return "+human.Number(target), &s.Frontier.Risks[i])
		}
	}
	return t
}

func portfolioTable(s *estimate.Simulation) layout.Table {
	t := layout.Table{
		Title: "Portfolios", Head: []string{"Asset", "Exact", "Simulated", "Long/short", "Long/short, sampled"},
		Note: "A long/short portfolio takes each sign from the mean return, so it can miss the constraints and undercut the optimal risk.",
	}
	r := s.Result
	signed := []*simulator.Portfolio{&r.Readouts.LongShort}
	if r.Readouts.SampledLongShort != nil {
		signed = append(signed, r.Readouts.SampledLongShort)
	}
	t.Head = t.Head[:3+len(signed)]
	add := func(row []layout.Cell, of func(*simulator.Portfolio) float64) {
		for _, p := range signed {
			row = append(row, layout.Number(of(p)))
		}
		t.Add(row...)
	}
	for i, name := range s.Names {
		add([]layout.Cell{layout.Text(name), layout.Number(r.ExactWeights[i]), layout.Number(r.Weights[i])},
			func(p *simulator.Portfolio) float64 { return p.Weights[i] })
	}
	add([]layout.Cell{layout.Text("(risk)"), layout.Number(r.ExactRisk), layout.Number(r.Risk)}, func(p *simulator.Portfolio) float64 { return p.Risk })
	add([]layout.Cell{layout.Text("(return)"), {}, {}}, func(p *simulator.Portfolio) float64 { return p.Return })
	add([]layout.Cell{layout.Text("(error)"), {}, layout.Number(r.Error)}, func(p *simulator.Portfolio) float64 { return p.Error })
	return t
}

func distributionTable(s *estimate.Simulation) layout.Table {
	t := layout.Table{Title: "Measuring the asset register", Head: []string{"Asset"}}
	for _, name := range s.Names {
		t.Add(layout.Text(name))
	}
	add := func(head string, kind layout.Kind, values []float64) {
		if len(values) == len(t.Rows) {
			t.Head = append(t.Head, head)
			for i, value := range values {
				t.Rows[i] = append(t.Rows[i], kind.Of(value))
			}
		}
	}
	r := &s.Result.Readouts
	for i, d := range []simulator.Distribution{r.Assets, r.Returns, r.Covariance} {
		add([]string{"In the portfolio", "In R", "In ρ"}[i], layout.Share, d.Probabilities)
		add("Drawn", layout.Figure, d.Counts)
	}
	return t
}
