package table

import (
	"bytes"
	"errors"
	"fmt"

	"example.com/qpest.git/internal/textfile"
)

// checkFormat names the formats that are mistaken for tables, from a file's first bytes.
func checkFormat(raw []byte) error {
	if isGzip(raw) || isZip(raw) || isParquet(raw) {
		return nil
	}
	head := bytes.ToLower(bytes.TrimLeft(raw[:min(len(raw), textfile.SniffBytes)], textfile.ByteOrderMark+" \r\n"))
	for _, format := range []struct{ magic, name string }{
		{"\xd0\xcf\x11\xe0", "an xls workbook (Excel 97-2003), or one that is protected by a password"},
		{"%PDF", "a PDF file"}, {"BZh9", "compressed with bzip2"},
		{"\xfd7zXZ", "compressed with xz"}, {"\x28\xb5\x2f\xfd", "compressed with zstd"},
		{"7z\xbc\xaf", "a 7z archive"}, {"Rar!\x1a", "a RAR archive"},
		{"ARROW1\x00", "an Arrow or Feather file"}, {"\x89HDF", "an HDF5 file"}, {"\x93NUMPY", "a NumPy array"},
		{"<!doctype html", "a web page"}, {"<html", "a web page"}, {"<table", "a web page"}, {"<?xml", "an XML file"},
		{`{"`, "a JSON file"}, {"[{", "a JSON file"}, {"version https://git-lfs", "a Git LFS pointer"},
	} {
		magic := []byte(format.magic)
		if bytes.HasPrefix(raw, magic) || bytes.HasPrefix(head, magic) {
			return otherFormat(format.name)
		}
	}
	if !textfile.IsText(raw) {
		return errors.New("it is not a text file, a workbook or a Parquet file")
	}
	return nil
}

// checkDocument names the documents that are zip archives inside, and are not read.
func (a archive) checkDocument() error {
	for _, document := range []struct{ part, name string }{
		{"xl/workbook.bin", "an xlsb workbook"}, {"index/document.iwa", "a Numbers workbook"}, {"word/document.xml", "a Word document"},
	} {
		if a[document.part] != nil {
			return otherFormat(document.name)
		}
	}
	return nil
}

func otherFormat(name string) error {
	return fmt.Errorf("it is %s: save the data as CSV or xlsx", name)
}
