// Package tomlfile reads TOML strictly, as a tree that remembers the line of every key.
// [ParseJSON] reads JSON into the same kind of tree.
//
// A file may be UTF-8 or UTF-16, with or without a byte-order mark, and with any line ending.
// Its size and nesting are limited, nan and inf are refused, and a count may be written as 1e6.
// Every error is a fault.Input that names the file, the line and the cause.
//
//	root, err := tomlfile.Read(path)
//	err = root.Decode(&profile)                        // refuses unknown keys and wrong types
//	err = root.Find("code.threshold").Errorf("must be below 1")
package tomlfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/BurntSushi/toml"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/textfile"
)

// The limits on a file. MaxBytes leaves room for a list of 100,000 assets.
const (
	MaxBytes = 4 << 20
	MaxDepth = 16
	MaxKeys  = 100_000
	// maxNameBytes limits the keys times the longest name, as each key holds a copy of its table's.
	maxNameBytes = 32 << 20
)

// Read parses the file at path and returns its top-level table.
func Read(path string) (*Node, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }()
	raw, err := io.ReadAll(io.LimitReader(file, MaxBytes+1))
	if err != nil {
		return nil, unreadable(path, err)
	}
	return Parse(path, raw)
}

func unreadable(path string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fault.Input("%s: %w", path, err)
}

// Parse is Read for bytes already in memory. Messages call them name.
func Parse(name string, raw []byte) (*Node, error) {
	if len(raw) > MaxBytes {
		return nil, fault.Input("%s: larger than the limit of %d MiB for a TOML file", name, MaxBytes>>20)
	}
	text, err := textfile.Decode(raw)
	if err != nil {
		return nil, fault.Input("%s: %w", name, err)
	}
	root, err := parse(name, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), true)
	if err != nil {
		return nil, err
	}
	root.Warning = textfile.EncodingWarning(name, raw)
	return root, nil
}

// ParseValue reads one TOML value that was given for key outside any file, as on a command line.
// Messages about it start with origin, and have no line.
func ParseValue(origin, key, text string) (*Node, error) {
	root, err := parse(origin, Quote(key)+" = "+text, false)
	if err != nil {
		return nil, err
	}
	if len(root.Items) != 1 {
		return nil, fault.Input("%s: more than one value", origin)
	}
	return root.Items[0], nil
}

func parse(origin, text string, numbered bool) (*Node, error) {
	place := func(line int) Place {
		if !numbered {
			line = 0
		}
		return Place{Origin: origin, Line: line}
	}
	found := scan(text)
	lines := found.lines
	if found.tooDeep > 0 {
		return nil, place(found.tooDeep).Errorf("nested more than %d levels deep", MaxDepth)
	}
	if len(lines)-1 > MaxKeys {
		return nil, place(lines[MaxKeys]).Errorf("more than the limit of %d keys", MaxKeys)
	}
	if found.longestName > maxNameBytes/len(lines) {
		return nil, place(found.longestAt).Errorf("a name of %d bytes is too long for a file of %d keys", found.longestName, len(lines)-1)
	}
	var document map[string]any
	meta, err := toml.Decode(text, &document)
	var syntax toml.ParseError
	if errors.As(err, &syntax) {
		// The library's own line is one too many when the fault is the line break itself.
		start := min(max(syntax.Position.Start, 0), len(text))
		line := 1 + strings.Count(text[:start], "\n")
		return nil, place(line).Errorf("%s%s", syntax.Message, advice(syntax.Message, strings.Split(text, "\n")[line-1]))
	}
	if err != nil {
		return nil, place(0).Errorf("%w", err)
	}
	tree := builder{origin: origin, occurrences: map[string][]occurrence{}}
	for i, key := range meta.Keys() {
		path := key.String()
		tree.occurrences[path] = append(tree.occurrences[path], occurrence{i, place(lines[min(i, len(lines)-1)]).Line})
	}
	root := &Node{Place: place(0)}
	return root, tree.fill(root, nil, document)
}

// advice names the usual slip behind a syntax error.
func advice(message, line string) string {
	_, value, _ := strings.Cut(line, "=")
	value, _, _ = strings.Cut(value, "#")
	value = strings.TrimSpace(value)
	switch {
	case strings.ContainsAny(value, "“”‘’„"):
		return ` (use plain quotes, ", not curly ones)`
	case strings.Contains(line, "\u00a0"):
		return " (the line holds a no-break space: retype its spaces)"
	case strings.HasPrefix(value, `"`) && strings.Contains(value, `\`):
		return ` (write a Windows path in single quotes, or with forward slashes)`
	case strings.Contains(message, "out of range for int64"):
		return " (write a number this large with an exponent, as 1e20)"
	case strings.Contains(message, "expected value but found"):
		return ` (text needs quotes, as in "text"; true and false are in lower case)`
	case value != "" && strings.Trim(value, "0123456789,.%+- ") == "":
		return " (write a number as 0.01, 1e-2 or 10000: with a decimal point, and no commas or percent sign)"
	}
	return ""
}
