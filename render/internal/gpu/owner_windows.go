package gpu

import (
	"runtime"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"
	"golang.org/x/sys/windows"

	"noiseloom/internal/atexit"
)

// onWindowThread runs GLFW's calls that start it and make its window, on a thread that then answers that
// window's messages. A program that broadcasts one, as GLFW itself does on starting, waits for every window.
func onWindowThread(create func() (surface, error)) (s surface, err error) {
	created := make(chan struct{})
	go func() {
		runtime.LockOSThread()
		restore := keepForegroundLock()
		s, err = create()
		restore()
		keepLoaded("opengl32.dll", "xinput1_4.dll", "dinput8.dll")
		if err != nil {
			quietly(glfw.Terminate)
			close(created)
			return
		}
		var ending atomic.Bool
		ended := make(chan struct{})
		atexit.Add(func() {
			ending.Store(true)
			quietly(glfw.PostEmptyEvent)
			// Terminating broadcasts too, and so can be held up by another program's window.
			select {
			case <-ended:
			case <-time.After(time.Second):
			}
		})
		close(created)
		for !ending.Load() {
			quietly(glfw.WaitEvents)
		}
		quietly(glfw.Terminate)
		close(ended)
	}()
	<-created
	return s, err
}

// quietly calls GLFW, whose binding panics over any error that is pending, from whichever call.
func quietly(call func()) {
	defer func() { _ = recover() }()
	call()
}

// keepLoaded stops GLFW from unloading libraries as it terminates, since other threads may still run in them.
// Wine's gamepad library has such a thread.
func keepLoaded(libraries ...string) {
	for _, name := range libraries {
		var module windows.Handle
		// One that is not loaded needs no keeping.
		_ = windows.GetModuleHandleEx(windows.GET_MODULE_HANDLE_EX_FLAG_PIN, windows.StringToUTF16Ptr(name), &module)
	}
}

var systemParametersInfo = windows.NewLazySystemDLL("user32.dll").NewProc("SystemParametersInfoW")

// keepForegroundLock returns what puts back the setting that stops programs from stealing the focus. GLFW 3.3 turns
// that off for the whole desktop until it is terminated, which a renderer that is killed never gets to.
func keepForegroundLock() (restore func()) {
	const getTimeout, setTimeout = 0x2000, 0x2001
	var milliseconds uint32
	_, _, _ = syscall.SyscallN(systemParametersInfo.Addr(), getTimeout, 0, uintptr(unsafe.Pointer(&milliseconds)), 0)
	return func() {
		if milliseconds != 0 {
			_, _, _ = systemParametersInfo.Call(setTimeout, 0, uintptr(milliseconds), 0)
		}
	}
}
