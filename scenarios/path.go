package scenarios

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/qpest.git/internal/tomlfile"
)

// folders tells how to read a path. A scenario shows its paths relative to its own folder,
// so that its results do not depend on where it is run from.
type folders struct {
	// home is the scenario's folder, and base the one that the path was written relative to.
	home, base string
}

// locate returns a file's path as the scenario shows it, and as it is opened.
func (f folders) locate(written string) (shown, opened string, err error) {
	shown, opened = written, written
	if !filepath.IsAbs(written) && f.base != "." {
		// Not Join, which would undo a ".." that follows a symbolic link.
		opened = strings.TrimSuffix(f.base, string(filepath.Separator)) + string(filepath.Separator) + written
	}
	if !filepath.IsAbs(written) && f.base != f.home {
		shown = relative(f.home, opened)
	}
	opened = withInvalidUTF8(opened)
	info, err := os.Stat(opened)
	var pathErr *fs.PathError
	switch {
	case err != nil && strings.ContainsAny(written, "\b\t\n\f\r"):
		err = fmt.Errorf("%q holds a control character (write a Windows path in single quotes, or with forward slashes)", written)
	case errors.As(err, &pathErr):
		err = fmt.Errorf("cannot read %s: %w", opened, pathErr.Err)
	case err == nil && info.IsDir():
		err = fmt.Errorf("%s is a folder, not a file", opened)
	}
	return shown, opened, err
}

// withInvalidUTF8 finds a file whose name is not UTF-8. TOML cannot hold that, so a scenario has U+FFFD for each invalid byte.
func withInvalidUTF8(path string) string {
	folder, name := filepath.Split(path)
	if !strings.Contains(name, string(utf8.RuneError)) {
		return path
	}
	entries, _ := os.ReadDir(cmp.Or(folder, ".")) // the caller finds that the file cannot be read
	entries = slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return string([]rune(entry.Name())) != name })
	if len(entries) != 1 {
		return path
	}
	return folder + entries[0].Name()
}

// relative returns the way from a folder to a file or, if there is none, the file's absolute path.
func relative(folder, file string) string {
	from, to := realPath(folder), filepath.Join(realPath(filepath.Dir(file)), filepath.Base(file))
	if path, err := filepath.Rel(from, to); err == nil {
		return filepath.ToSlash(path)
	}
	return to
}

// realPath is the absolute path of a folder without symbolic links, as far as that can be found.
func realPath(folder string) string {
	if absolute, err := filepath.Abs(folder); err == nil {
		folder = absolute
	}
	if resolved, err := filepath.EvalSymlinks(folder); err == nil {
		folder = resolved
	}
	return folder
}

func (f folders) value(written string) (Value, error) {
	shown, opened, err := f.locate(written)
	return Value{rest: &payload{text: shown, texts: []string{opened}}}, err
}

// opened returns a value that may name files, with their paths from the working directory.
func (v Value) opened() Value {
	paths := make([]Value, len(v.rest.texts))
	for i, path := range v.rest.texts {
		paths[i] = Text(path)
	}
	switch {
	case v.kind == ListKind:
		return list(paths...)
	case len(paths) > 0:
		return paths[0]
	}
	return v
}

func parseFiles(node *tomlfile.Node, in folders) (Value, error) {
	if node.Kind == tomlfile.String && node.Text != "" {
		return in.value(node.Text)
	}
	written, err := parseList(node, tomlfile.String)
	if err != nil {
		return Value{}, err
	}
	items, opened := make([]Value, len(node.Items)), written.rest.texts
	for i, path := range opened {
		items[i], err = in.value(path)
		if err != nil {
			return Value{}, err
		}
		opened[i] = items[i].rest.texts[0]
	}
	value := list(items...)
	value.rest.texts = opened
	return value, nil
}
