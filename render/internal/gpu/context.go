// Package gpu is the thin layer over OpenGL: the context, textures and programs.
package gpu

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"sync"

	"github.com/go-gl/gl/v4.1-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// surface is an OpenGL context that can move between threads.
type surface interface {
	makeCurrent(on bool)
	// load binds the OpenGL functions.
	load() error
}

// Device is the process's OpenGL context, held by one goroutine at a time.
type Device struct {
	// Driver names the renderer and its OpenGL version.
	Driver      string
	surface     surface
	framebuffer uint32
	maxSide     int
	// tuned says that shaders and textures are suited to llvmpipe, and lift is that of the textures being drawn to.
	tuned bool
	lift  int32
	// pipeline is 0 until the first program is compiled.
	pipeline uint32
}

var (
	held   sync.Mutex
	device *Device
)

// Open makes the context current on the calling goroutine until Close. On macOS
// that must be the main one.
func Open() (*Device, error) {
	held.Lock()
	runtime.LockOSThread()
	if device != nil {
		device.surface.makeCurrent(true)
		return device, nil
	}
	d, err := newDevice()
	if err != nil {
		runtime.UnlockOSThread()
		held.Unlock()
	}
	device = d
	return d, err
}

// Close lets go of the context.
func (d *Device) Close() {
	d.surface.makeCurrent(false)
	runtime.UnlockOSThread()
	held.Unlock()
}

func newDevice() (*Device, error) {
	ways := []func(modern bool) (surface, error){hiddenWindow, surfaceless}
	if !hasEGL {
		ways = ways[:1]
	} else if os.Getenv("DISPLAY") == "" {
		ways = ways[1:]
	}
	found := ""
	for _, modern := range []bool{true, false} {
		for _, way := range ways {
			s, err := way(modern)
			if err != nil {
				found = fmt.Sprintf("no OpenGL driver (%v)", err)
				continue
			}
			s.makeCurrent(true)
			driver := "an older OpenGL"
			err = s.load()
			if err == nil {
				driver = gl.GoStr(gl.GetString(gl.RENDERER)) + ", OpenGL " + gl.GoStr(gl.GetString(gl.VERSION))
			}
			if modern && err == nil {
				return setUp(s, driver), nil
			}
			s.makeCurrent(false)
			return nil, unfit(driver)
		}
	}
	return nil, unfit(found)
}

func unfit(found string) error {
	return fmt.Errorf("OpenGL 4.1 is needed, but this machine has %s. %s", found, driverAdvice(runtime.GOOS))
}

func driverAdvice(system string) string {
	switch system {
	case "windows":
		return "Install the driver from the graphics card's maker. Without a card, put the opengl32.dll of Mesa's software renderer beside this program"
	case "darwin":
		return "A Mac has it only in a desktop session, and a virtual one may not have it at all"
	}
	return "Update the graphics driver, or use Mesa's software renderer: on Debian or Ubuntu, install libgl1-mesa-dri and libegl-mesa0 and set LIBGL_ALWAYS_SOFTWARE=1"
}

func setUp(s surface, driver string) *Device {
	d := &Device{Driver: driver, surface: s}
	var vertices uint32
	gl.GenVertexArrays(1, &vertices)
	gl.BindVertexArray(vertices)
	gl.GenFramebuffers(1, &d.framebuffer)
	var side int32
	gl.GetIntegerv(gl.MAX_TEXTURE_SIZE, &side)
	d.maxSide = int(side)
	d.Tune(true)
	return d
}

type glfwSurface struct{ *glfw.Window }

func hiddenWindow(modern bool) (surface, error) {
	return onWindowThread(func() (surface, error) { return newWindow(modern) })
}

func newWindow(modern bool) (s surface, err error) {
	// GLFW logs a display that it cannot open, and panics at the next call.
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	defer func() {
		if recover() != nil {
			s, err = nil, errors.New("the display cannot be opened")
		}
	}()
	glfw.InitHint(glfw.CocoaMenubar, glfw.False)
	glfw.InitHint(glfw.CocoaChdirResources, glfw.False)
	if err := glfw.Init(); err != nil {
		return nil, err
	}
	glfw.DefaultWindowHints()
	glfw.WindowHint(glfw.Visible, glfw.False)
	if modern {
		glfw.WindowHint(glfw.ContextVersionMajor, 4)
		glfw.WindowHint(glfw.ContextVersionMinor, 1)
		glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
		glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
	}
	w, err := glfw.CreateWindow(1, 1, "Noiseloom renderer", nil, nil)
	if err == nil && w == nil {
		err = errors.New("no window can be made")
	}
	return glfwSurface{w}, err
}

func (w glfwSurface) makeCurrent(on bool) {
	if on {
		w.MakeContextCurrent()
	} else {
		glfw.DetachCurrentContext()
	}
}

func (glfwSurface) load() error { return gl.InitWithProcAddrFunc(glfw.GetProcAddress) }
