package workbook

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"strings"
)

const (
	// portraitWidth is the number of characters across an upright page that are still easy to read.
	portraitWidth = 125
	// pageWidth is the same for a page on its side. Wider sheets take several pages.
	pageWidth = 200
	a4        = 9
)

// setPages copies a workbook, giving each sheet its page setup.
func (b *Book) setPages(w io.Writer, workbook []byte) error {
	source, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		return err
	}
	edits := map[string]*strings.Replacer{
		"xl/workbook.xml":     strings.NewReplacer(`tabRatio="204"`, `tabRatio="850"`, `windowHeight="8192" windowWidth="16384"`, `windowHeight="14000" windowWidth="26000"`),
		"[Content_Types].xml": strings.NewReplacer("</Types>", imageTypes()+"</Types>"),
		// Some readers warn about a workbook without a default style.
		"xl/styles.xml": strings.NewReplacer("</cellXfs>", `</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>`),
	}
	for i, sheet := range b.sheets {
		edits[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = sheet.pageSetup()
	}
	archive := zip.NewWriter(w)
	for _, part := range source.File {
		if edit := edits[part.Name]; edit == nil {
			err = archive.Copy(part)
		} else {
			err = copyEdited(archive, source, part.Name, edit)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

// imageTypes declares what excelize would otherwise add in the random order of a map, making each file differ from the last.
func imageTypes() string {
	var declarations strings.Builder
	for subtype := range strings.FieldsSeq("bmp gif jpeg png svg tiff x-emf x-emz x-ico x-wmf x-wmz") {
		fmt.Fprintf(&declarations, `<Default Extension="%s" ContentType="image/%s"/>`, strings.TrimPrefix(subtype, "x-"), subtype)
	}
	return declarations.String()
}

func copyEdited(archive *zip.Writer, source fs.FS, name string, edit *strings.Replacer) error {
	content, err := fs.ReadFile(source, name)
	if err != nil {
		return err
	}
	part, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store}) // excelize compresses it in the end
	if err != nil {
		return err
	}
	_, err = edit.WriteString(part, string(content))
	return err
}

// pageSetup fits the sheet to the width of the page.
func (s *Sheet) pageSetup() *strings.Replacer {
	width, orientation := s.width(0, len(s.widths))+s.besideWidth, "portrait"
	if width > portraitWidth {
		orientation = "landscape"
	}
	across, down := 1, 0
	if width > pageWidth {
		across = int(width/portraitWidth) + 1 // the rest of each page repeats the frozen columns
	}
	if s.onePage {
		down = 1
	}
	setup := `<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.35"/>` +
		fmt.Sprintf(`<pageSetup paperSize="%d" fitToWidth="%d" fitToHeight="%d" orientation="%s"/>`, a4, across, down, orientation) +
		`<headerFooter><oddFooter>&amp;L&amp;8qpest: &amp;A&amp;R&amp;8Page &amp;P of &amp;N</oddFooter></headerFooter>`
	return strings.NewReplacer(
		`fitToPage="false"`, `fitToPage="true"`,
		`showGridLines="true"`, `showGridLines="false"`,
		"</worksheet>", setup+"</worksheet>",
	)
}
