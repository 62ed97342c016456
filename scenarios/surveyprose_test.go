package scenarios_test

import (
	"cmp"
	"encoding/json"
	"html"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
)

// member is a part of a JSON result. One that is missing or null has no members, and its number is NaN.
type member struct{ value any }

func (m member) at(name string) member {
	object, _ := m.value.(map[string]any)
	return member{object[name]}
}

func (m member) items() (items []member) {
	list, _ := m.value.([]any)
	for _, item := range list {
		items = append(items, member{item})
	}
	return items
}

func (m member) number() float64 {
	if x, ok := m.value.(float64); ok {
		return x
	}
	return math.NaN()
}

func (m member) get(name string) float64 { return m.at(name).number() }

// numbers takes names parted by spaces. A list gives all its numbers.
func (m member) numbers(names string) (values []float64) {
	for name := range strings.FieldsSeq(names) {
		values = append(values, m.get(name))
		for _, item := range m.at(name).items() {
			values = append(values, item.number())
		}
	}
	return values
}

// collect joins the values of each item.
func collect[T any](items []T, values func(T) []float64) (all []float64) {
	for _, item := range items {
		all = append(all, values(item)...)
	}
	return all
}

func factor(a, b float64) float64 { return max(a/b, b/a) }

// result lists, for each sentence, the values that it may state in the order in which it may state them.
// They come from the JSON, and the user's own settings from the study.
type result struct {
	member
	analysis    member
	asked, best design
	study       *estimate.Study
	gateS       float64
	errorRate   float64
}

// design is a point, and the member that holds its crossover, break-even figures, deadline and range.
type design struct{ point, findings member }

func (d design) feasible() bool     { return d.point.at("feasible").value == true }
func (d design) wins() bool         { return d.feasible() && d.point.get("speedup") > 1 }
func (d design) timeRatio() float64 { return factor(d.point.get("speedup"), 1) }

func (d design) cost() []float64 {
	return append(d.point.numbers("runtime_s physical_qubits"), d.timeRatio())
}

func (d design) shares() []float64 {
	r := d.findings.at("range")
	return append(r.numbers("draws win_share deadline_share"), 1-r.get("feasible_draws")/r.get("draws"))
}

func (d design) ends(name string) []float64 {
	if ends := d.findings.at("range").at(name).items(); len(ends) == 3 {
		return []float64{ends[0].number(), ends[2].number()}
	}
	return nil
}

func (d design) crossover() []float64 {
	c, own := d.findings.at("crossover"), d.point.get("assets")
	lost, last, greatest := math.Inf(1), 0.0, 0.0
	for _, p := range c.at("curve").items() {
		speedup := 0.0
		if p.at("feasible").value == true {
			speedup = p.get("classical_s") / p.get("runtime_s")
		}
		last, greatest = p.get("assets"), max(greatest, speedup)
		if last > c.get("assets") && speedup <= 1 {
			lost = min(lost, last)
		}
	}
	switch note, _ := c.at("note").value.(string); {
	case last == 0: // the note quotes the error that stopped the market from growing
		return collect(figuresIn(note), func(f shown) []float64 { return []float64{f.value} })
	case c.at("largest_feasible").value == nil:
		return []float64{last}
	case c.at("assets").value == nil:
		return append([]float64{c.get("largest_feasible"), own}, c.numbers(growthMembers)...)
	}
	return slices.Concat(c.numbers("assets physical_qubits"), []float64{lost, own}, c.numbers("unspilled_assets unspilled_physical_qubits"),
		[]float64{greatest}, c.numbers(growthMembers))
}

const growthMembers = "largest_feasible largest_feasible quantum_growth classical_growth quantum_growth_limit load_growth"

