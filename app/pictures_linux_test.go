package app

import (
	"image"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"noiseloom/app/internal/uitest"
)

func TestRealWindowPastesALargePicture(t *testing.T) {
	s := newStage(t, clouds+"}")
	s.gainOf("clouds")
	// xclip hands over a picture of this size in parts.
	picture := noisePNG(t, 900)
	xclip := exec.Command("xclip", "-quiet", "-display", s.display, "-selection", "clipboard", "-target", "image/png", uitest.Write(t, filepath.Join(t.TempDir(), "a"), picture))
	s.launch(xclip, os.Kill)
	var pasted []string
	s.until("the picture's file", func() bool {
		// xclip serves one paste at a time, so each gets time to finish.
		s.do("key ctrl+v sleep 4")
		pasted, _ = filepath.Glob(filepath.Join(s.dir, "pasted-*.png"))
		return len(pasted) > 0
	})
	equal(t, "the file holding the picture", uitest.Read(t, pasted[0]) == picture, true)
	s.waitForRecoveryCopy(filepath.Base(pasted[0]))
}

// drop plays a file manager that drops a file on the editor, by the steps of XDND.
func (s *stage) drop(path string, at image.Point) {
	conn, err := xgb.NewConnDisplay(s.display)
	s.must(err)
	defer conn.Close()
	atom := func(name string) xproto.Atom {
		reply, err := xproto.InternAtom(conn, false, uint16(len(name)), name).Reply()
		s.must(err)
		return reply.Atom
	}
	focus, err := xproto.GetInputFocus(conn).Reply()
	s.must(err)
	var proxy []byte
	s.until("a window that takes drops", func() bool {
		reply, err := xproto.GetProperty(conn, false, focus.Focus, atom("XdndProxy"), xproto.AtomWindow, 0, 1).Reply()
		s.must(err)
		proxy = reply.Value
		return len(proxy) == 4
	})
	source, err := xproto.NewWindowId(conn)
	s.must(err)
	xproto.CreateWindow(conn, 0, source, xproto.Setup(conn).DefaultScreen(conn).Root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, 0, nil)
	xproto.SetSelectionOwner(conn, source, atom("XdndSelection"), 0)
	send := func(kind string, data ...uint32) {
		message := xproto.ClientMessageEvent{Format: 32, Window: focus.Focus, Type: atom(kind), Data: xproto.ClientMessageDataUnionData32New(append([]uint32{uint32(source)}, data...))}
		xproto.SendEvent(conn, false, xproto.Window(xgb.Get32(proxy)), 0, string(message.Bytes()))
	}
	send("XdndEnter", 5<<24, uint32(atom("text/uri-list")), 0, 0)
	send("XdndPosition", 0, uint32(at.X<<16|at.Y), 0, uint32(atom("XdndActionCopy")))
	for {
		switch e, _ := conn.WaitForEvent(); e := e.(type) {
		case xproto.SelectionRequestEvent:
			list := (&url.URL{Scheme: "file", Path: path}).String() + "\r\n"
			xproto.ChangeProperty(conn, xproto.PropModeReplace, e.Requestor, e.Property, e.Target, 8, uint32(len(list)), []byte(list))
			xproto.SendEvent(conn, false, e.Requestor, 0, string(xproto.SelectionNotifyEvent{Requestor: e.Requestor, Selection: e.Selection, Target: e.Target, Property: e.Property}.Bytes()))
		case xproto.ClientMessageEvent:
			equal(s.t, "the drop being accepted", e.Data.Data32[1]&1, 1)
			if e.Type == atom("XdndFinished") {
				return
			}
			send("XdndDrop", 0, 0, 0, 0)
		default:
			s.t.Fatalf("the drop met with %v", e)
		}
	}
}

func TestRealWindowTakesADroppedPicture(t *testing.T) {
	s := newStage(t, clouds+"}")
	s.gainOf("clouds")
	s.drop(uitest.Write(t, filepath.Join(s.dir, "wet stone.png"), noisePNG(t, 8)), s.twin.at(100, 300))
	s.waitForRecoveryCopy("wet stone.png")
	n := s.save().Node("image")
	near(t, "the node's place across", n.Position.X, 100, 2)
	near(t, "the node's place down", n.Position.Y, 300, 2)
}
