package task

import (
	"fmt"

	"example.com/qpest.git/models/market/internal/say"
)

// Remedy is a setting that might mend a refusal.
type Remedy struct {
	Advice string
	Apply  func(*Request)
}

// Setting is the remedy of giving a key a value.
func Setting(key, value string, field func(*Request) *string) Remedy {
	return Remedy{fmt.Sprintf("set market.%s = %s", key, say.Quote(value)), func(r *Request) { *field(r) = value }}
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
