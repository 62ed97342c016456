package reports_test

import (
	"encoding/csv"
	"fmt"
	"log"
	"os"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

// The rows of a sweep, as a table. WriteCSV, WriteJSON, WriteXLSX and WriteHTML take the same document.
func ExampleDocument() {
	costed := estimate.Point{
		Feasible: true, HasLogical: true, HasPhysical: true,
		Assets: 20, Kappa: 409, PhysicalQubits: 4.5e7, RuntimeS: 6e20, ClassicalS: 3e-5, Speedup: 5e-26,
	}
	document := reports.Document{
		SweptKeys: []string{"hardware.max_qubits"},
		Rows: []reports.Row{
			{Swept: []scenarios.Value{scenarios.Number(1e8)}, Point: costed},
			{Swept: []scenarios.Value{scenarios.Number(1e6)}, Point: estimate.Point{Assets: 20, Reason: "too few qubits"}},
		},
	}
	if err := document.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// max_qubits   assets    kappa   qubits        quantum     classical    speedup
	// 1e8              20      409    4.5e7   1.9e13 years         30 µs      5e-26
	// 1e6              20        –        –              –             –          –
	//     infeasible: too few qubits
}

// A name that a spreadsheet would run as a formula is escaped in CSV, and comes back as it was.
func ExampleEncoder() {
	encoder, err := reports.NewEncoder(reports.CSV, []string{"case"}, reports.Provenance{Version: "v1"})
	if err != nil {
		log.Fatal(err)
	}
	text := encoder.AppendRow(encoder.Header(), &reports.Row{Swept: []scenarios.Value{scenarios.Text("=1+1")}})

	records, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		log.Fatal(err)
	}
	decoder, err := reports.NewDecoder(records[0])
	if err != nil {
		log.Fatal(err)
	}
	var row reports.Row
	if err := decoder.Decode(records[1], &row); err != nil {
		log.Fatal(err)
	}
	fmt.Println(records[1][0], row.Swept[0])
	// Output: '=1+1 =1+1
}
