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

// stampDigits of a checksum tell studies apart without doubling the size of a row.
const stampDigits = 16

// stamp is the short provenance that every row has.
type stamp struct{ version, seed, data, scenario, record, models, machines string }

var stampColumns = []flat.Column[stamp]{
	flat.String("version", "Version of qpest", func(s *stamp) *string { return &s.version }),
	flat.Literal("seed", "Seed of the simulator and of generated data", func(s *stamp) *string { return &s.seed }),
	flat.String("data_checksum", "First 16 digits of the checksum of the market's files; that of no bytes for a model", func(s *stamp) *string { return &s.data }),
	flat.String("scenario_checksum", "First 16 digits of the SHA-256 of the resolved scenario", func(s *stamp) *string { return &s.scenario }),
	flat.String("provenance", "In the last row only, all of these in full with the resolved scenario, as JSON",
		func(s *stamp) *string { return &s.record }).Optional(),
	flat.String("models", "Version of the models, which changes whenever the figures can", func(s *stamp) *string { return &s.models }).Optional(),
	flat.String("machines_checksum", "First 16 digits of the checksum of the quantum and classical profiles",
		func(s *stamp) *string { return &s.machines }).Optional(),
}

func (p Provenance) stamp() *stamp {
	scenario := sha256.Sum256([]byte(p.Scenario))
	return &stamp{
		version:  p.Version,
		seed:     strconv.FormatUint(p.Seed, 10),
		data:     p.Checksum[:min(len(p.Checksum), stampDigits)],
		scenario: hex.EncodeToString(scenario[:])[:stampDigits],
		models:   p.Models,
		machines: p.Machines[:min(len(p.Machines), stampDigits)],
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
	add("Scenario checksum", p.stamp().scenario)
	return t
}
