package app

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	gioapp "gioui.org/app"
	"gioui.org/io/event"
	"gioui.org/io/system"

	"noiseloom/render"
)

// desktop is an X server of the test's own, so that no other test moves its pointer.
type desktop struct {
	t            testing.TB
	dir, display string
	editor       *exec.Cmd
}

func newDesktop(t testing.TB) *desktop {
	t.Helper()
	d := &desktop{t: t, dir: t.TempDir()}
	server := exec.Command("Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1600x1000x24", "-fbdir", d.dir)
	out, err := server.StdoutPipe()
	d.must(err)
	d.launch(server, syscall.SIGTERM)
	number, err := bufio.NewReader(out).ReadString('\n')
	d.must(err)
	d.display = ":" + strings.TrimSpace(number)
	return d
}

func (d *desktop) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *desktop) launch(cmd *exec.Cmd, end os.Signal) {
	d.t.Helper()
	d.must(cmd.Start())
	d.t.Cleanup(func() {
		// It may have ended already.
		_ = cmd.Process.Signal(end)
		_ = cmd.Wait()
	})
}

// open starts the real editor, and waits for its window.
func (d *desktop) open(path string) {
	d.t.Helper()
	d.editor = exec.Command(os.Args[0], path)
	d.editor.Env = append(os.Environ(), editorVariable+"=1", "DISPLAY="+d.display, "WAYLAND_DISPLAY=", "XDG_RUNTIME_DIR="+d.dir, "XDG_CONFIG_HOME="+d.dir, "GORACE=halt_on_error=1")
	d.editor.Stderr = os.Stderr
	d.launch(d.editor, os.Kill)
	d.focus()
}

// focus waits for the editor's window to show its graph's name, and gives it the keys.
func (d *desktop) focus() {
	d.t.Helper()
	d.until("the window", func() bool { return d.xdotool("search --onlyvisible --name .Noiseloom windowfocus --sync") == nil })
}

// useDesktop makes a new desktop the place where this process opens windows.
func useDesktop(t testing.TB) *desktop {
	d := newDesktop(t)
	for name, value := range map[string]string{"DISPLAY": d.display, "WAYLAND_DISPLAY": "", "XDG_CONFIG_HOME": d.dir, "XDG_RUNTIME_DIR": d.dir} {
		t.Setenv(name, value)
	}
	return d
}

// watched is an editor's window in this process, which counts its frames and the requests to close it.
type watched struct {
	gioapp.Window
	client           *render.Client
	frames, closings atomic.Int64
	// shut, once set, does what the close button of a title bar does.
	shut  atomic.Bool
	ended chan error
}

func (w *watched) Event() event.Event {
	if w.shut.Swap(false) {
		w.Perform(system.ActionClose)
	}
	e := w.Window.Event()
	switch e.(type) {
	case gioapp.FrameEvent:
		w.frames.Add(1)
	case *gioapp.ClosingEvent:
		w.closings.Add(1)
	}
	return e
}

func (d *desktop) openHere(path string) *watched {
	w := &watched{ended: make(chan error, 1)}
	w.client = render.Start(w.Invalidate)
	d.t.Cleanup(w.client.Close)
	go func() { w.ended <- show(w, w.client, path) }()
	d.focus()
	return w
}

func (d *desktop) xdotool(words string) error {
	cmd := exec.Command("xdotool", strings.Fields(words)...)
	cmd.Env = append(os.Environ(), "DISPLAY="+d.display)
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("xdotool %s: %w: %s", words, err, out)
	}
	return nil
}

func (d *desktop) do(words string) {
	d.t.Helper()
	d.must(d.xdotool(words))
}

func (d *desktop) move(to image.Point) { d.do(fmt.Sprint("mousemove ", to.X, " ", to.Y)) }

func (d *desktop) hold(from, to image.Point) {
	d.move(from)
	d.do("mousedown 1")
	d.move(between(from, to))
	d.move(to)
}

func (d *desktop) until(what string, done func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(90 * time.Second); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// look returns the pixels of a part of the screen, from the XWD file that the server draws in.
func (d *desktop) look(r image.Rectangle) string {
	xwd, err := os.ReadFile(filepath.Join(d.dir, "Xvfb_screen0"))
	d.must(err)
	field := func(i int) int { return int(binary.BigEndian.Uint32(xwd[4*i:])) }
	start, stride := field(0)+12*field(19), field(12)
	var pixels []byte
	for y := r.Min.Y; y < r.Max.Y; y++ {
		pixels = append(pixels, xwd[start+y*stride+4*r.Min.X:][:4*r.Dx()]...)
	}
	return string(pixels)
}

// steady waits until a part of the screen rests on a grey texture other than an
// earlier one, and returns it. The marks on a picture that is not final are not grey.
func (d *desktop) steady(what string, r image.Rectangle, earlier string) (pixels string) {
	d.t.Helper()
	d.until(what, func() bool {
		pixels = d.look(r)
		if pixels == earlier || !isGreyTexture(pixels) {
			return false
		}
		time.Sleep(500 * time.Millisecond)
		return d.look(r) == pixels
	})
	return pixels
}

func isGreyTexture(pixels string) bool {
	levels := map[byte]bool{}
	for i := 0; i < len(pixels); i += 4 {
		levels[pixels[i]] = true
		if pixels[i] != pixels[i+2] {
			return false
		}
	}
	return len(levels) > 16
}

// renderer waits for the editor to have a living child, and returns its process id.
func (d *desktop) renderer() (pid int) {
	d.t.Helper()
	d.until("a renderer", func() bool {
		stats, err := filepath.Glob("/proc/[0-9]*/stat")
		d.must(err)
		for _, path := range stats {
			pid, _ = strconv.Atoi(filepath.Base(filepath.Dir(path)))
			if state, parent := stat(pid); parent == d.editor.Process.Pid && state != "Z" {
				return true
			}
		}
		return false
	})
	return pid
}

// stat returns a process's state and parent. One that is gone counts as a zombie.
func stat(pid int) (state string, parent int) {
	data, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	fields := strings.Fields(string(data[strings.LastIndexByte(string(data), ')')+1:]))
	if err != nil || len(fields) < 2 {
		return "Z", 0
	}
	parent, _ = strconv.Atoi(fields[1])
	return fields[0], parent
}

func (d *desktop) waitForEnd(what string, pid int) {
	d.t.Helper()
	d.until(what+" to end", func() bool {
		state, _ := stat(pid)
		return state == "Z"
	})
}
