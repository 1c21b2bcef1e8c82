package stopwatch

import (
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	kernel         = windows.NewLazySystemDLL("kernel32.dll")
	counter        = kernel.NewProc("QueryPerformanceCounter")
	ticksPerSecond = query(kernel.NewProc("QueryPerformanceFrequency"))
)

func query(call *windows.LazyProc) (value int64) {
	_, _, _ = call.Call(uintptr(unsafe.Pointer(&value))) // Neither call has failed since Windows XP.
	return value
}

func now() time.Duration {
	ticks := query(counter)
	return time.Duration(ticks/ticksPerSecond)*time.Second + time.Duration(ticks%ticksPerSecond)*time.Second/time.Duration(ticksPerSecond)
}
