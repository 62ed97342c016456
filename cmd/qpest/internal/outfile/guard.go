package outfile

import (
	"cmp"
	"context"
	"os"
	"path/filepath"

	"example.com/qpest.git/internal/fault"
)

// A Guard says which files an output may not replace. The zero Guard only stops outputs from replacing each other.
type Guard struct {
	inputs []string
	// replaceable is nil if any other file may be replaced.
	replaceable func(path string) bool
}

// Protect returns a guard over the inputs, under whatever names or links they are reached.
func Protect(inputs ...string) Guard { return Guard{inputs: inputs} }

// ProtectAll returns a guard over every existing file, for a command whose output looks like a user's own work.
// It makes an exception of those that replaceable accepts, which may be nil.
func ProtectAll(replaceable func(path string) bool) Guard {
	return Guard{replaceable: func(path string) bool { return replaceable != nil && replaceable(path) }}
}

// Check refuses an output that would replace a protected file, or that is given twice.
func (g Guard) Check(outputs ...string) error {
	for i, output := range outputs {
		if _, err := os.Lstat(output); err == nil && g.replaceable != nil && !g.replaceable(output) {
			return fault.Input("%s already exists; remove it, or choose another name", output)
		}
		for _, input := range g.inputs {
			if sameFile(output, input) || sameFile(partialPath(resolveLinks(output)), input) {
				return fault.Input("the output %s would overwrite the input %s; choose another name", output, input)
			}
		}
		for _, earlier := range outputs[:i] {
			if sameFile(output, earlier) {
				return fault.Input("the outputs %s and %s are the same file", earlier, output)
			}
		}
	}
	return nil
}

// Create checks the outputs and starts them all, so that a path that cannot be written is found before the work.
func (g Guard) Create(ctx context.Context, outputs ...string) ([]*File, error) {
	if err := g.Check(outputs...); err != nil {
		return nil, err
	}
	var files []*File
	for _, path := range outputs {
		file, err := create(ctx, path)
		if err != nil {
			Discard(files...)
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func sameFile(a, b string) bool {
	if sameExisting(a, b) {
		return true
	}
	folderA, nameA := filepath.Split(resolveLinks(a))
	folderB, nameB := filepath.Split(resolveLinks(b))
	return nameA == nameB && sameExisting(cmp.Or(folderA, "."), cmp.Or(folderB, "."))
}

func sameExisting(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