// breakEven gives what some inputs need to be to match the classical time, and what they are.
func (d design) breakEven(inputs ...string) []float64 {
	return collect(d.findings.at("break_even").items(), func(b member) []float64 {
		unit := 1.0
		if b.at("unit").value == "ns" {
			unit = 1e-9
		}
		if input, _ := b.at("input").value.(string); b.at("goal").value != "classical" || !slices.Contains(inputs, input) {
			return nil
		}
		return []float64{unit * b.get("needed"), unit * b.get("current"), d.point.get("assets") - 2}
	})
}

// advice gives the improvements that meet the deadline, as its settings have them, or the times that prevent it.
func (r *result) advice(d design) []float64 {
	set := map[string]float64{}
	for _, item := range d.findings.at("deadline").at("set").items() {
		key, value, _ := strings.Cut(item.value.(string), "=")
		set[key] = figure(value)
	}
	faster := cmp.Or(r.study.Hardware.Spec.TimeScale, 1) / set["hardware.time_scale"]
	return []float64{
		set["hardware.machines"], set["budget.error"], r.study.Budget.Error, r.errorRate / set["hardware.error_rate"], faster, r.gateS / faster,
		d.findings.at("deadline").get("overhead_s"), d.point.get("load_s"),
	}
}

func (r *result) alternative(setting, value, own string) member {
	for _, a := range r.at("alternatives").items() {
		if a.at("setting").value == setting && a.at("value").value == value && value != own {
			return a.at("point")
		}
	}
	return r.asked.point
}

// summary has the values for each label of the text.
func (r *result) summary() map[string][]float64 {
	p, floor, check, s := r.asked.point, r.at("floor"), r.at("cross_check"), r.study
	both := func(values func(design) []float64) []float64 { return collect([]design{r.best, r.asked}, values) }
	bound := func(kind string) float64 {
		return r.alternative("bounds", kind, string(s.Algorithm.Bounds)).get("runtime_s")
	}
	optimal, even := r.alternative("allocation", "optimal", string(s.Budget.Allocation)), r.alternative("allocation", "even", string(s.Budget.Allocation))
	routes := append(collect(r.at("alternatives").items(), func(a member) []float64 {
		if a.at("setting").value != "route" || a.at("point").at("feasible").value != true {
			return nil
		}
		return a.at("point").numbers("runtime_s")
	}), cmp.Or(math.Abs(p.get("runtime_s")), 0))
	slices.Sort(routes)
	var failed, informative, idle float64
	for _, c := range check.at("checks").items() {
		if c.at("ok").value != true {
			failed++
		}
		if c.at("informative").value == true {
			informative++
		} else {
			idle++
		}
	}
	return map[string][]float64{
		"Best known": r.best.cost(),
		"Asked for":  r.asked.cost(),
		"Floor": {p.get("load_s"), floor.get("speedup"), floor.get("runtime_s"), factor(floor.get("runtime_s"), p.get("classical_s")),
			max(1, floor.get("fewest_queries"))},
		"Market":    r.analysis.numbers("assets periods shrinkage"),
		"Task":      {s.Budget.Error, r.annualReturn()},
		"Circuit":   p.numbers("kappa clock_bits lie_steps degree data_bits runs toffoli logical_qubits"),
		"Quantum":   append(p.numbers("runtime_s physical_qubits"), float64(s.Hardware.Machines), p.get("distance")),
		"Classical": p.numbers("classical_s classical_direct_s classical_paper_s"),
		"Range": both(func(d design) []float64 {
			return slices.Concat(d.ends("runtime_s"), d.ends("physical_qubits"), d.shares())
		}),
		"Deadline": both(func(d design) []float64 {
			deadline := d.findings.at("deadline")
			return slices.Concat([]float64{s.DeadlineS, deadline.get("too_slow")}, r.advice(d), deadline.numbers("improved_s"))
		}),
		"Crossover":  both(design.crossover),
		"Break-even": both(func(d design) []float64 { return d.breakEven("gate time", "κ", "accuracy") }),
		"Time cap":   {s.Hardware.MaxRuntimeS},
		"Bounds":     {bound("proven"), bound("tight")},
		"Allocation": slices.Concat([]float64{factor(optimal.get("runtime_s"), even.get("runtime_s"))},
			optimal.numbers("physical_qubits runtime_s"), even.numbers("physical_qubits runtime_s")),
		"Routes":     routes,
		"Ideal qRAM": {p.get("qram_switches"), s.Hardware.Ideal.SwitchNs / 1e9, s.Hardware.Ideal.ErrorRate, p.get("qram_error_needed")},
		"Cross-check": slices.Concat([]float64{failed, informative, idle, check.at("point").get("assets"), p.get("assets"), max(0.05, s.Budget.Error)},
			check.at("point").numbers("kappa data_bits clock_bits lie_steps degree")),
	}
}

