package runner

import (
	"bytes"
	"encoding/json"
	"fmt"
	"hash"
	"hash/crc32"
	"io"

	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports"
)

// A stream is a file, or standard output, that takes rows as they come. The last row waits for the end,
// as it holds the provenance.
type stream struct {
	format reports.Format
	slot   int
	to     io.Writer
	// folder is where the stream is taken to be saved.
	folder string
	// header waits for the first rows, so that a run that is refused prints nothing.
	header []byte
	// sum, in a shard, covers all but the record.
	sum hash.Hash32
}

func (s *stream) begin(encoder *reports.Encoder, isPart bool) {
	s.header = encoder.Header()
	if isPart {
		s.sum = crc32.NewIEEE()
		s.sum.Write(s.header)
	}
}

func (s *stream) write(text []byte) error {
	if s.sum != nil {
		s.sum.Write(text)
	}
	if s.header != nil {
		text, s.header = append(s.header, text...), nil
	}
	_, err := s.to.Write(text)
	return err
}

const jsonEnd = "\n}\n"

// addMember opens one more member at the end of a JSON footer, for a value and jsonEnd to follow.
func addMember(footer []byte, name string) []byte {
	return fmt.Appendf(bytes.TrimSuffix(footer, []byte(jsonEnd)), ",\n  %q: ", name)
}

// end writes the last row and what follows it.
func (o *outputs) end(s *stream) error {
	var report *estimate.Report
	warnings := o.warnings
	if o.metadata.Points == 1 && o.document != nil {
		report, warnings = o.document.Report, o.document.Warnings
	}
	encoder := o.encoders[s.slot]
	footer, err := encoder.Footer(warnings, report)
	if err != nil {
		return err
	}
	if folder := stored.FolderNote(o.scenarioFolder, s.folder); s.format == reports.JSON && o.metadata.NeedsFolder && folder != "." {
		quoted, _ := json.Marshal(folder) // a string always marshals
		footer = append(append(addMember(footer, stored.FolderMember), quoted...), jsonEnd...)
	}
	var plain []byte
	if o.last != nil {
		plain = encoder.AppendRow(nil, o.last)
	}
	switch {
	case o.part != nil && s.format == reports.JSON:
		text := append(plain, addMember(footer, "shard")...)
		record, err := o.partRecord(s, string(text)+jsonEnd)
		if err != nil {
			return err
		}
		return s.write(append(append(text, record...), jsonEnd...))
	case o.last == nil:
		return s.write(footer)
	}
	var record json.RawMessage
	if o.part != nil {
		record, err = o.partRecord(s, string(plain))
		if err != nil {
			return err
		}
	}
	return s.write(append(encoder.AppendLastRow(nil, o.last, record), footer...))
}
