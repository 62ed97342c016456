package runner

import (
	"bytes"
	"cmp"
	"encoding/json"
	"hash/crc32"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/qpest.git/internal/csvtext"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
	"example.com/qpest.git/reports"
)

const (
	// partFormat 1 had the record at the very end of the file, and lacked the models and the files.
	partFormat = 2
	// partMark opens a record. Within text, its quotes would be escaped.
	partMark = `{"shard_format":`
	// csvMark opens its cell. Release b0e1dd4 escaped a record that held a control character, as it would a user's text.
	csvMark     = `,"{""shard_format"":`
	escapedMark = `,"'""{\""shard_format\"":`
	// longestRecord leaves room for the largest scenario, escaped.
	longestRecord = 32 << 20
)

// quotedCell matches a cell of CSV or, if that is cut short, as far as its last quote.
var quotedCell = regexp.MustCompile(`^"([^"]|"")*"`)

// A partRecord is in the last row, or the last member, of the file of a shard, which then needs nothing beside it to be merged.
type partRecord struct {
	Format   int         `json:"shard_format"`
	Shard    sweep.Shard `json:"shard"`
	Identity identity    `json:"identity"`
	metadata
	// Folder leads from the file to the scenario's folder, where a workbook will need the data.
	Folder string `json:"scenario_folder"`
	// Files are all that the scenario named, as paths from that folder.
	Files []string `json:"files"`
	// Checksum is the CRC-32 of the file without the record or, in format 1, of the bytes before it.
	Checksum uint32 `json:"crc32"`
}

// partRecord completes the record of a stream that has only the given text to come, the record aside.
func (o *outputs) partRecord(s *stream, rest string) (json.RawMessage, error) {
	record := *o.part
	record.Format, record.metadata, record.Folder = partFormat, o.metadata, relativePath(s.folder, o.scenarioFolder)
	record.Checksum = crc32.Update(s.sum.Sum32(), crc32.IEEETable, []byte(rest))
	return json.Marshal(record)
}

// relativePath returns a path relative to a folder or, if there is none, the absolute path.
func relativePath(folder, path string) string {
	// If either fails, merge asks for the folder.
	from, _ := filepath.Abs(folder)
	to, _ := filepath.Abs(path)
	way, _ := filepath.Rel(from, to)
	return filepath.ToSlash(cmp.Or(way, to))
}

// resolvePath undoes relativePath.
func resolvePath(folder, way string) string {
	way = filepath.FromSlash(way)
	if filepath.IsAbs(way) {
		return way
	}
	return filepath.Join(folder, way)
}

// A part is the file of a shard, found to be whole.
type part struct {
	partRecord
	path   string
	format reports.Format
}

// readPart reads and checks the record of a shard's file. It returns nil for a CSV of no rows, which has nowhere to hold one.
func readPart(path string) (*part, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fault.Input("%w", err)
	}
	defer func() { _ = file.Close() }()
	if !isRegular(path) {
		return nil, fault.Input("%s is not a file", path)
	}
	p := &part{path: path}
	record, start, end, err := p.findRecord(file)
	if err != nil || record == nil {
		return nil, err
	}
	// A newer format may hold other types, so its number counts even if the rest does not parse.
	err = json.Unmarshal(record, &p.partRecord)
	if p.Format > partFormat {
		return nil, fault.Input("%s has shard format %d, which needs a newer qpest", path, p.Format)
	}
	if _, errShard := sweep.ParseShard(p.Shard.String()); err != nil || errShard != nil || p.Points < 1 {
		return nil, fault.Input("%s is cut short or damaged; run that shard again", path)
	}
	covered := []io.Reader{io.NewSectionReader(file, 0, start)}
	if p.Format > 1 {
		covered = append(covered, io.NewSectionReader(file, end, math.MaxInt64-end))
	}
	sum := crc32.NewIEEE()
	if _, err := io.Copy(sum, io.MultiReader(covered...)); err != nil {
		return nil, err
	}
	if sum.Sum32() != p.Checksum {
		return nil, fault.Input("%s has been changed since shard %s wrote it; run that shard again", path, p.Shard)
	}
	return p, nil
}

// findRecord sets the part's format, and returns its record as JSON, with the bytes of the file that it spans.
func (p *part) findRecord(file *os.File) (record []byte, start, end int64, err error) {
	info, err := file.Stat()
	if err != nil {
		return nil, 0, 0, err
	}
	for length := int64(64 << 10); ; length *= 8 {
		offset := max(info.Size()-length, 0)
		tail := make([]byte, info.Size()-offset)
		if _, err := file.ReadAt(tail, offset); err != nil {
			return nil, 0, 0, err
		}
		if i := max(bytes.LastIndex(tail, []byte(csvMark)), bytes.LastIndex(tail, []byte(escapedMark))); i >= 0 {
			p.format, start = reports.CSV, offset+int64(i+len(","))
			cell := quotedCell.Find(tail[i+len(","):])
			text := strings.ReplaceAll(string(cell[1:len(cell)-1]), `""`, `"`)
			return []byte(csvtext.Unescape(text)), start, start + int64(len(cell)), nil
		}
		if i := bytes.LastIndex(tail, []byte(partMark)); i >= 0 {
			p.format, start = reports.JSON, offset+int64(i)
			record, _, _ = bytes.Cut(tail[i:], []byte("\n"))
			return record, start, start + int64(len(record)), nil
		}
		switch {
		case offset == 0 && isBareHeader(tail):
			return nil, 0, 0, nil
		case offset == 0 || length >= longestRecord:
			return nil, 0, 0, fault.Input("%s is not a shard: it was not written by qpest run --shard, or it was cut short or edited", p.path)
		}
	}
}

func isBareHeader(text []byte) bool {
	line, whole := strings.CutSuffix(string(text), "\n")
	_, err := reports.NewDecoder(strings.Split(line, ","))
	return whole && err == nil
}