func (r *result) annualReturn() float64 {
	if yearly := r.study.Portfolio.AnnualReturn; yearly != nil {
		return *yearly
	}
	return math.NaN()
}

// headlineDesign is the design that the verdict is about.
func (r *result) headlineDesign() design {
	if !r.best.feasible() || r.asked.wins() && !r.best.wins() || slices.Equal(r.best.cost(), r.asked.cost()) {
		return r.asked
	}
	return r.best
}

// firstPage has the values for each part of the first page, under the words with which it starts.
func (r *result) firstPage() map[string][]float64 {
	p, floor, d, s := r.asked.point, r.at("floor"), r.headlineDesign(), r.study
	card := func(d design) []float64 {
		return slices.Concat(d.point.numbers("runtime_s"), d.ends("runtime_s"), []float64{d.timeRatio(), d.point.get("physical_qubits")}, d.ends("physical_qubits"))
	}
	gain := p.get("classical_s") / floor.get("runtime_s")
	return map[string][]float64{
		"The job:": {r.annualReturn(), p.get("assets"), p.get("periods")},
		"An ordinary computer needs": append([]float64{p.get("classical_s"), d.point.get("runtime_s"), d.timeRatio(), s.DeadlineS,
			d.point.get("runtime_s") / s.DeadlineS}, d.shares()...),
		"Best design known":         card(r.best),
		"Design asked for":          card(r.asked),
		"Floor for any design":      {floor.get("runtime_s"), factor(gain, 1), gain - 1, p.get("load_s"), max(1, floor.get("fewest_queries"))},
		"Ordinary computer":         p.numbers("classical_s"),
		"Deadline:":                 {s.DeadlineS},
		"The design:":               {p.get("runtime_s") / d.point.get("runtime_s")},
		"The ordinary computer:":    {factor(d.findings.get("unspilled_speedup"), 1)},
		"The hardware:":             d.breakEven("gate time"),
		"The accuracy:":             d.breakEven("accuracy"),
		"The size:":                 slices.Concat(r.best.crossover(), r.asked.crossover()),
		"The deadline is missed.":   r.advice(d),
		"A future quantum computer": {r.gateS, 1 / r.errorRate},
		"The answer is to be":       {s.Budget.Error, s.Budget.Failure, p.get("statistical_error")},
		"A machine may":             {s.Hardware.MaxQubits, s.Hardware.MaxRuntimeS, float64(s.Hardware.Machines)},
		"Each design is":            {s.Hardware.MaxRuntimeS, float64(s.Hardware.Machines)},
		"The work is shared":        {float64(s.Hardware.Machines)},
	}
}

var (
	// fact is a label of the summary with its lines.
	fact = regexp.MustCompile(`(?m)^(\S+(?: \S+)?)  +(.*(?:\n {9,}.*)*)`)
	// part is a card, a row of the chart, the line of a deadline, an item or a paragraph.
	part = regexp.MustCompile(`(?s)<div class="card">.*?</div>|<span class="label">.*?</span><span.*?</span>|<text class="line".*?</text>|<li>.*?</li>|<p[ >].*?</p>`)
	tag  = regexp.MustCompile(`<[^>]*>`)
)

