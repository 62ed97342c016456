package jsonfile

import (
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
)

func TestValuesKeepTheirLinesAndDigits(t *testing.T) {
	values, err := Parse("a.json", "{\"a\": null,\r\n \"b\": [1,\r\n 18446744073709551617]}\n\ntrue\n")
	if err != nil || len(values) != 2 {
		t.Fatalf("got %d values, %v", len(values), err)
	}
	if got, want := values[0].Get("b").Children[1].Errorf("%s is odd", values[0].Get("b").Children[1]).Error(), "a.json, line 3: b: 18446744073709551617 is odd"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if values[0].Get("a") != nil || values[0].Get("absent").Get("deeper") != nil || values[1].Kind != Bool || values[1].Line != 5 {
		t.Errorf("got %+v and %+v", *values[0], *values[1])
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"{\"a\": 1,\n\"a\": 2}":           "line 2: a is given twice",
		"[1,\n2,\n]":                      "line 3: not valid JSON",
		"{}\n}":                           "line 2: not valid JSON",
		"{\"a\":\n\"b":                    "ends too early",
		strings.Repeat("[", MaxNesting+1): "nested more than",
	} {
		if _, err := Parse("a.json", text); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
