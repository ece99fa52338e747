package history

import (
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// populate has the kernel map a large new block in large pages, on another core and ahead of its use.
// A long run otherwise spends a third of its time in page faults.
func populate[T any](block []T) {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&block[0])), len(block)*int(unsafe.Sizeof(block[0])))
	if len(bytes) >= 256<<10 {
		// Both are only advice, and change no byte.
		_ = unix.Madvise(bytes, unix.MADV_HUGEPAGE)
		go func() {
			for part := range slices.Chunk(bytes, 2<<20) { // other threads wait to map memory while a call lasts
				_ = unix.Madvise(part, unix.MADV_POPULATE_WRITE)
			}
		}()
	}
}
