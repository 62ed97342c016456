package reports

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/scenarios"
)

// randomise gives every field a value of its own, so that a field without a column cannot survive a round trip.
func randomise(v reflect.Value, random *rand.Rand) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			randomise(v.Field(i), random)
		}
	case reflect.Array:
		for i := range v.Len() {
			randomise(v.Index(i), random)
		}
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int:
		v.SetInt(1 + random.Int64N(1e9))
	case reflect.Float64:
		v.SetFloat(random.NormFloat64() * math.Pow(10, float64(random.IntN(100)-50)))
	case reflect.String:
		v.SetString(awkward[random.IntN(len(awkward))])
	default:
		panic("Point has a field of a new kind: " + v.Kind().String())
	}
}

var awkward = append([]string{"plain", "a, \"b\"\nc", "'quoted", " =padded", "\ttab", "κ ≥ 2", "12", "-0.5", "true", `back\slash`}, hostileNames...)

func table(t *testing.T, d *Document) [][]string {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(written(t, d.WriteCSV))).ReadAll()
	check(t, err)
	return records
}

func decoded(t *testing.T, records [][]string) []Row {
	t.Helper()
	decoder, err := NewDecoder(records[0])
	check(t, err)
	rows := make([]Row, len(records)-1)
	for i := range rows {
		check(t, decoder.Decode(records[i+1], &rows[i]))
	}
	return rows
}

func TestEveryFieldSurvivesCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	d := &Document{SweptKeys: []string{"case", "market.sheet", "budget.error", "algorithm.amplify"}}
	for i := range 200 {
		text := scenarios.Text(awkward[i%len(awkward)])
		row := Row{Swept: []scenarios.Value{text, text, scenarios.Number(random.NormFloat64()), scenarios.Bool(i%2 == 0)}}
		randomise(reflect.ValueOf(&row.Point).Elem(), random)
		d.Rows = append(d.Rows, row)
	}
	for i, got := range decoded(t, table(t, d)) {
		if !reflect.DeepEqual(got, d.Rows[i]) {
			t.Fatalf("row %d came back as\n%+v, want\n%+v", i, got, d.Rows[i])
		}
	}
}

func TestFiguresNotComputedAreNull(t *testing.T) {
	d := &Document{Rows: []Row{
		{Point: point{Reason: "no", Assets: 5, Kappa: 3, RuntimeS: 4}},
		{Point: point{HasLogical: true, Kappa: math.NaN(), Toffoli: math.Inf(1), Runs: 2}},
	}}
	text := written(t, d.WriteJSON)
	points := parsed[struct{ Points []members }](t, text).Points
	for i, nulls := range []string{"kappa runtime_s distance error_total classical_s", "kappa toffoli speedup assets"} {
		for name := range strings.FieldsSeq(nulls) {
			if got := string(points[i][name]); got != "null" {
				t.Errorf("point %d: %s = %s, want null", i, name, got)
			}
		}
	}
	again := &Document{Rows: decoded(t, table(t, d))}
	if got := written(t, again.WriteJSON); got != text {
		t.Errorf("decoded rows encode as\n%s\nwant\n%s", got, text)
	}
}

func TestJSONPointsAreTheCSVRows(t *testing.T) {
	d := study(t, example("sweep.toml"))
	records, output := table(t, d), parsed[struct{ Points []members }](t, written(t, d.WriteJSON))
	if len(output.Points) != d.TotalRows || len(records) != d.TotalRows+1 {
		t.Fatalf("%d points and %d records for %d rows", len(output.Points), len(records), d.TotalRows)
	}
	for i, p := range output.Points {
		if len(p) != len(records[0]) {
			t.Fatalf("a point has %d members, but a row has %d fields", len(p), len(records[0]))
		}
		for j, name := range records[0] {
			if got := strings.TrimPrefix(strings.Trim(string(p[name]), `"`), "null"); got != records[i+1][j] && name != "provenance" {
				t.Errorf("point %d: %s is %s in JSON and %q in CSV", i, name, p[name], records[i+1][j])
			}
		}
	}
	// Scripts depend on these names.
	wantMembers(t, output.Points[0], `budget.error feasible reason assets periods kappa clock_bits lie_steps data_bits copies walk_queries
		qram_queries toffoli qram_depth runs logical_qubits distance physical_qubits runtime_s classical_s speedup error_total error_lie
		version seed data_checksum scenario_checksum`)
}

