package exchange

import (
	"encoding/binary"
	"image"
	"sync"

	gioapp "gioui.org/app"
	"github.com/jezek/xgb/xproto"
)

// xdndVersion is that of the drag and drop protocol, XDND.
const xdndVersion = 5

// dropTarget answers drags over a window that belongs to Gio's connection. XDND lets a proxy do that.
type dropTarget struct {
	x      *xConnection
	window xproto.Window
	// types is what the drag under way offers, and at where it is on the screen.
	types []string
	at    image.Point
}

// AcceptDrops calls receive, on another goroutine, with what is dropped on a window and where in it. It does so until stop is called.
func AcceptDrops(view gioapp.ViewEvent, receive func(c Content, at image.Point, err error)) (stop func()) {
	native, onX11 := view.(gioapp.X11ViewEvent)
	if !onX11 || !native.Valid() {
		return func() {}
	}
	done := make(chan struct{})
	go func() {
		x, err := connect()
		if err != nil {
			return
		}
		defer x.conn.Close()
		t := &dropTarget{x: x, window: xproto.Window(native.Window)}
		for _, w := range []xproto.Window{x.window, t.window} {
			x.setWord(w, "XdndProxy", xproto.AtomWindow, uint32(x.window))
			x.setWord(w, "XdndAware", xproto.AtomAtom, xdndVersion)
		}
		for {
			select {
			case <-done:
				return
			case e, open := <-x.events:
				if message, is := e.(xproto.ClientMessageEvent); is && message.Format == 32 {
					t.answer(message, receive)
				} else if !open {
					return
				}
			}
		}
	}()
	return sync.OnceFunc(func() { close(done) })
}

func (x *xConnection) setWord(w xproto.Window, property string, kind xproto.Atom, value uint32) {
	xproto.ChangeProperty(x.conn, xproto.PropModeReplace, w, x.atom(property), kind, 32, 1, binary.LittleEndian.AppendUint32(nil, value))
}

// send gives a window a message of five words.
func (x *xConnection) send(to, about xproto.Window, kind string, data ...uint32) {
	message := xproto.ClientMessageEvent{Format: 32, Window: about, Type: x.atom(kind), Data: xproto.ClientMessageDataUnionData32New(data)}
	xproto.SendEvent(x.conn, false, to, 0, string(message.Bytes()))
}

func (t *dropTarget) answer(message xproto.ClientMessageEvent, receive func(Content, image.Point, error)) {
	x, data := t.x, message.Data.Data32
	source := xproto.Window(data[0])
	var accepted, action uint32
	if len(t.types) > 0 {
		accepted, action = 1, uint32(x.atom("XdndActionCopy"))
	}
	switch message.Type {
	case x.atom("XdndEnter"):
		t.types = x.offered(data[2:])
		// More than three types are listed on the source's window.
		if list, err := xproto.GetProperty(x.conn, false, source, x.atom("XdndTypeList"), xproto.AtomAtom, 0, 1024).Reply(); err == nil && list != nil && data[1]&1 != 0 {
			t.types = x.offered(words(list.Value))
		}
	case x.atom("XdndPosition"):
		t.at = image.Pt(int(int16(data[2]>>16)), int(int16(data[2])))
		x.send(source, source, "XdndStatus", uint32(t.window), accepted, 0, 0, action)
	case x.atom("XdndDrop"):
		c, err := bestOf(t.types, func(mediaType string) ([]byte, error) {
			return x.fetch(x.atom("XdndSelection"), mediaType, xproto.Timestamp(data[2]), patience)
		})
		x.send(source, source, "XdndFinished", uint32(t.window), accepted, action, 0, 0)
		if inside, lost := xproto.TranslateCoordinates(x.conn, x.root, t.window, int16(t.at.X), int16(t.at.Y)).Reply(); lost == nil && inside != nil {
			receive(c, image.Pt(int(inside.DstX), int(inside.DstY)), err)
		}
	}
}