func unwrapped(text string) string { return strings.Join(strings.Fields(text), " ") }

// checkProse checks each number in the sentences of the summary and of the first page. One that no list here covers is a fault too.
func (tr *trial) checkProse(written map[string][]byte, report *estimate.Report) {
	r := &result{study: &report.Study, gateS: cmp.Or(report.Profile.GateNs, report.Profile.MeasurementNs) / 1e9, errorRate: report.Profile.ErrorRate}
	err := cmp.Or(json.Unmarshal(written["the JSON"], &r.value), json.Unmarshal(written["the JSON of the analysis"], &r.analysis.value))
	verdict, _ := r.at("verdict").value.(string)
	tr.require(err == nil && verdict != "", "the JSON parses, and has a verdict", "%v", err)
	if verdict == "" {
		return
	}
	r.asked, r.best = design{r.at("points").items()[0], r.member}, design{r.at("best"), r.at("best_design")}
	text := string(written["the text"])
	tr.require(strings.HasPrefix(unwrapped(text), verdict), "the summary opens with the verdict", "%q", verdict)
	tr.checkVerdict(verdict, r)

	summary := r.summary()
	for _, match := range fact.FindAllStringSubmatch(text, -1) {
		tr.checkSentence("the summary's "+match[1], unwrapped(match[2]), summary[match[1]])
	}
	for _, caveat := range r.at("caveats").items() {
		tr.checkCaveat(caveat.value.(string), r.analysis)
	}

	page, _, _ := strings.Cut(string(written["the page"]), "</header>")
	parts := r.firstPage()
	for _, markup := range part.FindAllString(page, -1) {
		sentence, name := unwrapped(html.UnescapeString(tag.ReplaceAllString(markup, " "))), ""
		for opening := range parts {
			if strings.HasPrefix(sentence, opening) {
				name = opening
			}
		}
		tr.checkSentence("the first page's “"+name+"”", sentence, parts[name])
	}
	floorLoses := r.at("floor").get("runtime_s") > r.asked.point.get("classical_s")
	tr.require(strings.Contains(page, "none can win") == floorLoses, "just the floor rules out every design", "%v", r.at("floor").value)
	tr.require(!strings.Contains(unwrapped(text), "No quantum computer can meet") || r.asked.point.get("load_s") >= r.study.DeadlineS,
		"just loading rules out a deadline for every design", "%s", text)
}

func (tr *trial) checkVerdict(verdict string, r *result) {
	if !r.asked.feasible() {
		tr.checkReason(r.asked.point.at("reason").value.(string))
		return
	}
	d := r.headlineDesign()
	if r.asked.wins() {
		d = r.asked
	}
	tr.checkSentence("the verdict", verdict,
		slices.Concat(d.cost(), d.point.numbers("classical_s classical_direct_s"), []float64{factor(d.findings.get("unspilled_speedup"), 1)}))
	tr.require(r.asked.wins() == strings.HasPrefix(verdict, "Quantum wins"), "the verdict names the winner", "%q", verdict)
	tr.require(strings.Contains(verdict, "spilling") == (d.wins() && d.findings.get("unspilled_speedup") <= 1), "a win says if it rests on spilling", "%q", verdict)
}

// shareOfVariance is the one figure of the caveats that no JSON holds.
var shareOfVariance = regexp.MustCompile(`carry \d+%`)

func (tr *trial) checkCaveat(caveat string, a member) {
	tr.checkSentence("a caveat", shareOfVariance.ReplaceAllString(caveat, ""), append(
		[]float64{1 / a.get("lambda_min"), a.get("lambda_max"), a.get("lambda_max") / a.get("lambda_min")},
		a.numbers("p_chi p_r p_chi_tilde factors sparsity shrinkage wrong_signs assets sign_floor")...))
}
