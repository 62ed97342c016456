package reports

import (
	"encoding/json"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/reports/internal/content"
)

// simulationLists follow the single figures in JSON.
type simulationLists struct {
	OK      bool        `json:"ok"`
	Subject string      `json:"subject"`
	Checks  []checkJSON `json:"checks"`
	Names   []string    `json:"names"`
	Job     jobJSON     `json:"job"`
	*outcomeJSON
	Warnings []string `json:"warnings"`
}

type outcomeJSON struct {
	Weights      []number         `json:"weights"`
	ExactWeights []number         `json:"exact_weights"`
	Readouts     readoutsJSON     `json:"readouts"`
	Shot         *shotJSON        `json:"shot"`
	Point        json.RawMessage  `json:"point"`
	Method       simulator.Method `json:"method"`
	Notes        []string         `json:"notes"`
}

func simulationJSON(s *estimate.Simulation, warnings []string) (json.RawMessage, error) {
	if s == nil {
		return json.RawMessage("null"), nil
	}
	lists := simulationLists{
		OK: s.OK(), Subject: s.Subject, Checks: each(s.Checks, checkOf), Names: s.Names, Warnings: distinct(warnings, s.Warnings),
		Job: jobOf(s.Job),
	}
	r := s.Result
	if r == nil {
		return marshal(lists)
	}
	lists.outcomeJSON = &outcomeJSON{
		Weights: numbers(r.Weights), ExactWeights: numbers(r.ExactWeights), Readouts: readoutsOf(s),
		Point: object(pointColumns, &s.Point), Method: r.Method, Notes: distinct(r.Notes),
	}
	if r.Shot != nil {
		lists.Shot = &shotJSON{number(r.Shot.PSuccess), number(r.Shot.Error)}
	}
	return marshalFlat(resultColumns, r, lists)
}

type checkJSON struct {
	Name      string             `json:"name"`
	Predicted number             `json:"predicted"`
	Simulated number             `json:"simulated"`
	OK        bool               `json:"ok"`
	Kind      estimate.CheckKind `json:"kind"`
	Looseness *number            `json:"looseness"`
	Tolerance number             `json:"tolerance"`

	Informative bool    `json:"informative"`
	Slack       *number `json:"slack"`
	Why         string  `json:"why_not_informative,omitempty"`
}

func checkOf(c estimate.Check) checkJSON {
	return checkJSON{
		c.Name, number(c.Predicted), number(c.Simulated), c.OK, c.Kind, optional(content.Looseness(c)), number(c.Tolerance),
		c.Uninformative == "", optional(c.Slack, c.Slack > 0), c.Uninformative,
	}
}

type jobJSON struct {
	Trials      int    `json:"trials"`
	Misses      int    `json:"misses"`
	Error       number `json:"budget_error"`
	Failure     number `json:"budget_failure"`
	MedianError number `json:"median_error"`
	WorstError  number `json:"worst_error"`
}

func jobOf(j estimate.Job) jobJSON {
	return jobJSON{j.Trials, j.Misses, number(j.Error), number(j.Failure), number(j.MedianError), number(j.WorstError)}
}

type shotJSON struct {
	PSuccess number `json:"p_success"`
	Error    number `json:"error"`
}

type readoutsJSON struct {
	TraceSigma       *readingJSON     `json:"trace_sigma"`
	SquaredNorm      *readingJSON     `json:"squared_norm"`
	SwapTest         *readingJSON     `json:"swap_test"`
	Risk             *readingJSON     `json:"risk"`
	Sector           *readingJSON     `json:"sector"`
	Overlap          *readingJSON     `json:"overlap"`
	Frontier         []targetJSON     `json:"frontier"`
	LongShort        *portfolioJSON   `json:"long_short"`
	SampledLongShort *portfolioJSON   `json:"sampled_long_short"`
	Assets           distributionJSON `json:"assets"`
	Returns          distributionJSON `json:"returns"`
	Covariance       distributionJSON `json:"covariance"`
}

func readoutsOf(s *estimate.Simulation) readoutsJSON {
	r := &s.Result.Readouts
	readouts := readoutsJSON{
		TraceSigma: readingOf(&r.TraceSigma), SquaredNorm: readingOf(&r.SquaredNorm), SwapTest: readingOf(&r.SwapTest),
		Risk: readingOf(&r.Risk), Sector: readingOf(r.Sector), Overlap: readingOf(r.Overlap),
		LongShort: portfolioOf(&r.LongShort), SampledLongShort: portfolioOf(r.SampledLongShort),
		Assets: distributionOf(r.Assets), Returns: distributionOf(r.Returns), Covariance: distributionOf(r.Covariance),
	}
	if s.Frontier != nil {
		for i, target := range s.Frontier.Targets {
			readouts.Frontier = append(readouts.Frontier, targetJSON{number(target), readingOf(&s.Frontier.Risks[i])})
		}
	}
	return readouts
}

type readingJSON struct {
	Ideal         number  `json:"ideal"`
	Exact         number  `json:"exact"`
	Sampled       *number `json:"sampled"`
	StandardError *number `json:"standard_error"`
}

func readingOf(r *simulator.Reading) *readingJSON {
	if !content.Measured(r) {
		return nil
	}
	sampled := content.Sampled(r)
	return &readingJSON{number(r.Ideal), number(r.Exact), optional(r.Sampled, sampled), optional(r.StandardError, sampled)}
}

type targetJSON struct {
	Return number       `json:"return"`
	Risk   *readingJSON `json:"risk"`
}

type portfolioJSON struct {
	Weights []number `json:"weights"`
	Return  number   `json:"return"`
	Risk    number   `json:"risk"`
	Error   number   `json:"error"`
}

func portfolioOf(p *simulator.Portfolio) *portfolioJSON {
	if p == nil || p.Weights == nil {
		return nil
	}
	return &portfolioJSON{numbers(p.Weights), number(p.Return), number(p.Risk), number(p.Error)}
}

type distributionJSON struct {
	Probabilities []number `json:"probabilities"`
	Counts        []number `json:"counts"`
}

func distributionOf(d simulator.Distribution) distributionJSON {
	return distributionJSON{numbers(d.Probabilities), numbers(d.Counts)}
}
