// Package stored reads back the results that qpest wrote, in any release, and the scenarios within them.
package stored

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/csvtext"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports"
)

// Result is an output of qpest run or merge, in JSON or CSV.
type Result struct {
	Path       string
	Provenance reports.Provenance
	IsShard    bool
	// Points counts the rows, and Rows holds the first reports.MaxRows of them.
	Points int
	Rows   []Figures
	// folder is where the scenario was, if the result says.
	folder string
	// warnings may start with the path by which the data was opened.
	warnings []string
}

// Figures are the main figures of a point. Those that were not computed are zero.
type Figures struct {
	Feasible       bool    `json:"feasible"`
	Reason         string  `json:"reason"`
	RuntimeS       float64 `json:"runtime_s"`
	PhysicalQubits float64 `json:"physical_qubits"`
	ClassicalS     float64 `json:"classical_s"`
}

// FiguresOf returns those of a point.
func FiguresOf(p *estimate.Point) Figures {
	return Figures{p.Feasible, p.Reason, p.RuntimeS, p.PhysicalQubits, p.ClassicalS}
}

// Open reads a result. It returns nil for any other file, which may be a scenario or data, and leaves a pipe unread.
func Open(path string) (*Result, error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || strings.EqualFold(filepath.Ext(path), ".toml") {
		return nil, nil //nolint:nilerr // whatever reads the file next says what is wrong with it
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fault.Input("%w", err)
	}
	defer func() { _ = file.Close() }()
	const sniffed = 16 << 10
	// Windows shells save what a command prints as UTF-16.
	from := bufio.NewReaderSize(transform.NewReader(file, unicode.BOMOverride(transform.Nop)), sniffed)
	start, _ := from.Peek(sniffed) // a short file has less
	r := &Result{Path: path}
	switch firstLine, _, _ := bytes.Cut(start, []byte("\n")); {
	case bytes.HasPrefix(bytes.TrimSpace(start), []byte("{")) && bytes.Contains(start, []byte(`":`)):
		err = r.readJSON(json.NewDecoder(from))
	case bytes.Contains(firstLine, []byte(",data_checksum,scenario_checksum,provenance")):
		err = r.readCSV(csv.NewReader(from))
	default:
		return nil, nil
	}
	switch {
	case fault.IsInput(err):
		return nil, fault.Input("%s: %w", path, err)
	case err != nil:
		return nil, fault.Input("%s is a result that was cut short or damaged: %w", path, err)
	case r.Provenance.Scenario == "":
		return nil, fault.Input("%s holds no scenario: it is not a whole result of qpest run", path)
	}
	return r, nil
}

func (r *Result) add(row Figures) {
	r.Points++
	if len(r.Rows) < reports.MaxRows {
		r.Rows = append(r.Rows, row)
	}
}

// readJSON takes one member at a time, as a sweep may be larger than the memory.
func (r *Result) readJSON(from *json.Decoder) error {
	_, err := from.Token()
	for err == nil && from.More() {
		var name json.Token
		name, err = from.Token()
		if err != nil {
			break
		}
		r.IsShard = r.IsShard || name == "shard"
		switch name {
		case "format":
			var format int
			err = from.Decode(&format)
			if format > 1 {
				return fault.Input("this result has format %d, which needs a newer qpest", format)
			}
		case "points":
			err = r.readPoints(from)
		case "provenance":
			err = from.Decode(&r.Provenance)
		case "warnings":
			err = from.Decode(&r.warnings)
		case FolderMember:
			err = from.Decode(&r.folder)
		default:
			err = from.Decode(new(json.RawMessage))
		}
	}
	if err == nil {
		_, err = from.Token()
	}
	return err
}

func (r *Result) readPoints(from *json.Decoder) error {
	_, err := from.Token()
	for err == nil && from.More() {
		var row Figures
		err = from.Decode(&row)
		r.add(row)
	}
	if err == nil {
		_, err = from.Token()
	}
	return err
}

func (r *Result) readCSV(from *csv.Reader) error {
	header, err := from.Read()
	if err != nil {
		return err
	}
	decoder, err := reports.NewDecoder(header)
	if err != nil {
		return err
	}
	var row reports.Row
	record := ""
	for {
		fields, err := from.Read()
		if errors.Is(err, io.EOF) {
			return r.readRecord([]byte(cmp.Or(csvtext.Unescape(record), "{}")))
		}
		if err == nil {
			err = decoder.Decode(fields, &row)
		}
		if err != nil {
			return err
		}
		r.add(FiguresOf(&row.Point))
		record = cmp.Or(fields[slices.Index(header, "provenance")], record)
	}
}

// readRecord takes a provenance, or the record of a shard, which holds one.
func (r *Result) readRecord(text []byte) error {
	var shard struct {
		Provenance *reports.Provenance `json:"provenance"`
		Folder     string              `json:"scenario_folder"`
	}
	if err := json.Unmarshal(text, &shard); err != nil || shard.Provenance == nil {
		return json.Unmarshal(text, &r.Provenance)
	}
	r.Provenance, r.IsShard, r.folder = *shard.Provenance, true, shard.Folder
	return nil
}
