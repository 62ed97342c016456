package bulk

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// adviseHugePages starts at the first page boundary, as madvise requires.
func adviseHugePages(memory []byte) {
	toBoundary := -uintptr(unsafe.Pointer(&memory[0])) % uintptr(os.Getpagesize())
	_ = unix.Madvise(memory[toBoundary:], unix.MADV_HUGEPAGE) // only a hint: without it the memory is merely slower
}
