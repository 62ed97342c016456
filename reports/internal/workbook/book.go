// Package workbook writes tables as an xlsx workbook with live formulas and native charts.
//
// tealeg/xlsx writes every cell. It has no page setup, which is inserted into its XML: excelize would have
// to parse each sheet to set it, which takes several times as long as writing the workbook without.
// excelize adds charts, drop-downs and conditional formats, last: saving a charted
// workbook with tealeg would break it.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/tealeg/xlsx/v3"
	"github.com/xuri/excelize/v2"
)

// Book is a workbook being written. Errors are kept until Write.
type Book struct {
	file   *xlsx.File
	sheets []*Sheet
	styles map[cellStyle]*xlsx.Style
	// excelizeSteps add what tealeg cannot, and chartData is the hidden sheet of figures that only charts need.
	excelizeSteps []func(*excelize.File) error
	chartData     *Sheet
	err           error
}

// New returns an empty book.
func New() *Book { return &Book{file: xlsx.NewFile(), styles: map[cellStyle]*xlsx.Style{}} }

// Sheet adds a sheet with columns of the given widths, in characters.
// The name must be a legal one that differs from the others, and so is never a user's.
func (b *Book) Sheet(name string, widths ...float64) *Sheet {
	grid, err := b.file.AddSheet(name)
	if err != nil {
		panic(fmt.Sprintf("workbook: sheet %q: %v", name, err))
	}
	sheet := &Sheet{book: b, grid: grid}
	sheet.SetWidths(widths)
	b.sheets = append(b.sheets, sheet)
	return sheet
}

// Hidden adds a sheet of intermediate figures, which a reader sees only by unhiding it.
func (b *Book) Hidden(name string, widths ...float64) *Sheet {
	sheet := b.Sheet(name, widths...)
	sheet.grid.Hidden = true
	return sheet
}

func (b *Book) define(name xlsx.DefinedName) {
	b.err = errors.Join(b.err, b.file.AddDefinedName(name))
}

// Write writes the book. Equal books give equal bytes.
func (b *Book) Write(w io.Writer) error {
	if b.err != nil {
		return b.err
	}
	var cells, paged bytes.Buffer
	if err := b.file.Write(&cells); err != nil {
		return err
	}
	if err := b.setPages(&paged, cells.Bytes()); err != nil {
		return err
	}
	return b.applyExcelizeSteps(w, &paged)
}

func (b *Book) applyExcelizeSteps(w io.Writer, workbook io.Reader) (err error) {
	file, err := excelize.OpenReader(workbook, excelize.Options{UnzipXMLSizeLimit: 1 << 30}) // no temporary files
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	for _, add := range b.excelizeSteps {
		if err := add(file); err != nil {
			return err
		}
	}
	return file.Write(w)
}
