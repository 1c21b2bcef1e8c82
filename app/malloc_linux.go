package app

/*
#include <malloc.h>

static void keep_freed_memory(void) {
#ifdef __GLIBC__
	mallopt(M_MMAP_THRESHOLD, 16 << 20);
	mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}
*/
import "C"

// keepFreedMemory stops glibc from handing back the megabytes that Mesa's software renderer
// frees after each frame. Faulting them in again takes a quarter of the next frame's time.
func keepFreedMemory() { C.keep_freed_memory() }
