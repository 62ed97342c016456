// Package fault marks the errors that a user can mend by changing their input,
// which the command line reports with exit status 2. It also turns panics into errors.
package fault

import (
	"errors"
	"fmt"
	"strings"
)

// ErrInput is what errors.Is finds in every error that came from Input.
var ErrInput = errors.New("bad input")

type inputError struct {
	error
	text string
}

func (e inputError) Error() string        { return e.text }
func (e inputError) Unwrap() error        { return e.error }
func (e inputError) Is(target error) bool { return target == ErrInput }

// Input formats an error, as fmt.Errorf does, and marks it as bad input. Its text is kept [Brief].
func Input(format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	return inputError{err, Brief(err.Error())}
}

// IsInput reports whether err, or an error that it wraps, came from Input.
func IsInput(err error) bool { return errors.Is(err, ErrInput) }

// The most bytes that Brief leaves. No message reaches them except by quoting its input.
const (
	longestWord    = 400
	longestLine    = 1200
	longestMessage = 6000
)

// Brief cuts the middle out of any overlong word, line or message. The place, which
// comes first, and the cause, which comes last, so survive a quotation of any size.
func Brief(message string) string {
	if len(message) <= longestWord {
		return message
	}
	lines := strings.Split(message, "\n")
	for i, line := range lines {
		words := strings.Split(line, " ")
		for j, word := range words {
			words[j] = elide(word, longestWord)
		}
		lines[i] = elide(strings.Join(words, " "), longestLine)
	}
	return elide(strings.Join(lines, "\n"), longestMessage)
}

func elide(text string, longest int) string {
	if len(text) <= longest {
		return text
	}
	kept := longest / 4
	return strings.ToValidUTF8(text[:kept]+"…"+text[len(text)-kept:], "")
}
