package estimate

import (
	"context"
	"strconv"

	"example.com/qpest.git/estimate/internal/advice"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/symbolic"
)

// Report answers a study in full. It returns soon after ctx is cancelled, though it finishes any analysis of a market that it has begun.
func (e *Estimator) Report(ctx context.Context, study *Study) (*Report, error) {
	engine, c, err := e.cost(ctx, study)
	if err != nil {
		return nil, err
	}
	r := derive(engine, c, study)
	r.Alternatives = alternatives(engine, &c.Study)
	r.setVerdict(engine, c)
	if c.HasPhysical() {
		r.Tradeoff = tradeoff(c)
	}
	if c.Feasible() {
		r.Sensitivity = sensitivities(engine, c)
	}
	if study.Simulator.Check {
		crossCheck(ctx, engine, c, r)
	}
	return finish(engine, r)
}

// Derive is the quick part of [Estimator.Report]: the study's own point, with its counts, formulas and assumptions.
// It runs no cross-check, and costs other designs only to find remedies for a point that is not feasible.
func (e *Estimator) Derive(study *Study) (*Report, error) {
	engine, c, err := e.cost(context.Background(), study)
	if err != nil {
		return nil, err
	}
	return finish(engine, derive(engine, c, study))
}

func derive(e *costing.Engine, c *costing.Costing, study *Study) *Report {
	r := &Report{
		Study: *study, Point: advisedPoint(e, c), Analysis: *newAnalysis(c.Instance, study),
		Design: c.Request.Design, Profile: c.Request.Machine.Profile(), ClassicalMachine: *c.ClassicalMachine, Rivals: rivals(c),
	}
	if c.HasLogical() {
		r.Design, r.Counts, r.FaultBudget, r.Physical = c.Plan.Design, c.Plan.Counts, c.Plan.Faults, c.Plan.Physical
		r.Rules = c.Plan.Rules()
		r.Ledger = ledger(c, r.Rules)
	}
	r.setQuantities(c)
	r.Warnings, r.Assumptions = advice.Warnings(c).Texts(), assumptions(c, r.Routines)
	return r
}

func rivals(c *costing.Costing) []Rival {
	var rivals []Rival
	for _, rival := range &c.Classical.Rivals {
		note := rival.Obstacle
		switch {
		case note != "":
		case rival.Caveat != "":
			note = rival.Caveat
		case rival.Spills:
			note = "it does not fit in memory, so it runs at the load rate"
		}
		rivals = append(rivals, Rival{
			Name: rival.Name, Summary: rival.Summary, Source: rival.Source, Flops: rival.Flops, Bytes: rival.Bytes, Seconds: rival.Seconds,
			Eligible: rival.Contends(), Best: rival.Name == c.Classical.Best().Name, Note: note,
		})
	}
	return rivals
}

func ledger(c *costing.Costing, rules []models.Quantity) []LedgerLine {
	values, formulas := map[string]float64{}, map[string]symbolic.Expr{}
	for _, q := range rules {
		values[q.Name], formulas[q.Name] = q.Value, q.Formula
	}
	var lines []LedgerLine
	for _, source := range c.Plan.Sources() {
		rule := formulas["error_"+source.String()]
		withValues := rule.Text(func(name string) string { return strconv.FormatFloat(values[name], 'g', 4, 64) })
		lines = append(lines, LedgerLine{
			Source: source, Error: c.Plan.Ledger[source], Pinned: c.Study.Budget.Lines[source] > 0, Rule: rule.String() + " = " + withValues,
		})
	}
	return lines
}

func tradeoff(c *costing.Costing) []Tradeoff {
	// A design under caps exists, so the frontier, which has none, does too.
	frontier, _ := c.Request.Machine.Frontier(c.Plan.Counts, c.Plan.Faults)
	var points []Tradeoff
	for _, design := range frontier {
		points = append(points, Tradeoff{
			PhysicalQubits: c.Machines() * design.PhysicalQubits, Factories: c.Machines() * design.Factories,
			RuntimeS: c.Plan.RunsPerMachine*design.RuntimeNs/1e9 + c.OverheadS,
		})
	}
	return points
}
