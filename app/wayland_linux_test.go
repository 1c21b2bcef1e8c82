//go:build systems

package app

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"noiseloom/app/internal/uitest"
)

// newWaylandStage runs the editor under Weston. That shows it alone, filling a window on the test's
// X server, through which the test sees it and sends it keys and clicks. The editor itself has no X11.
func newWaylandStage(t *testing.T, nodes, programs string) *stage {
	s := newEmptyStage(t, nodes)
	s.must(os.Chmod(s.dir, 0o700))
	for name, value := range map[string]string{"XDG_RUNTIME_DIR": s.dir, "XDG_CONFIG_HOME": s.dir, "WAYLAND_DISPLAY": "wayland-test"} {
		t.Setenv(name, value)
	}
	weston := exec.Command("weston", "--backend=x11-backend.so", "--use-pixman", "--socket=wayland-test", "--idle-time=0",
		fmt.Sprint("--width=", s.twin.Size.X), fmt.Sprint("--height=", s.twin.Size.Y),
		"--config="+uitest.Write(t, filepath.Join(s.dir, "weston.ini"), "[shell]\npanel-position=none\nstartup-animation=none\n"))
	weston.Env = append(os.Environ(), "DISPLAY="+s.display)
	s.launch(weston, syscall.SIGTERM)
	s.until("the compositor", func() bool { return s.xdotool("search --class weston windowfocus --sync") == nil })
	// Weston learns where the pointer is only as that comes in.
	s.do("mousemove 1599 999 sleep 0.2 mousemove 600 800")
	s.until("its socket", func() bool { _, err := os.Stat(filepath.Join(s.dir, "wayland-test")); return err == nil })

	s.editor = exec.Command(os.Args[0], s.path)
	s.editor.Env, s.editor.Stderr = append(os.Environ(), editorVariable+"=1", "DISPLAY=", "PATH="+programs), os.Stderr
	s.launch(s.editor, os.Kill)
	return s
}

func TestUnderWaylandTheEditorWiresSavesAndAsksBeforeItCloses(t *testing.T) {
	s := newWaylandStage(t, clouds+"}", os.Getenv("PATH"))
	r := s.twin.node("noise").Position
	s.steady("a thumbnail", image.Rectangle{Min: s.twin.at(r.X+20, r.Y+120), Max: s.twin.at(r.X+100, r.Y+190)}, "")
	s.hold(s.twin.port("clouds.out"), s.twin.port("result.color"))
	s.do("mouseup 1")
	s.steady("the clouds", s.preview, "")
	equal(t, "the saved wire", s.save().Node("result").Inputs["color"].String(), "clouds.out")

	picture := exec.Command("wl-copy", "--foreground", "--type", "image/png")
	picture.Stdin = strings.NewReader(noisePNG(t, 16))
	s.launch(picture, os.Kill)
	s.move(s.twin.at(200, 330))
	s.do("sleep 2 click 1 key ctrl+v")
	s.waitForRecoveryCopy("pasted-")

	s.move(image.Pt(s.twin.Size.X-28, 20))
	s.do("click 1 sleep 1")
	s.until("the answer Save to end the editor", func() bool {
		s.do("key Return sleep 0.3")
		state, _ := stat(s.editor.Process.Pid)
		return state == "Z"
	})
	equal(t, "the picture being in the file", strings.Contains(uitest.Read(t, s.path), "pasted-"), true)
}

func TestUnderWaylandAPasteOfNothingDoesNotStopTheNext(t *testing.T) {
	for name, programs := range map[string]string{"with wl-paste": os.Getenv("PATH"), "without": t.TempDir()} {
		t.Run(name, func(t *testing.T) {
			s := newWaylandStage(t, clouds+`, "inputs": {"color": "clouds.out"}}`, programs)
			s.steady("the clouds", s.preview, "")
			s.gainOf("clouds")
			s.do("key ctrl+v sleep 2 key ctrl+c sleep 1 key ctrl+v")
			s.waitForRecoveryCopy("clouds_2")
		})
	}
}
