package reports

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

// parsePage parses a page, and returns its elements, the text outside its plots, and the text inside them.
func parsePage(t *testing.T, page string) (elements []xml.StartElement, text, labels []string) {
	t.Helper()
	decoder := xml.NewDecoder(strings.NewReader(page))
	decoder.Strict, decoder.AutoClose, decoder.Entity = false, xml.HTMLAutoClose, xml.HTMLEntity
	into := &text
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements, text, labels
		}
		check(t, err)
		switch token := token.(type) {
		case xml.StartElement:
			elements = append(elements, token.Copy())
			if token.Name.Local == "svg" {
				into = &labels
			}
		case xml.EndElement:
			if token.Name.Local == "svg" {
				into = &text
			}
		case xml.CharData:
			*into = append(*into, string(token))
		}
	}
}

func TestPageHasEveryPlotAndNeedsNoNetwork(t *testing.T) {
	d := study(t, example("sweep.toml"), "simulator.check=true")
	page := written(t, d.WriteHTML)
	if written(t, d.WriteHTML) != page {
		t.Error("the same document gave different bytes")
	}
	elements, text, _ := parsePage(t, page)
	var plots []string
	for _, element := range elements {
		for _, attribute := range element.Attr {
			switch name := attribute.Name.Local; {
			case name == "aria-label":
				plots = append(plots, attribute.Value)
			case name == "src", name == "href" && !strings.HasPrefix(attribute.Value, "#"):
				t.Errorf("<%s> fetches %s", element.Name.Local, attribute.Value)
			}
		}
	}
	want := []string{"How long the job takes across the sweep", "Time across the sweep", "Qubits across the sweep",
		"From the paper's design to the best known", "Crossover", "Cost breakdown", "Error budget", "Spectrum of A",
		"Error of the cutoff", "Efficient frontier", "Qubits against time", "Predicted against simulated"}
	if !slices.Equal(plots, want) {
		t.Errorf("plots = %q, want %q", plots, want)
	}
	if strings.Contains(page, "url(") || strings.Contains(page, "@import") {
		t.Error("the style fetches something")
	}
	wantText(t, strings.Join(text, " "), "Classical wins", "point 1 (algorithm.route = density", d.Provenance.Checksum, d.Provenance.Version, "[sweep]")
}

func TestPageKeepsNamesAsText(t *testing.T) {
	d := hostileStudy(t)
	d.Warnings = []string{"<img src=x> was dropped"}
	d.SweptKeys = []string{"market.sheet"} // names that are no cases go into the plots
	_, _, labels := parsePage(t, written(t, d.WriteHTML))
	d.SweptKeys = []string{"case"}
	elements, text, _ := parsePage(t, written(t, d.WriteHTML))
	for _, element := range elements {
		if name := element.Name.Local; name == "script" || name == "img" || name == "b" {
			t.Errorf("a name became the element <%s>", name)
		}
	}
	for _, name := range append(hostileNames, d.Warnings...) {
		if !slices.Contains(text, name) {
			t.Errorf("%q is not on the page as it was written", name)
		}
	}
	wantText(t, strings.Join(labels, " "), "=1+1", "<script>", "</text><b>")
	wantText(t, strings.Join(text, " "), "=2+2 &amp;.csv")
}