func TestOnePointHasDetails(t *testing.T) {
	d := basic(t, "simulator.check=true")
	d.Warnings = []string{"a gap"}
	output := parsed[members](t, written(t, d.WriteJSON))
	wantMembers(t, output, "format points warnings provenance verdict cross_check alternatives crossover break_even sensitivity rivals routines assumptions")
	if got := parsed[Provenance](t, string(output["provenance"])); got != d.Provenance {
		t.Errorf("provenance = %+v, want %+v", got, d.Provenance)
	}
	checks := parsed[struct{ Checks []members }](t, string(output["cross_check"])).Checks
	if len(checks) != len(d.Report.Check.Checks) {
		t.Fatalf("%d checks, want %d", len(checks), len(d.Report.Check.Checks))
	}
	wantMembers(t, checks[0], "name predicted simulated ok")
	wantText(t, string(output["warnings"]), "a gap")
	if _, ok := parsed[members](t, written(t, study(t, example("cases.toml")).WriteJSON))["verdict"]; ok {
		t.Error("a sweep has the verdict of only one of its points")
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	d := hostileStudy(t)
	d.Rows[0].Point.Reason, d.Rows[0].Point.Threshold = "=HYPERLINK(1)", -0.25
	records := table(t, d)
	for _, record := range records {
		for _, field := range record {
			if _, err := strconv.ParseFloat(field, 64); err != nil && strings.IndexAny(field, "=+-@") == 0 {
				t.Errorf("a spreadsheet would run %q", field)
			}
		}
	}
	if !slices.Contains(records[1], "-0.25") {
		t.Errorf("the negative number is lost from %q", records[1])
	}
	for i, row := range decoded(t, records) {
		if got := row.Swept[0].String(); got != hostileNames[i] {
			t.Errorf("case %q came back as %q", hostileNames[i], got)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	records := table(t, basic(t))
	decoder, err := NewDecoder(records[0])
	check(t, err)
	garbled := slices.Clone(records[1])
	garbled[slices.Index(records[0], "kappa")] = "many"
	_, foreign := NewDecoder([]string{"date", "price"})
	_, newer := NewDecoder(append(slices.Clone(records[0]), "magic"))
	_, format := NewEncoder("yaml", nil, Provenance{})
	for want, err := range map[string]error{
		"columns": foreign, "newer qpest": newer, "yaml": format, "fields": decoder.Decode(records[1][1:], new(Row)), "kappa": decoder.Decode(garbled, new(Row)),
	} {
		if !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad input that mentions %q", err, want)
		}
	}
}

func encoderOf(t testing.TB, format Format) (*Encoder, *Row) {
	d := study(t, example("sweep.toml"))
	encoder, err := NewEncoder(format, d.SweptKeys, d.Provenance)
	check(t, err)
	return encoder, &d.Rows[0]
}

func TestAppendRowDoesNotAllocate(t *testing.T) {
	for _, format := range []Format{CSV, JSON} {
		encoder, row := encoderOf(t, format)
		buffer := make([]byte, 0, 4096)
		if got := testing.AllocsPerRun(10, func() { encoder.AppendRow(buffer, row) }); got != 0 {
			t.Errorf("%s: %v allocations for a row, want 0", format, got)
		}
	}
}

func BenchmarkAppendRow(b *testing.B) {
	for _, format := range []Format{CSV, JSON, Text} {
		encoder, row := encoderOf(b, format)
		b.Run(string(format), func(b *testing.B) {
			var buffer []byte
			for b.Loop() {
				buffer = encoder.AppendRow(buffer[:0], row)
			}
		})
	}
}
