package reports

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/flat"
)

var update = flag.Bool("update", false, "rewrite docs/columns.md")

const regenerate = "go test ./reports -run Docs -update"

func docPath(name string) string { return filepath.Join("..", "docs", name) }

func markdown[T any](columns []flat.Column[T]) string {
	text := "| Name | Unit | Meaning |\n|---|---|---|\n"
	for _, c := range columns {
		text += fmt.Sprintf("| `%s` | %s | %s |\n", c.Name, c.Unit, strings.ReplaceAll(c.Meaning, "|", `\|`))
	}
	return text
}

func columnsPage() string {
	return "# Output columns\n\n<!-- Generated from the column tables in reports/ by: " + regenerate + " -->\n\n" +
		"A figure that was not computed is `null` in JSON and empty in CSV. [Reports](reports.md) describes the formats, and the\n" +
		"lists that JSON adds. `qpest explain SCENARIO NAME` shows how a column of `run` was computed.\n\n" +
		"## qpest run\n\n" +
		"A row starts with `case`, if the scenario has named cases, and with each swept key under its full name, such as\n" +
		"`budget.error`. A *run* is one pass of the solver's circuit, a *shot* is one measurement, and the *job* is all the shots.\n" +
		"Errors are in the units of the readout.\n\n" + markdown(content.PointColumns) +
		"\nThe provenance follows, which [Sweeps](sweeps.md) describes.\n\n" + markdown(provenanceColumns) +
		"\nA row ends with the choices of its design.\n\n" + markdown(content.AddedColumns) +
		"\n## qpest physical\n\nThe output can be read as input again.\n\n" + markdown(physicalColumns) +
		"\n## qpest analyze\n\n" + markdown(content.AnalysisColumns) +
		"\n## qpest simulate\n\n" + markdown(content.SimulationColumns)
}

func TestDocsColumnsAreCurrent(t *testing.T) {
	if *update {
		check(t, os.WriteFile(docPath("columns.md"), []byte(columnsPage()), 0o644))
	}
	page, err := os.ReadFile(docPath("columns.md"))
	check(t, err)
	if strings.ReplaceAll(string(page), "\r\n", "\n") != columnsPage() {
		t.Errorf("docs/columns.md is out of date; run %s", regenerate)
	}
}
