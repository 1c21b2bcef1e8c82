package exchange

import (
	"image"
	"syscall"
	"unsafe"

	gioapp "gioui.org/app"
	"golang.org/x/sys/windows"
)

var (
	shell32 = windows.NewLazySystemDLL("shell32.dll")
	user32  = windows.NewLazySystemDLL("user32.dll")

	dragAcceptFiles = shell32.NewProc("DragAcceptFiles")
	dragQueryFile   = shell32.NewProc("DragQueryFileW")
	dragQueryPoint  = shell32.NewProc("DragQueryPoint")
	dragFinish      = shell32.NewProc("DragFinish")
	getWindowLong   = user32.NewProc("GetWindowLongPtrW")
	setWindowLong   = user32.NewProc("SetWindowLongPtrW")
	callWindowProc  = user32.NewProc("CallWindowProcW")
)

const (
	wmDropFiles = 0x0233
	// windowProcedure is GWLP_WNDPROC, which is -4.
	windowProcedure = ^uintptr(3)
)

// call returns a function's result. Its error means nothing unless that result says so.
func call(p *windows.LazyProc, args ...uintptr) uintptr {
	result, _, _ := p.Call(args...)
	return result
}

// AcceptDrops calls receive, on another goroutine, with the files that are dropped on a window and where in it.
// It puts a procedure before Gio's, which lasts as long as the window does, so stop has nothing to do.
// It must be called on the window's thread.
func AcceptDrops(view gioapp.ViewEvent, receive func(c Content, at image.Point, err error)) (stop func()) {
	native, _ := view.(gioapp.Win32ViewEvent)
	// A 32-bit system lacks the function.
	if !native.Valid() || getWindowLong.Find() != nil {
		return func() {}
	}
	if next := call(getWindowLong, native.HWND, windowProcedure); next != 0 {
		call(setWindowLong, native.HWND, windowProcedure, windows.NewCallback(func(window, message, wParam, lParam uintptr) uintptr {
			if uint32(message) != wmDropFiles {
				return call(callWindowProc, next, window, message, wParam, lParam)
			}
			c, at := dropped(wParam)
			go receive(c, at, nil)
			return 0
		}))
		call(dragAcceptFiles, native.HWND, 1)
	}
	return func() {}
}

// dropped reads and frees an HDROP.
func dropped(drop uintptr) (c Content, at image.Point) {
	defer call(dragFinish, drop)
	const howMany = 0xffffffff
	for i := range uintptr(uint32(call(dragQueryFile, drop, howMany, 0, 0))) {
		name := make([]uint16, uint32(call(dragQueryFile, drop, i, 0, 0))+1)
		_, _, _ = syscall.SyscallN(dragQueryFile.Addr(), drop, i, uintptr(unsafe.Pointer(&name[0])), uintptr(len(name)))
		c.Paths = append(c.Paths, windows.UTF16ToString(name))
	}
	var point struct{ x, y int32 }
	_, _, _ = syscall.SyscallN(dragQueryPoint.Addr(), drop, uintptr(unsafe.Pointer(&point)))
	return c, image.Pt(int(point.x), int(point.y))
}
