package marketfile

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// Remedy is a setting that might mend a refusal.
type Remedy struct {
	Advice string
	Apply  func(*Request)
}

// Setting is the remedy of giving a key a value.
func Setting(key, value string, field func(*Request) *string) Remedy {
	return Remedy{fmt.Sprintf("set market.%s = %s", key, Quote(value)), func(r *Request) { *field(r) = value }}
}

// Settings is a remedy for each of the first few values.
func Settings(key string, values []string, field func(*Request) *string) (remedies []Remedy) {
	const mostTried = 6
	for _, value := range values[:min(len(values), mostTried)] {
		remedies = append(remedies, Setting(key, value, field))
	}
	return remedies
}

// Mendable is a refusal whose advice is not yet known.
type Mendable struct {
	error
	Remedies  []Remedy
	Otherwise string // what to do if none of them works
}

func (m Mendable) Unwrap() error { return m.error }

// Offer makes a refusal mendable.
func Offer(refusal error, remedies []Remedy, otherwise string) error {
	return Mendable{refusal, remedies, otherwise}
}

func otherDelimiters() []Remedy {
	return Settings("delimiter", []string{"comma", "semicolon", "tab", "space", "pipe"}, func(r *Request) *string { return &r.Delimiter })
}

// advise completes a mendable refusal with the first remedy under which the files give a market.
func advise(err error, request Request, files []*table.File) error {
	var refusal Mendable
	if !errors.As(err, &refusal) {
		return err
	}
	const trialBytes = 200 << 20 // a second or two
	size := 0
	for _, file := range files {
		size += file.Size()
	}
	for i, remedy := range refusal.Remedies {
		if (i+1)*size > trialBytes {
			return fault.Input("%w: %s, or try to %s", err, refusal.Otherwise, remedy.Advice)
		}
		trial := request
		remedy.Apply(&trial)
		if market, failure := readFiles(trial, files); failure == nil && len(market.Names) > 1 {
			return fault.Input("%w: %s, which gives %s", err, remedy.Advice, Plural(len(market.Names), "asset"))
		}
	}
	return fault.Input("%w: %s", err, refusal.Otherwise)
}

// blameEncoding adds the likely cause to a refusal that quotes text from a file whose encoding was guessed.
func blameEncoding(err error, sources []source) error {
	for _, s := range sources {
		for _, b := range s.blocks {
			if b.grid.EncodingWarning() != "" && utf8.RuneCountInString(err.Error()) < len(err.Error()) {
				return fault.Input("%w (%s was read as %s; if its text looks wrong, set market.encoding)", err, b.grid.Name, b.grid.Encoding)
			}
		}
	}
	return err
}
