// Package outfile writes files so that a reader finds either the old contents or the new, never a part.
// Every output is made through a [Guard], which stops it from replacing an input, or another file that the user wants to keep.
package outfile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/qpest.git/internal/fault"
)

// File gathers the new contents of a path in a hidden file beside it, until [Commit].
// That file's name is fixed, so one left by a killed process is taken over and not added to.
type File struct {
	// path is as the user gave it, and target is where it leads.
	path, target string
	file         *os.File
	// direct is set for a device or a pipe, which cannot be replaced.
	direct bool
}

// create starts a file. It finds at once whatever would stop the path from being written.
func create(ctx context.Context, path string) (*File, error) {
	f := &File{path: path, target: resolveLinks(path)}
	old, err := os.Stat(path) // a link to a pipe, such as /dev/stdout, has a target that is no path
	switch {
	case err != nil:
		old = nil
	case old.IsDir():
		return nil, fault.Input("cannot write %s: it is a folder", path)
	case old.Mode().Perm()&0o222 == 0:
		return nil, fault.Input("cannot write %s: it is read-only", path)
	case !old.Mode().IsRegular():
		f.direct = true
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
		return f, Describe(path, err)
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	f.file, err = OpenExclusive(partialPath(f.target))
	if err != nil {
		return nil, Describe(path, err)
	}
	unfinished.files[f] = true
	if err := f.file.Truncate(0); err != nil {
		f.discard()
		return nil, Describe(path, err)
	}
	if old != nil {
		_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	return f, nil
}

func partialPath(target string) string {
	folder, name := filepath.Split(target)
	return folder + "." + name + ".partial"
}

// resolveLinks returns where a chain of symbolic links ends, even if nothing is there yet.
func resolveLinks(path string) string {
	const longestChain = 40
	for range longestChain {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(next) {
			next = folder + next
		}
		path = next
	}
	return path
}

var errBusy = errors.New("another qpest is writing it")

// OpenExclusive opens or creates a working file that no other qpest can open until it is closed, or the process dies.
func OpenExclusive(path string) (*os.File, error) {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is in the way", path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	// The holder may have renamed the file between our opening and our locking it.
	if lockedByOther(file) || !stillAt(file, path) {
		_ = file.Close()
		return nil, errBusy
	}
	return file, nil
}

func stillAt(file *os.File, path string) bool {
	opened, err := file.Stat()
	named, errNamed := os.Lstat(path)
	return err == nil && errNamed == nil && os.SameFile(opened, named)
}

// Describe explains an error from writing path, and marks it as bad input if another path would avoid it. Nil stays nil.
func Describe(path string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrNotExist):
		return fault.Input("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	case errors.Is(err, fs.ErrPermission):
		return fault.Input("cannot write %s: %w", path, err)
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, Describe(f.path, err)
}

// Commit puts the files in place. None is replaced until all are safely on disk, and none at all once ctx has ended.
func Commit(ctx context.Context, files ...*File) error {
	for _, f := range files {
		if !f.direct {
			if err := f.file.Sync(); err != nil {
				return Describe(f.path, err)
			}
		}
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, f := range files {
		var err error
		if f.direct {
			err = f.file.Close()
		} else {
			err = changeAndClose(f.file, func() error { return os.Rename(f.file.Name(), f.target) })
		}
		if err != nil {
			return Describe(f.path, err)
		}
		delete(unfinished.files, f)
	}
	return nil
}

// Discard leaves the paths as they were. It does nothing after a Commit, so it can be deferred.
func Discard(files ...*File) {
	unfinished.Lock()
	defer unfinished.Unlock()
	for _, f := range files {
		f.discard()
	}
}

func (f *File) discard() {
	switch {
	case f.direct:
		_ = f.file.Close()
	case unfinished.files[f]:
		_ = Remove(f.file) // a leftover is taken over by the next run
	}
	delete(unfinished.files, f)
}

// Remove closes and deletes a file from [OpenExclusive].
func Remove(file *os.File) error {
	return changeAndClose(file, func() error { return os.Remove(file.Name()) })
}
