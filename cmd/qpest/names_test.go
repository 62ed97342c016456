package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/tomlfile"
)

// pieces have a meaning in CSV, JSON, TOML, a spreadsheet, a terminal or qpest's own records.
var pieces = []string{
	"=", "+", "-", "@", "'", `"`, `""`, `\`, `\n`, `\u0041`, ",", ";", " ", "\t", "\n", "\r", "\r\n", "\x01", "\x1b[2J", "\x7f", "\u0085", "\u00a0",
	"\u200f", "\u202e", "\u2028", "\ufeff", "\uffff", "é", "名", "😀", "＝", "#", "%s", "<b>", "&", " | ", ": ", `": `, "{", "}", "[", "]", "12", "1e3", "true", "null", ".toml",
	`{"shard_format":`, `,"{""shard_format"":`, ",scenario_checksum,provenance",
}

func randomName(random *rand.Rand) (name string) {
	for range 1 + random.IntN(4) {
		name += pieces[random.IntN(len(pieces))]
	}
	return name
}

// caseName is not blank, which a scenario refuses.
func caseName(random *rand.Rand) (name string) {
	for strings.TrimSpace(name) == "" {
		name += randomName(random)
	}
	return name
}

// succeed runs arguments that no command line of the other tests could hold.
func succeed(t *testing.T, args ...string) string {
	t.Helper()
	var out, remarks bytes.Buffer
	if status := qpest(t.Context(), args, &out, &remarks); status != 0 {
		t.Fatalf("qpest %q exits with %d:\n%s", args, status, &remarks)
	}
	if strings.ContainsFunc(remarks.String(), func(r rune) bool { return r != '\n' && r != '\t' && human.IsControl(r) }) {
		t.Errorf("qpest %q could steer the terminal: %q", args, &remarks)
	}
	return out.String()
}

func writeCSV(t *testing.T, path string, rows [][]string) {
	t.Helper()
	var text strings.Builder
	must(t, csv.NewWriter(&text).WriteAll(rows))
	write(t, path, text.String())
}

func TestWhateverIsWrittenIsReadBackWithAnyName(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a file system that takes any name")
	}
	inRelease(t, "release2")
	prices, err := csv.NewReader(strings.NewReader(read(t, "prices.csv"))).ReadAll()
	must(t, err)
	prices[5][1] = "" // so that a warning names the asset and the file
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Chdir(t.TempDir())
			data, profile := "./"+randomName(random)+".csv", "./"+randomName(random)+".toml"
			prices[0][1] = "A" + randomName(random) + "Z"
			writeCSV(t, data, prices)
			write(t, profile, "gate_ns = 50\nmeasurement_ns = 100\nerror_rate = 1e-4\nt_error_rate = 1e-4\nerror_floor = 1e-6\nname = "+tomlfile.Quote(randomName(random)))
			sweepIsReadBack(t, data, profile, caseName(random))
			scenarioIsReadBack(t, data)
			countsAreReadBack(t, profile, randomName(random))
		})
	}
}

func TestFileNameThatIsNotUTF8(t *testing.T) {
	inRelease(t, "release2")
	const data = "donn\xe9es.csv"
	if err := os.Rename("prices.csv", data); err != nil {
		t.Skip("needs a file system that takes any bytes in a name")
	}
	scenarioIsReadBack(t, data)
	want := succeed(t, "run", data, "--format", "csv", "-o", "result.csv")
	if got := succeed(t, "run", "result.csv", "--format", "csv"); got != want {
		t.Errorf("the repeat is\n%s\nwant\n%s", got, want)
	}
}

func sweepIsReadBack(t *testing.T, data, profile, name string) {
	write(t, "s.toml", fmt.Sprintf("algorithm.route = 'block'\nsweep.market.file = [%s]\n[cases.first]\n[cases.%s]\nhardware.profile = %s\n",
		tomlfile.Quote(data), tomlfile.Quote(name), tomlfile.Quote(profile)))
	run := func(args ...string) { succeed(t, append([]string{"run", "s.toml"}, args...)...) }
	run("-o", "whole.csv", "-o", "whole.json")
	rows := table(t, read(t, "whole.csv"))
	if got := decode[runJSON](t, read(t, "whole.json")).Points[1]["case"]; got != name || rows[1]["feasible"] != "true" || !json.Valid([]byte(rows[1]["provenance"])) {
		t.Errorf("the case %q is %q in JSON, and its row is %v", name, got, rows[1])
	}
	same := func(args ...string) {
		t.Helper()
		succeed(t, append(args, "-o", "again.csv", "-o", "again.json")...)
		expectSameFiles(t, "again", fileTypes[:2])
	}
	run("--shard", "1/2", "-o", "1.csv", "-o", "1.json")
	run("--shard", "2/2", "-o", "2.csv", "-o", "2.json")
	same("merge", "1.csv", "2.csv")
	same("merge", "1.json", "2.json")
	for _, result := range []string{"whole.csv", "whole.json", "2.csv"} {
		same("run", result)
	}
	if got := decode[diffJSON](t, succeed(t, "diff", "whole.csv", "whole.json", "--format", "json")).Sweep; got.Shared != 2 || got.Changed != 0 {
		t.Errorf("the two forms of one result compare as %+v", got)
	}
	var remarks strings.Builder
	qpest(t.Context(), words("run s.toml -o again.csv --format csv"), &fullDisk{}, &remarks)
	if !strings.Contains(remarks.String(), "points are kept") {
		t.Fatalf("the run was not broken off: %s", &remarks)
	}
	same("run", "s.toml", "--resume")
}

func scenarioIsReadBack(t *testing.T, data string) {
	succeed(t, "init", data, "-o", "init.toml")
	checksum := func(path string) string {
		return table(t, succeed(t, "run", path, "--format", "csv"))[0]["data_checksum"]
	}
	if got, want := checksum("init.toml"), checksum(data); got != want {
		t.Errorf("the scenario of %q reads data with the checksum %s, want %s", data, got, want)
	}
}

func countsAreReadBack(t *testing.T, profile, id string) {
	want := succeed(t, "hardware", profile)
	for format, path := range map[string]string{"text": "copy.toml", "json": "copy.json"} {
		write(t, path, succeed(t, "hardware", profile, "--format", format))
		if got := succeed(t, "hardware", path); got != want {
			t.Errorf("%s is read as\n%s\nwant\n%s", path, got, want)
		}
	}
	point, err := json.Marshal(map[string]any{"id": id, "group": id, "qubits": 10, "t": 1000, "profile_file": profile})
	must(t, err)
	write(t, "jobs.json", fmt.Sprintf(`{"format": 1, "points": [%s]}`, point))
	want = succeed(t, "physical", "jobs.json", "--format", "csv")
	for _, format := range []string{"csv", "json"} {
		write(t, "designs."+format, succeed(t, "physical", "jobs.json", "--format", format))
		if got := succeed(t, "physical", "designs."+format, "--format", "csv"); got != want {
			t.Errorf("with the id %q, designs.%s is read as\n%s\nwant\n%s", id, format, got, want)
		}
	}
	if points := decode[runJSON](t, read(t, "designs.json")).Points; !slices.ContainsFunc(points, func(p map[string]any) bool { return p["id"] == id }) {
		t.Errorf("the id %q is lost: %v", id, points)
	}
}
