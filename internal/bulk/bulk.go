// Package bulk allocates large arrays: a file, its numbers, or a simulated state.
package bulk

import "unsafe"

// hugePage is the size of a huge page on amd64 and arm64.
const hugePage = 2 << 20

// Make is make([]T, n) for an array that is about to be filled. Where it can, it asks for huge pages:
// faulting in small ones takes longer than parsing a file, and a third of a simulation.
func Make[T byte | float64](n int) []T {
	array := make([]T, n)
	var element T
	if size := n * int(unsafe.Sizeof(element)); size >= 2*hugePage {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(array))), size))
	}
	return array
}
