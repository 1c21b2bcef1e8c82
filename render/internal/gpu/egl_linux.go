package gpu

/*
#cgo pkg-config: egl
#define EGL_NO_X11
#include <stdlib.h>
#include <EGL/egl.h>
#include <EGL/eglext.h>

static EGLDisplay display;

static int tryDisplay(EGLenum platform, void *device) {
	display = eglGetPlatformDisplay(platform, device, NULL);
	return display != EGL_NO_DISPLAY && eglInitialize(display, NULL, NULL);
}

// Mesa has a platform for this. Other drivers are reached through their device.
static int openDisplay(void) {
	PFNEGLQUERYDEVICESEXTPROC devices = (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
	EGLDeviceEXT first;
	EGLint count = 0;
	return tryDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL) ||
		(devices && devices(1, &first, &count) && count > 0 && tryDisplay(EGL_PLATFORM_DEVICE_EXT, first));
}

static void *newContext(int modern) {
	EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 1,
		EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
	if (!openDisplay() || !eglBindAPI(EGL_OPENGL_API)) {
		return NULL;
	}
	return eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, modern ? core : NULL);
}

static void makeCurrent(void *context) {
	eglBindAPI(EGL_OPENGL_API);
	eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
}

static void *address(const char *name) { return (void *)eglGetProcAddress(name); }
*/
import "C"

import (
	"errors"
	"unsafe"

	"github.com/go-gl/gl/v4.1-core/gl"
)

const hasEGL = true

type eglContext struct{ handle unsafe.Pointer }

// surfaceless returns a context that needs no display.
func surfaceless(modern bool) (surface, error) {
	var flag C.int
	if modern {
		flag = 1
	}
	if handle := C.newContext(flag); handle != nil {
		return eglContext{handle}, nil
	}
	return nil, errors.New("EGL gives no context")
}

func (c eglContext) makeCurrent(on bool) {
	if on {
		C.makeCurrent(c.handle)
	} else {
		C.makeCurrent(nil)
	}
}

func (eglContext) load() error {
	return gl.InitWithProcAddrFunc(func(name string) unsafe.Pointer {
		text := C.CString(name)
		defer C.free(unsafe.Pointer(text))
		return C.address(text)
	})
}
