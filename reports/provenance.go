package reports

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"strconv"

	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
)

// Provenance says what produced a report, so that it can be made again.
type Provenance struct {
	Version string `json:"version"`
	// Scenario is the resolved scenario, as TOML.
	Scenario string `json:"scenario"`
	// Checksum is that of the market's files. Where Models is empty, it covers the machines too.
	Checksum string `json:"data_checksum"`
	Seed     uint64 `json:"seed"`
	// Models changes whenever the figures can. It is empty for rows from a qpest that did not record it.
	Models string `json:"models"`
	// Machines is a checksum of the quantum and classical profiles, built in or not.
	Machines string `json:"machines_checksum"`
}

// checksumDigits of a checksum tell studies apart without doubling the size of a row.
const checksumDigits = 16

// rowProvenance is the short form of the provenance, which every row has.
type rowProvenance struct{ version, seed, data, scenario, record, models, machines string }

var provenanceColumns = []flat.Column[rowProvenance]{
	flat.String("version", "Version of qpest", func(s *rowProvenance) *string { return &s.version }),
	flat.Literal("seed", "Seed of the simulator and of generated data", func(s *rowProvenance) *string { return &s.seed }),
	flat.String("data_checksum", "First 16 digits of the checksum of the market's files; that of no bytes for a model", func(s *rowProvenance) *string { return &s.data }),
	flat.String("scenario_checksum", "First 16 digits of the SHA-256 of the resolved scenario", func(s *rowProvenance) *string { return &s.scenario }),
	flat.String("provenance", "In the last row only, all of these in full with the resolved scenario, as JSON",
		func(s *rowProvenance) *string { return &s.record }).Optional(),
	flat.String("models", "Version of the models, which changes whenever the figures can", func(s *rowProvenance) *string { return &s.models }).Optional(),
	flat.String("machines_checksum", "First 16 digits of the checksum of the quantum and classical profiles",
		func(s *rowProvenance) *string { return &s.machines }).Optional(),
}

func (p Provenance) forRows() *rowProvenance {
	scenario := sha256.Sum256([]byte(p.Scenario))
	return &rowProvenance{
		version:  p.Version,
		seed:     strconv.FormatUint(p.Seed, 10),
		data:     p.Checksum[:min(len(p.Checksum), checksumDigits)],
		scenario: hex.EncodeToString(scenario[:])[:checksumDigits],
		models:   p.Models,
		machines: p.Machines[:min(len(p.Machines), checksumDigits)],
	}
}

// marshal returns the provenance as JSON, with the signs <, > and & of its scenario left readable.
func (p Provenance) marshal() (json.RawMessage, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(p)
	return out.Bytes(), err
}

func (p Provenance) table() layout.Table {
	t := layout.Table{Title: "Provenance"}
	add := func(label, value string) {
		if value != "" {
			t.Add(layout.Text(label).With(layout.Strong), layout.Name(value))
		}
	}
	add("qpest version", p.Version)
	add("Models version", p.Models)
	add("Seed", strconv.FormatUint(p.Seed, 10))
	add("Data checksum", p.Checksum)
	add("Machines checksum", p.Machines)
	add("Scenario checksum", p.forRows().scenario)
	return t
}
