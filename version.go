// Package qpest identifies the models of this build. Estimates start in the packages scenarios and estimate.
package qpest

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io/fs"
	"path"
	"strings"
	"sync"
)

// sources is all that stands between a scenario and its figures. Reports and commands only present them.
//
//go:embed go.mod scenarios estimate errors hardware models internal
var sources embed.FS

// ModelsVersion is a digest of the code, the built-in profiles and the dependencies that figures come from.
// Builds that share it give the same figures, whatever their tags or commits, and nobody has to raise it by hand.
func ModelsVersion() string { return modelsVersion() }

var modelsVersion = sync.OnceValue(func() string { return digest(sources) })

// digest leaves out tests, examples, indentation, line endings, blank lines and lines of comment.
func digest(tree fs.FS) string {
	const digits = 16
	sum := sha256.New()
	var kept []byte
	// An embedded tree can always be read.
	_ = fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, _ error) error {
		if base := entry.Name(); base == "testdata" || base == "examples" {
			return fs.SkipDir
		}
		if entry.IsDir() || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		text, _ := fs.ReadFile(tree, name)
		kept = appendSignificant(append(append(kept[:0], name...), 0), text, commentMarks[path.Ext(name)])
		sum.Write(append(kept, 0))
		return nil
	})
	return hex.EncodeToString(sum.Sum(nil))[:digits]
}

// commentMarks start a line of comment. The space spares Go's directives, such as go:build.
var commentMarks = map[string]string{".go": "// ", ".s": "// ", ".toml": "#"}

func appendSignificant(kept, text []byte, commentMark string) []byte {
	for line := range bytes.Lines(text) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || string(line) == "//" || commentMark != "" && bytes.HasPrefix(line, []byte(commentMark)) {
			continue
		}
		kept = append(append(kept, line...), '\n')
	}
	return kept
}
