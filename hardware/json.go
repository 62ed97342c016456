package hardware

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/textfile"
	"example.com/qpest.git/internal/tomlfile"
)

// maxJSONBytes admits a batch of a thousand or more whole results, report text included.
const maxJSONBytes = 64 << 20

// jsonReader keeps the first error that it meets, so that its callers need not check after each read.
type jsonReader struct {
	err      error
	warnings []string
}

func (r *jsonReader) open(path string) ([]*tomlfile.Node, error) {
	raw, err := readUpTo(path, maxJSONBytes)
	if err != nil {
		return nil, err
	}
	if len(raw) > maxJSONBytes {
		return nil, fault.Input("%s is over the limit of %d MiB for JSON; put many jobs in a table", path, maxJSONBytes>>20)
	}
	text, err := textfile.Decode(raw)
	if err != nil {
		return nil, fault.Input("%s: %w", path, err)
	}
	r.warnings = addWarning(r.warnings, textfile.EncodingWarning(path, raw))
	return tomlfile.ParseJSON(path, text)
}

// errorAt reports bad input at a value of JSON, with its line and its key.
func errorAt(v *tomlfile.Node, format string, args ...any) error {
	message := fmt.Sprintf(format, args...)
	if v.Name != "" {
		message = tomlfile.Excerpt(v.Name) + ": " + message
	}
	return v.Errorf("%s", message)
}

// describe shows a value of JSON in a message.
func describe(v *tomlfile.Node) string {
	switch v.Kind {
	case tomlfile.Null:
		return "null"
	case tomlfile.String:
		return quote(v.Text)
	case tomlfile.List:
		return "a list"
	case tomlfile.Table:
		return "an object"
	}
	return tomlfile.Excerpt(v.Text)
}

// warn keeps the first few warnings, as a batch may have cause for one in every item.
func (r *jsonReader) warn(v *tomlfile.Node, format string, args ...any) {
	if len(r.warnings) <= mostWarnings {
		r.warnings = addWarning(r.warnings, errorAt(v, format, args...).Error())
	}
}

func (r *jsonReader) fail(v *tomlfile.Node, format string, args ...any) {
	if r.err == nil {
		r.err = errorAt(v, format, args...)
	}
}

// object checks that v, if present, is an object with none but the given keys.
func (r *jsonReader) object(v *tomlfile.Node, keys ...string) {
	if v == nil {
		return
	}
	if v.Kind != tomlfile.Table {
		r.fail(v, "expected an object, not %s", describe(v))
		return
	}
	for _, member := range v.Items {
		unset := member.Kind == tomlfile.Null || member.Kind == tomlfile.List && len(member.Items) == 0
		if !unset && !slices.Contains(keys, member.Name) {
			r.fail(member, "unknown or unsupported key%s", suggestion(member.Name, keys))
		}
	}
}

func (r *jsonReader) text(v *tomlfile.Node) string {
	if v == nil {
		return ""
	}
	if v.Kind != tomlfile.String {
		r.fail(v, "expected text in quotes, not %s", describe(v))
	}
	return v.Text
}

// number reads a number, or 0 if v is absent. JavaScript programs put large integers in quotes.
func (r *jsonReader) number(v *tomlfile.Node, within numberRange) float64 {
	if v == nil {
		return 0
	}
	x, err := strconv.ParseFloat(v.Text, 64)
	if err != nil || !within.allows(x) {
		r.fail(v, "%s must be %s", describe(v), within)
		return 0
	}
	return x
}

var unitNs = map[string]float64{"ns": 1, "us": 1e3, "µs": 1e3, "μs": 1e3, "ms": 1e6, "s": 1e9}

// duration reads a time such as "50 ns" in nanoseconds, or 0 if v is absent.
func (r *jsonReader) duration(v *tomlfile.Node, within numberRange) float64 {
	if v == nil {
		return 0
	}
	text := strings.TrimSpace(v.Text)
	split := strings.LastIndexAny(text, "0123456789.") + 1
	x, err := strconv.ParseFloat(text[:split], 64)
	unit, known := unitNs[strings.TrimSpace(text[split:])]
	if err != nil || !known {
		r.fail(v, `%s must be a number with a unit of ns, us, ms or s, such as "50 ns"`, describe(v))
		return 0
	}
	ns := x * unit
	if down := roundDown(ns); down == roundUp(ns) {
		ns = down // 1.1 µs is 1100 ns, not 1100.0000000000002
	}
	if !within.allows(ns) {
		r.fail(v, "%s must be %s", describe(v), within)
	}
	return ns
}
