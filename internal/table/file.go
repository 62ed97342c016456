package table

import (
	"bufio"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/parallel"
	"example.com/qpest.git/internal/textfile"
)

// Limits on a file. Each is checked before the memory that it guards is spent.
const (
	MaxBytes   = 4_000_000_000 // before and after decompression; offsets into the text then fit in 32 bits
	MaxLines   = 150_000_000
	MaxColumns = 1_000_000
	MaxCells   = 300_000_000

	// Market data shrinks some 3 to 20 times. Beyond freeExpansion bytes, far more than that marks a decompression bomb.
	maxExpansion  = 100
	freeExpansion = 64 << 20
)

// Options override the guesses made about a file. Zero values leave them to be guessed.
type Options struct {
	Encoding  string
	Delimiter string // a character, or "comma", "semicolon", "tab", "space" or "pipe"
	// Range limits each Grid to a block of cells.
	Range Range
	// IsHeading, if not nil, recognises words that the caller expects. They tell the code page of text that is not Unicode.
	IsHeading func(word string) bool
	// Comments makes each comment line of a text one cell.
	Comments bool
	// Preview allows a Grid to end after its first rows, where the rest would be slow to read.
	Preview bool
}

// File is a file held in memory. It is not safe for concurrent use.
type File struct {
	Path string
	// Sheets lists a workbook's sheets. Any other file has one, with no name.
	Sheets []Sheet
	// Packing names the layers that were taken off: "gzip", "zip" or "Parquet".
	Packing []string

	options Options
	content []byte
	book    sheetSource // nil for text
	filled  []Grid      // the sheets of the book that have been read whole, as they are before any options apply
	digest  func() [sha256.Size]byte
}

// sheetSource turns the sheets of a file that is not text into CSV, so that all formats share one reader.
type sheetSource interface {
	fill(grid *Grid, sheet int, preview bool) error
}

// Sheet is one page of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
}

// Open reads a file. Its format is told from its content, whatever its name.
func Open(path string, options Options) (*File, error) {
	raw, err := readBytes(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	return Parse(path, raw, options)
}

// Parse is Open for a file that is already in memory. It keeps raw, which must not change afterwards.
func Parse(path string, raw []byte, options Options) (*File, error) {
	file := &File{Path: path, Sheets: []Sheet{{}}, options: options, content: raw, digest: hashInBackground(raw)}
	if err := file.unpack(); err != nil {
		return nil, inFile(path, err)
	}
	file.filled = make([]Grid, len(file.Sheets))
	return file, nil
}

// With returns the same file under other options.
func (f *File) With(options Options) *File {
	other := *f
	other.options = options
	return &other
}

// Size returns the number of bytes in the file, after decompression.
func (f *File) Size() int { return len(f.content) }

// unpack takes off at most one layer of compression, and opens what lies within.
func (f *File) unpack() (err error) {
	if err := checkFormat(f.content); err != nil {
		return err
	}
	var parts archive
	switch {
	case isParquet(f.content):
		f.book, f.Packing = parquetFile(f.content), append(f.Packing, "Parquet")
		return nil
	case isZip(f.content):
		parts, err = openArchive(f.content)
		if err != nil {
			return err
		}
		if parts["xl/workbook.xml"] != nil {
			f.book, f.Sheets, err = openWorkbook(parts)
			return err
		}
		if parts["content.xml"] != nil && parts["mimetype"] != nil {
			f.book, f.Sheets, err = openODS(parts["content.xml"])
			return err
		}
		if err := parts.checkDocument(); err != nil {
			return err
		}
	case !isGzip(f.content):
		return nil
	}
	if len(f.Packing) > 0 {
		return errors.New("it is compressed twice: decompress it once first")
	}
	if err := f.decompress(parts); err != nil {
		return err
	}
	return f.unpack()
}

// decompress replaces the content by the only table of an archive or, if there is no archive, by what gzip holds.
func (f *File) decompress(parts archive) (err error) {
	if parts == nil {
		f.Packing = []string{"gzip"}
		f.content, err = gunzip(f.content)
		return err
	}
	part, err := parts.onlyTable()
	if err != nil {
		return err
	}
	f.Packing = []string{"zip"}
	f.content, err = unzip(part)
	return err
}

// Grid returns the rows of one of the file's Sheets.
func (f *File) Grid(sheet int) (*Grid, error) {
	grid := &Grid{Name: f.Path}
	if name := f.Sheets[sheet].Name; name != "" {
		grid.Name = fmt.Sprintf("%s, sheet %q", f.Path, name)
	}
	var err error
	switch {
	case f.book == nil:
		err = grid.setText(f.content, f.options)
	case f.filled[sheet].Workbook:
		*grid = f.filled[sheet]
	default:
		grid.Workbook, grid.Delimiter = true, ','
		err = f.book.fill(grid, sheet, f.options.Preview)
		if err == nil && !f.options.Preview {
			f.filled[sheet] = *grid
		}
	}
	if err == nil {
		err = grid.indexRows()
	}
	if err != nil {
		return nil, inFile(grid.Name, err)
	}
	if f.options.Comments && f.book == nil {
		grid.markComments()
	}
	grid.crop(f.options.Range)
	return grid, nil
}

// Digest returns the SHA-256 of the file as it is stored.
func (f *File) Digest() [sha256.Size]byte { return f.digest() }

func hashInBackground(raw []byte) func() [sha256.Size]byte {
	var sum [sha256.Size]byte
	var hashing parallel.Group
	hashing.Go(func() { sum = sha256.Sum256(raw) })
	return func() [sha256.Size]byte {
		hashing.Wait()
		return sum
	}
}

func inFile(name string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fault.Input("%s: %w", name, err)
}

var errTooLarge = fmt.Errorf("it holds more than the limit of %d GB", MaxBytes/1_000_000_000)

var errExpansion = fmt.Errorf("it expands more than the limit of %d times when decompressed, which market data does not; "+
	"if you trust it, save it as plain CSV", maxExpansion)

func readBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing was written
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder: name the files in it")
	case info.Size() > MaxBytes:
		return nil, errTooLarge
	}
	reader := bufio.NewReaderSize(file, textfile.SniffBytes)
	head, _ := reader.Peek(textfile.SniffBytes) // a failure comes up again in the read below
	if err := checkFormat(head); err != nil {
		return nil, err
	}
	if info.Mode().IsRegular() {
		raw := bulk.Make[byte](int(info.Size()))
		_, err := io.ReadFull(reader, raw)
		return raw, err
	}
	raw, err := io.ReadAll(io.LimitReader(reader, MaxBytes+1))
	if int64(len(raw)) > MaxBytes {
		return nil, errTooLarge
	}
	return raw, err
}
