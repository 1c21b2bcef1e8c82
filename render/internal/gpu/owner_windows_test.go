package gpu

import (
	"syscall"
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"
)

func TestTheWindowAnswersMessagesWhileTheDeviceIsBusy(t *testing.T) {
	d, err := Open()
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	window := uintptr(unsafe.Pointer(d.surface.(glfwSurface).GetWin32Window()))
	answered := make(chan bool)
	go func() {
		const settingChange, patience = 0x001a, 10_000
		send := windows.NewLazySystemDLL("user32.dll").NewProc("SendMessageTimeoutW")
		result, _, _ := syscall.SyscallN(send.Addr(), window, settingChange, 0, 0, 0, patience, 0)
		answered <- result != 0
	}()
	if !<-answered {
		t.Error("a message to the renderer's window was not answered")
	}
}
