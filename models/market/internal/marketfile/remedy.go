package marketfile

import (
	"errors"
	"unicode/utf8"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/say"
	"example.com/qpest.git/models/market/internal/task"
)

func otherDelimiters() []task.Remedy {
	return task.Settings("delimiter", []string{"comma", "semicolon", "tab", "space", "pipe"}, func(r *task.Request) *string { return &r.Delimiter })
}

// advise completes a mendable refusal with the first remedy under which the files give a market.
func advise(err error, request task.Request, files []*table.File) error {
	var refusal task.Mendable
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
			return fault.Input("%w: %s, which gives %s", err, remedy.Advice, say.Plural(len(market.Names), "asset"))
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
