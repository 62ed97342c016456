package hardware

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/textfile"
	"example.com/qpest.git/internal/tomlfile"
)

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(path), extension)
}

// readUpTo returns a file's bytes, and one more than the limit if it is longer.
func readUpTo(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fault.Input("%w", err)
	}
	defer func() { _ = file.Close() }()
	raw, err := io.ReadAll(io.LimitReader(file, limit+1))
	if err != nil {
		return nil, fault.Input("%w", err)
	}
	return raw, nil
}

// readTOML also returns a warning if it had to guess the encoding.
func readTOML(path string) (root *tomlfile.Node, warning string, err error) {
	raw, err := readUpTo(path, tomlfile.MaxBytes)
	if err != nil {
		return nil, "", err
	}
	root, err = tomlfile.Parse(path, raw)
	return root, textfile.EncodingWarning(path, raw), err
}

// mostWarnings bounds what is said of one file.
const mostWarnings = 20

func addWarning(warnings []string, warning string) []string {
	switch {
	case warning == "", len(warnings) > mostWarnings, slices.Contains(warnings, warning):
		return warnings
	case len(warnings) == mostWarnings:
		return append(warnings, "further warnings about this file are not shown")
	}
	return append(warnings, warning)
}
