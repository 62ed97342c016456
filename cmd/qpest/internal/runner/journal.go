package runner

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"strconv"
	"strings"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
)

// A journal's file is the line "qpest journal 1", then frames. A frame is four little-endian 32-bit numbers (the first
// point, the end of its span, the payload's length, and a CRC-32C of those three and the payload), then the payload.
// The first frame is the head, which describes the sweep, and each later one the rows of the next span.
const (
	journalMagic    = "qpest journal "
	journalFormat   = 1
	frameHeaderSize = 16
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// A journal records the finished rows of a sweep, so that a broken run can continue.
// Whatever breaks a run, every whole frame before the break can be read back.
type journal struct {
	file *os.File
	span sweep.Span
	// next is the first point that is not recorded.
	next int
}

// openJournal opens or creates the journal at path for a span of a sweep. It changes nothing that is there:
// call restart or replay before append.
func openJournal(path string, span sweep.Span) (*journal, error) {
	file, err := outfile.OpenExclusive(path)
	if err != nil {
		return nil, outfile.Describe(path, err)
	}
	start := make([]byte, len(journalMagic))
	if n, _ := file.ReadAt(start, 0); !strings.HasPrefix(journalMagic, string(bytes.TrimRight(start[:n], "\x00"))) {
		_ = file.Close()
		return nil, fault.Input("%s is not a qpest journal; move it, or choose another output", path)
	}
	return &journal{file: file, span: span, next: span.First}, nil
}

// isEmpty reports whether nothing is in the file.
func (j *journal) isEmpty() bool {
	info, err := j.file.Stat()
	return err == nil && info.Size() == 0
}

// remaining returns the points that are not yet recorded.
func (j *journal) remaining() sweep.Span { return sweep.Span{First: j.next, End: j.span.End} }

// restart forgets what was recorded, and writes a new head.
func (j *journal) restart(head []byte) error {
	if err := j.truncate(0); err != nil {
		return err
	}
	if _, err := fmt.Fprintf(j.file, "%s%d\n", journalMagic, journalFormat); err != nil {
		return outfile.Describe(j.file.Name(), err)
	}
	return j.append(sweep.Span{First: j.span.First, End: j.span.First}, head)
}

func (j *journal) truncate(size int64) error {
	err := j.file.Truncate(size)
	if err == nil {
		_, err = j.file.Seek(size, io.SeekStart)
	}
	return outfile.Describe(j.file.Name(), err)
}

// append records the rows of the next span.
func (j *journal) append(span sweep.Span, rows []byte) error {
	var head [frameHeaderSize]byte
	for i, number := range [...]int{span.First, span.End, len(rows)} {
		binary.LittleEndian.PutUint32(head[4*i:], uint32(number))
	}
	binary.LittleEndian.PutUint32(head[12:], frameSum(head[:], rows))
	for _, part := range [...][]byte{head[:], rows} {
		if _, err := j.file.Write(part); err != nil {
			return outfile.Describe(j.file.Name(), err)
		}
	}
	j.next = span.End
	return nil
}

func frameSum(head, payload []byte) uint32 {
	return crc32.Update(crc32.Checksum(head[:12], castagnoli), castagnoli, payload)
}

// head returns the stored head, or nil if the run was broken before it had written one.
func (j *journal) head() ([]byte, error) {
	head, _, err := j.readHead()
	return head, err
}

// replay passes each recorded span to visit, in order, and drops everything from the first damaged frame on.
// The journal must have a head.
func (j *journal) replay(visit func(span sweep.Span, rows []byte) error) error {
	_, frames, err := j.readHead()
	if err != nil {
		return err
	}
	for {
		intact := frames.offset
		span, rows, err := frames.next()
		if errors.Is(err, errTorn) || err == nil && (span.First != j.next || span.End > j.span.End) {
			return j.truncate(intact)
		}
		if err != nil {
			return err
		}
		if err := visit(span, rows); err != nil {
			return err
		}
		j.next = span.End
	}
}

func (j *journal) readHead() (head []byte, rest *frameReader, err error) {
	info, err := j.file.Stat()
	if err != nil {
		return nil, nil, err
	}
	rest = &frameReader{from: bufio.NewReader(io.NewSectionReader(j.file, 0, info.Size())), size: info.Size()}
	line, _ := rest.from.ReadSlice('\n') // a short line is not a format
	rest.offset = int64(len(line))
	if stored, _ := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(string(line), journalMagic))); stored > journalFormat {
		return nil, nil, fault.Input("cannot resume: %s has format %d, which needs a newer qpest", j.file.Name(), stored)
	}
	_, head, err = rest.next()
	if errors.Is(err, errTorn) {
		err = nil
	}
	return head, rest, err
}

var errTorn = errors.New("the frame is cut short or damaged")

type frameReader struct {
	from         *bufio.Reader
	offset, size int64
	payload      []byte
}

func (r *frameReader) next() (sweep.Span, []byte, error) {
	var head [frameHeaderSize]byte
	if r.offset+frameHeaderSize > r.size {
		return sweep.Span{}, nil, errTorn
	}
	if _, err := io.ReadFull(r.from, head[:]); err != nil {
		return sweep.Span{}, nil, err
	}
	number := func(i int) uint32 { return binary.LittleEndian.Uint32(head[4*i:]) }
	length := int64(number(2))
	r.offset += frameHeaderSize + length
	if r.offset > r.size {
		return sweep.Span{}, nil, errTorn
	}
	r.payload = append(r.payload[:0], make([]byte, length)...)
	if _, err := io.ReadFull(r.from, r.payload); err != nil {
		return sweep.Span{}, nil, err
	}
	if frameSum(head[:], r.payload) != number(3) {
		return sweep.Span{}, nil, errTorn
	}
	return sweep.Span{First: int(number(0)), End: int(number(1))}, r.payload, nil
}

// close keeps the journal for a later run.
func (j *journal) close() error { return j.file.Close() }

// remove closes and deletes the journal.
func (j *journal) remove() error { return outfile.Remove(j.file) }
