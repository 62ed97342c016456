package marketfile

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// remedy is a setting under which refused files might be read.
type remedy struct {
	advice string
	apply  func(*Source)
}

// setKey is the remedy of giving a key a value.
func setKey(key, value string, field func(*Source) *string) remedy {
	return remedy{fmt.Sprintf("set market.%s = %s", key, quote(value)), func(r *Source) { *field(r) = value }}
}

// setKeyToEach returns a remedy for each of the first few values.
func setKeyToEach(key string, values []string, field func(*Source) *string) (remedies []remedy) {
	const mostTried = 6
	for _, value := range values[:min(len(values), mostTried)] {
		remedies = append(remedies, setKey(key, value, field))
	}
	return remedies
}

// fixableError is a refusal that some setting might fix. Its advice is added by withTriedAdvice, which tries each
// remedy on the files; fault.Suggest is for advice that needs no trial.
type fixableError struct {
	error
	remedies  []remedy
	otherwise string // what to do if none of them works
}

func (e fixableError) Unwrap() error { return e.error }

// fixable attaches remedies to a refusal.
func fixable(refusal error, remedies []remedy, otherwise string) error {
	return fixableError{refusal, remedies, otherwise}
}

func otherDelimiters() []remedy {
	return setKeyToEach("delimiter", []string{"comma", "semicolon", "tab", "space", "pipe"}, func(r *Source) *string { return &r.Reading.Delimiter })
}

// withTriedAdvice completes a fixableError with the first remedy under which the files give a market.
func withTriedAdvice(err error, source Source, files []*table.File) error {
	var refusal fixableError
	if !errors.As(err, &refusal) {
		return err
	}
	const trialBytes = 200 << 20 // a second or two
	size := 0
	for _, file := range files {
		size += file.Size()
	}
	for i, remedy := range refusal.remedies {
		if (i+1)*size > trialBytes {
			return fault.Input("%w: %s, or try to %s", err, refusal.otherwise, remedy.advice)
		}
		trial := source
		remedy.apply(&trial)
		if market, failure := readFiles(trial, files); failure == nil && len(market.Names) > 1 {
			return fault.Input("%w: %s, which gives %s", err, remedy.advice, plural(len(market.Names), "asset"))
		}
	}
	return fault.Input("%w: %s", err, refusal.otherwise)
}

// withEncodingHint adds the likely cause to a refusal that quotes text from a file whose encoding was guessed.
func withEncodingHint(err error, inputs []inputFile) error {
	for _, s := range inputs {
		for _, b := range s.blocks {
			if b.grid.EncodingWarning() != "" && utf8.RuneCountInString(err.Error()) < len(err.Error()) {
				return fault.Input("%w (%s was read as %s; if its text looks wrong, set market.encoding)", err, b.grid.Name, b.grid.Encoding)
			}
		}
	}
	return err
}
