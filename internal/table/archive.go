package table

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"example.com/qpest.git/internal/bulk"
)

func isGzip(raw []byte) bool { return bytes.HasPrefix(raw, []byte("\x1f\x8b")) }

func isZip(raw []byte) bool { return bytes.HasPrefix(raw, []byte("PK\x03\x04")) }

// gunzip measures a large stream before it stores it, so that a refusal costs no memory.
func gunzip(raw []byte) ([]byte, error) {
	damaged := func(err error) error { return fmt.Errorf("the gzip data is damaged or cut short: %w", err) }
	source := bytes.NewReader(raw)
	stream, err := gzip.NewReader(source)
	if err != nil {
		return nil, damaged(err)
	}
	const smallStream = 8 << 20
	start, err := io.ReadAll(io.LimitReader(stream, smallStream))
	if err != nil {
		return nil, damaged(err)
	}
	if len(start) < smallStream {
		return start, nil
	}
	size := int64(len(start))
	for err == nil {
		var n int64
		n, err = io.CopyN(io.Discard, stream, 1<<20)
		size += n
		if err := checkExpansion(uint64(len(raw)-source.Len()), uint64(size)); err != nil {
			return nil, err
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil, damaged(err)
	}
	if err := stream.Reset(bytes.NewReader(raw)); err != nil {
		return nil, damaged(err)
	}
	content := bulk.Make[byte](int(size))
	_, err = io.ReadFull(stream, content)
	return content, err
}

func checkExpansion(stored, expanded uint64) error {
	switch {
	case expanded > MaxBytes:
		return fmt.Errorf("once decompressed, %w", errTooLarge)
	case expanded > freeExpansion && expanded/maxExpansion > stored:
		return errExpansion
	}
	return nil
}

// archive is the parts of a zip file, by their names in lower case.
type archive map[string]*zip.File

func openArchive(raw []byte) (archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return nil, fmt.Errorf("the workbook or zip archive is damaged or cut short: %w", err)
	}
	// archive/zip stops a part that outgrows its declared size, so the declared sizes can be trusted.
	parts, expanded := archive{}, uint64(0)
	for _, part := range reader.File {
		expanded += min(part.UncompressedSize64, MaxBytes+1)
		parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	return parts, checkExpansion(uint64(len(raw)), expanded)
}

// onlyTable finds the one table of an archive, among folders, hidden files and a README.
func (a archive) onlyTable() (*zip.File, error) {
	var tables []*zip.File
	var names []string
	for name, part := range a {
		base := path.Base(name)
		isNote := strings.HasPrefix(base, "readme") || strings.HasPrefix(base, "licen") ||
			slices.Contains([]string{".pdf", ".md", ".html"}, path.Ext(base))
		if !strings.HasSuffix(name, "/") && !strings.HasPrefix(base, ".") && !isNote {
			tables, names = append(tables, part), append(names, fmt.Sprintf("%.60q", part.Name))
		}
	}
	slices.Sort(names)
	switch len(tables) {
	case 0:
		return nil, errors.New("it is a zip archive with no table in it")
	case 1:
		return tables[0], nil
	}
	return nil, fmt.Errorf("it is a zip archive of %d files, such as %s and %s: unpack it, and name those to read",
		len(names), names[0], names[1])
}

func unzip(part *zip.File) ([]byte, error) {
	const encrypted = 1
	if part.Flags&encrypted != 0 {
		return nil, errors.New("the zip archive is protected by a password: unpack it first")
	}
	content := bulk.Make[byte](int(part.UncompressedSize64))
	stream, err := part.Open()
	if err == nil {
		defer func() { _ = stream.Close() }() // nothing was written
		_, err = io.ReadFull(stream, content)
		if err == nil {
			_, err = io.Copy(io.Discard, stream) // the checksum is compared at the end
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%.60q cannot be unpacked from the zip archive: %w", part.Name, err)
	}
	return content, nil
}
