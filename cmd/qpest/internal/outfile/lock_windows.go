package outfile

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// lockedByOther tries to lock the file. Where the file system has no locks, it goes without.
func lockedByOther(file *os.File) bool {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	return errors.Is(windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, &windows.Overlapped{}), windows.ERROR_LOCK_VIOLATION)
}

// changeAndClose closes first, as Windows will not rename or remove an open file.
func changeAndClose(file *os.File, change func() error) error {
	if err := file.Close(); err != nil && !errors.Is(err, os.ErrClosed) {
		return err
	}
	return change()
}
