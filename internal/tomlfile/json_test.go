package tomlfile

import (
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
)

func TestJSONValuesKeepTheirLinesAndDigits(t *testing.T) {
	values, err := ParseJSON("a.json", "{\"a\": null,\r\n \"b\": [1,\r\n 18446744073709551617]}\n\ntrue\n")
	if err != nil || len(values) != 2 {
		t.Fatalf("got %d values, %v", len(values), err)
	}
	big := values[0].Get("b").Items[1]
	if got, want := big.Errorf("%s: %s is odd", big.Name, big.Text).Error(), "a.json, line 3: b: 18446744073709551617 is odd"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if values[0].Get("a") != nil || values[0].Get("absent").Get("deeper") != nil || values[1].Kind != Bool || values[1].Line != 5 {
		t.Errorf("got %+v and %+v", *values[0], *values[1])
	}
}

func TestJSONMistakesNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"{\"a\": 1,\n\"a\": 2}":             "line 2: a is given twice",
		"[1,\n2,\n]":                        "line 3: not valid JSON",
		"{}\n}":                             "line 2: not valid JSON",
		"{\"a\":\n\"b":                      "ends too early",
		strings.Repeat("[", MaxJSONDepth+1): "nested more than",
	} {
		if _, err := ParseJSON("a.json", text); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestJSONDecodesAsTOMLDoes(t *testing.T) {
	type settings struct {
		Rate float64  `toml:"rate"`
		Tags []string `toml:"tags"`
		Code struct {
			On bool `toml:"on"`
		} `toml:"code"`
	}
	decode := func(text string) (settings, error) {
		values, err := ParseJSON("a.json", text)
		if err != nil {
			t.Fatal(err)
		}
		got := settings{Rate: 7}
		err = values[0].Decode(&got)
		return got, err
	}
	got, err := decode(`{"rate": null, "other": null, "tags": [null, "a"], "code": {"on": true}}`)
	if err != nil || got.Rate != 7 || !slices.Equal(got.Tags, []string{"a"}) || !got.Code.On {
		t.Errorf("got %+v, %v", got, err)
	}
	for text, want := range map[string]string{
		"{\n\"rate\": 1e999}":      "a.json, line 2: rate: 1e999 is too large",
		"{\"code\":\n{\"on\": 1}}": "a.json, line 2: code.on must be true or false, not 1",
		`{"code": {"in": true}}`:   "a.json, line 1: unknown key code.in; the nearest valid key is code.on",
		`{"tags": [2]}`:            "a.json, line 1: tags must be text in quotes, not 2",
	} {
		if _, err := decode(text); !fault.IsInput(err) || err.Error() != want {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
