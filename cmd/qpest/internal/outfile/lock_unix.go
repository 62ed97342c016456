//go:build unix

package outfile

import (
	"cmp"
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// lockedByOther tries to lock the file. Where the file system has no locks, as on some clusters, it goes without.
func lockedByOther(file *os.File) bool {
	return errors.Is(unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK)
}

// changeAndClose renames or removes a file while it is still locked.
func changeAndClose(file *os.File, change func() error) error {
	return cmp.Or(change(), file.Close())
}
