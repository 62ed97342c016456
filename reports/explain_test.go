package reports

import (
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/symbolic"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/flat"
)

func explained(t *testing.T, format Format, report *estimate.Report, subjects ...string) string {
	t.Helper()
	return written(t, func(w io.Writer) error { return WriteExplanation(w, format, report, subjects...) })
}

func everyName(r *estimate.Report) []string {
	return slices.Concat(flat.Names(content.PointColumns), flat.Names(content.AnalysisColumns), each(r.Routines, func(r models.RoutineCost) string { return r.Name }),
		each(slices.Concat(r.Logical, r.Job, r.Classical, r.Rules), func(q models.Quantity) string { return q.Name }))
}

var withValues = regexp.MustCompile(`(?m)^With values +([^=\n]*(?:\n {15}[^=\n]*)*)=\s+(\S+)$`)

// A reader who redoes a printed sum must get the printed result.
func TestPrintedSumsAddUp(t *testing.T) {
	for name, overrides := range variedStudies {
		report := basic(t, overrides...).Report
		text := explained(t, Text, report, everyName(report)...)
		wantScreen(t, text, 1e5)
		sums := withValues.FindAllStringSubmatch(text, -1)
		if len(sums) < 20 {
			t.Errorf("%s: only %d sums were printed", name, len(sums))
		}
		for _, sum := range sums {
			e, err := symbolic.Parse(strings.Join(strings.Fields(sum[1]), " "), nil)
			check(t, err)
			want, err := strconv.ParseFloat(sum[2], 64)
			check(t, err)
			// Operands have six digits, and a difference or a ceiling can magnify their rounding.
			if got, ok := e.Value(); !ok || !near(got, want, 1e-3) {
				t.Errorf("%s: %s is %v", name, sum[0], got)
			}
		}
	}
}

func TestAQuantityCitesItsOwnSource(t *testing.T) {
	report := basic(t, variedStudies["least squares"]...).Report
	for subject, page := range map[string]string{
		"reduce_seconds": "classical", "form_s": "classical", "load_rate": "classical", "runtime_s": "classical",
		"cycle_ns": "hardware", "tiles": "hardware", "shots": "errors", "side_runs": "errors",
	} {
		text := explained(t, Text, report, subject)
		wantText(t, text, "Derived in docs/"+page+".md")
		if strings.Contains(text, "Beverland") != (page == "hardware") {
			t.Errorf("%s should cite the machine's source just if it is about the machine:\n%s", subject, text)
		}
	}
	wantText(t, explained(t, Text, report, "form_s"), "Formula reduce_seconds =")
}

func TestExplanations(t *testing.T) {
	report := basic(t, "algorithm.clock_bits=13", "algorithm.lie_steps=1000").Report
	for subject, phrases := range map[string][]string{
		// A run spends 2r(K − 1) copies.
		"copies":             {"copies = 2*lie_steps*(2^clock_bits - 1)", "2*1000*(2^13 - 1) = 1.6382e7", "O(lie_steps*2^clock_bits)", "Source"},
		"direct_flops":       {"O(N^2*T + N^3)"},
		"attempts_per_copy":  {"O(1/sqrt(p_chi_tilde))"},
		"classical_direct_s": {"direct_seconds = load_seconds +"},
		"clock_bits":         {"clock_bits = 13", "error_phase =", "a search chooses it"},
		"error_lie":          {"error_lie =", "relative error of the risk", "docs/errors.md"},
		"lambda_min":         {"lambda_min = 0.0196", "docs/markets.md"},
		"error_signs":        {"does not arise"},
		"solver":             {"no value in this study"},
		"price_lookup":       {"calls_price_lookup =", "price_lookup_toffoli =", "Source", "Assumes"},
	} {
		wantText(t, explained(t, Text, report, subject), phrases...)
	}
	wantText(t, explained(t, Text, report), "run 1 1 100.0%", "partial_swap")
}

func TestUnknownNameSuggestsTheNearest(t *testing.T) {
	var out strings.Builder
	err := WriteExplanation(&out, Text, basic(t).Report, "copies", "tofoli")
	if !fault.IsInput(err) || !strings.Contains(err.Error(), `"toffoli"`) || out.Len() > 0 {
		t.Errorf("got %v after %d bytes, want bad input that suggests toffoli, and no output", err, out.Len())
	}
}

func TestLaTeXIsPlainAndBalanced(t *testing.T) {
	for _, route := range []string{"density", "walk", "block", "least_squares"} {
		report := basic(t, "algorithm.route="+route).Report
		text := explained(t, LaTeX, report, everyName(report)...) + explained(t, LaTeX, report)
		unescaped := strings.NewReplacer(`\\`, "", `\{`, "", `\}`, "", `\$`, "", `\%`, "", `\_`, "")
		for line := range strings.Lines(unescaped.Replace(text)) {
			foreign := strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII || r == '%' })
			if foreign || strings.Count(line, "{") != strings.Count(line, "}") || strings.Count(line, "$")%2 != 0 {
				t.Errorf("%s: pdflatex would stumble on %s", route, line)
			}
		}
		wantText(t, text, `\begin{tabular}`, `\frac{`)
	}
}
