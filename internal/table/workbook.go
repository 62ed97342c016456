package table

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// maxIndexBytes bounds the parts that list sheets and styles, which are small in any real workbook.
const maxIndexBytes = 32 << 20

// workbook streams sheets out of an xlsx file. The library that writes our workbooks could read them too,
// but it holds some 700 bytes for every cell and cannot stop at a limit.
type workbook struct {
	parts    archive
	sheets   []*zip.File
	texts    []string // shared by all sheets
	styles   []numberStyle
	date1904 bool
}

// numberStyle is how a cell shows its number.
type numberStyle int

const (
	plainStyle numberStyle = iota
	dateStyle              // or a time of day
	percentStyle
)

func openWorkbook(parts archive) (sheetSource, []Sheet, error) {
	book := &workbook{parts: parts}
	sheets, err := book.readSheetList()
	err = errors.Join(err, book.readTexts(), book.readStyles())
	if err != nil {
		return nil, nil, damagedWorkbook(err)
	}
	if len(sheets) == 0 {
		return nil, nil, errors.New("the workbook has no sheets")
	}
	return book, sheets, nil
}

func damagedWorkbook(err error) error {
	return fmt.Errorf("the workbook is damaged or cut short: %w", err)
}

func (b *workbook) readSheetList() ([]Sheet, error) {
	targets := map[string]*zip.File{}
	err := b.walkIndex("xl/_rels/workbook.xml.rels", func(element xml.StartElement) {
		if target := strings.ToLower(attribute(element, "Target")); strings.HasSuffix(attribute(element, "Type"), "/worksheet") {
			name, absolute := strings.CutPrefix(target, "/")
			if !absolute {
				name = path.Join("xl", name)
			}
			targets[attribute(element, "Id")] = b.parts[name]
		}
	})
	if err != nil {
		return nil, err
	}
	var sheets []Sheet
	err = b.walkIndex("xl/workbook.xml", func(element xml.StartElement) {
		switch id := attribute(element, "id"); element.Name.Local {
		case "workbookPr":
			flag := attribute(element, "date1904")
			b.date1904 = b.date1904 || flag == "1" || flag == "true"
		case "sheet":
			if part := targets[id]; part != nil {
				hidden := strings.HasSuffix(strings.ToLower(attribute(element, "state")), "hidden")
				sheets = append(sheets, Sheet{Name: attribute(element, "name"), Hidden: hidden})
				b.sheets = append(b.sheets, part)
				delete(targets, id)
			}
		}
	})
	return sheets, err
}

// xlsxText collects a value or a string. A phonetic guide is no part of it.
type xlsxText []byte

func (t *xlsxText) add(open []string, data []byte) {
	if element := open[len(open)-1]; element == "v" || element == "t" && open[len(open)-2] != "rPh" {
		*t = append(*t, data...)
	}
}

func (b *workbook) readTexts() error {
	var text xlsxText
	return walkXML(b.parts["xl/sharedstrings.xml"], xmlVisitor{
		text: text.add,
		end: func(name string) error {
			if name == "si" {
				b.texts, text = append(b.texts, string(text)), text[:0]
			}
			return nil
		},
	})
}

// formatLiterals matches the parts of a number format that are shown as they are, or only set a colour or locale,
// and the fractions of a second.
var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:s[.,]0+|general|standard)`)

func (b *workbook) readStyles() error {
	styleOf := map[string]numberStyle{"9": percentStyle, "10": percentStyle}
	for _, builtIn := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}} { // ECMA-376 part 1, 18.8.30
		for id := builtIn[0]; id <= builtIn[1]; id++ {
			styleOf[strconv.Itoa(id)] = dateStyle
		}
	}
	section := ""
	return b.walkIndex("xl/styles.xml", func(element xml.StartElement) {
		switch name, id := element.Name.Local, attribute(element, "numFmtId"); {
		case name == "numFmts", name == "cellXfs", name == "cellStyleXfs", name == "dxfs":
			section = name
		case name == "numFmt" && section == "numFmts":
			styleOf[id] = styleOfFormat(attribute(element, "formatCode"))
		case name == "xf" && section == "cellXfs":
			b.styles = append(b.styles, styleOf[id])
		}
	})
}

func styleOfFormat(code string) numberStyle {
	code = formatLiterals.ReplaceAllString(code, "")
	switch {
	case strings.ContainsAny(code, "dDyYmMhH:") && !strings.ContainsAny(code, "0#"): // with digits, as in 0.00 USD, they are a unit
		return dateStyle
	case strings.Contains(code, "%"):
		return percentStyle
	}
	return plainStyle
}

func (b *workbook) style(index string) numberStyle {
	if i, err := strconv.Atoi(cmp.Or(index, "0")); err == nil && 0 <= i && i < len(b.styles) {
		return b.styles[i]
	}
	return plainStyle
}

func (b *workbook) walkIndex(name string, visit func(xml.StartElement)) error {
	part := b.parts[name]
	if part != nil && part.UncompressedSize64 > maxIndexBytes {
		return fmt.Errorf("%s is larger than the limit of %d MB", name, maxIndexBytes>>20)
	}
	return walkXML(part, xmlVisitor{start: func(element xml.StartElement) error {
		visit(element)
		return nil
	}})
}
