package table

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
)

const maxXMLDepth = 64

// xmlVisitor's functions may be nil. Its text also receives the elements that are open, the outermost first.
type xmlVisitor struct {
	start func(xml.StartElement) error
	text  func(open []string, data []byte)
	end   func(name string) error
}

// walkXML streams a part, treating an absent one as empty.
func walkXML(part *zip.File, visit xmlVisitor) error {
	if part == nil {
		return nil
	}
	stream, err := part.Open()
	if err != nil {
		return err
	}
	defer func() { _ = stream.Close() }() // nothing was written
	decoder := xml.NewDecoder(stream)
	var open []string
	for err == nil {
		var token xml.Token
		token, err = decoder.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			open = append(open, token.Name.Local)
			if len(open) > maxXMLDepth {
				return fmt.Errorf("its XML is nested deeper than the limit of %d", maxXMLDepth)
			}
			if visit.start != nil {
				err = visit.start(token)
			}
		case xml.CharData:
			if visit.text != nil && len(open) > 1 {
				visit.text(open, token)
			}
		case xml.EndElement:
			open = open[:max(len(open)-1, 0)]
			if visit.end != nil {
				err = visit.end(token.Name.Local)
			}
		}
	}
	switch {
	case !errors.Is(err, io.EOF):
		return err
	case len(open) > 0:
		return io.ErrUnexpectedEOF
	}
	return nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
