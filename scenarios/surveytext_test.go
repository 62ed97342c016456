package scenarios_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports"
)

var garbled = regexp.MustCompile(`.{0,80}(\bNaN\b|[+-]Inf\b|%!|<nil>).{0,40}`)

func (tr *trial) checkText(what, text string) {
	for _, mark := range []string{"NaN", "Inf", "%!", "<nil>"} {
		// The pattern is slow on a whole workbook.
		for rest := text; strings.Contains(rest, mark); {
			at := strings.Index(rest, mark)
			found := garbled.FindString(rest[max(at-80, 0):min(at+40, len(rest))])
			tr.require(found == "", what+" holds no NaN, infinity or bad format", "%s", found)
			rest = rest[at+len(mark):]
		}
	}
}

var (
	powerOfTen  = regexp.MustCompile(`10([⁻⁰¹²³⁴-⁹]+)`)
	plainPowers = strings.NewReplacer(" × 1e", "e", "⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
	quantity    = regexp.MustCompile(`(\d[\d.,]*(?:e-?\d+)?)( million| billion| trillion)? (times|ps|ns|µs|ms|s|seconds?|minutes?|hours?|days?|years?)\b`)
	scales      = map[string]float64{
		"": 1, " million": 1e6, " billion": 1e9, " trillion": 1e12, "time": 1,
		"p": 1e-12, "n": 1e-9, "µ": 1e-6, "m": 1e-3, "second": 1, "minute": 60, "hour": 3600, "day": 86400, "year": human.YearS,
	}
)

// checkSentence requires each time in a sentence to be one of the given, and each ratio to be one of theirs, to the digits shown.
func (tr *trial) checkSentence(what, sentence string, times ...float64) {
	var ratios []float64
	for _, a := range times {
		for _, b := range times {
			ratios = append(ratios, a/b)
		}
	}
	for _, match := range quantity.FindAllStringSubmatch(plainPowers.Replace(powerOfTen.ReplaceAllString(sentence, "1e$1")), -1) {
		tr.counts["figures in sentences"]++
		mantissa, _, _ := strings.Cut(match[1], "e")
		digits := strings.Trim(strings.NewReplacer(",", "", ".", "").Replace(mantissa), "0")
		shown, known := figure(match[1])*scales[match[2]]*scales[strings.TrimSuffix(match[3], "s")], times
		if match[3] == "times" {
			known = ratios
		}
		halfUnit := 0.501 * shown / max(figure(digits), 1)
		tr.require(slices.ContainsFunc(known, func(x float64) bool { return math.Abs(x-shown) <= halfUnit }),
			what+" agrees with its figures", "%q in %q is none of %.4g", match[0], sentence, known)
	}
}

func (tr *trial) checkVerdict(verdict string, r *estimate.Report) {
	p := &r.Point
	if !p.Feasible {
		return // its figures are those of the reason
	}
	times, wins := []float64{p.RuntimeS, p.ClassicalS, p.DirectS}, []bool{p.Speedup > 1}
	if r.Best != nil && r.Best.Point.Feasible {
		times, wins = append(times, r.Best.Point.RuntimeS, r.Best.Point.ClassicalS), append(wins, r.Best.Point.Speedup > 1)
	}
	if r.Floor != nil {
		times = append(times, r.Floor.Seconds)
	}
	tr.checkSentence("the verdict", verdict, times...)
	tr.require(slices.Contains(wins, strings.HasPrefix(verdict, "Quantum wins")), "the verdict names the winner", "%q at a speedup of %g", verdict, p.Speedup)
}

// checkFormats returns the JSON.
func (tr *trial) checkFormats(d *reports.Document) []byte {
	written := map[string][]byte{}
	for name, write := range map[string]func(io.Writer) error{
		"the text": d.WriteText, "the JSON": d.WriteJSON, "the CSV": d.WriteCSV, "the page": d.WriteHTML, "the workbook": d.WriteXLSX,
		"the call tree": func(w io.Writer) error { return reports.WriteExplanation(w, reports.Text, d.Report) },
		"the analysis":  func(w io.Writer) error { return reports.WriteAnalysis(w, reports.Text, &d.Report.Analysis) },
	} {
		var out bytes.Buffer
		err := write(&out)
		tr.require(err == nil || name == "the call tree" && !d.Report.Point.HasLogical, name+" can be written", "%v", err)
		if written[name] = out.Bytes(); name != "the workbook" {
			tr.checkText(name, out.String())
		}
	}
	records, err := csv.NewReader(bytes.NewReader(written["the CSV"])).ReadAll()
	tr.require(err == nil && len(records) == 1+max(len(d.Rows), 1), "the CSV is a table of its rows", "%d records: %v", len(records), err)
	sheets, err := unzipped(written["the workbook"])
	tr.require(err == nil, "the workbook opens", "%v", err)
	tr.checkText("the workbook", sheets)
	return written["the JSON"]
}

func unzipped(archive []byte) (string, error) {
	parts, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, part := range parts.File {
		contents, err := part.Open()
		if err == nil {
			_, err = io.Copy(&text, contents)
		}
		if err != nil {
			return "", err
		}
	}
	return text.String(), nil
}
