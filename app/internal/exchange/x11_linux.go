package exchange

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// xConnection is a connection of our own to the X server, with a hidden window to receive at.
type xConnection struct {
	conn         *xgb.Conn
	root, window xproto.Window
	// events ends when the connection does.
	events chan xgb.Event
	atoms  map[string]xproto.Atom
}

var quiet sync.Once

func connect() (*xConnection, error) {
	// It would report each server that asks for no password.
	quiet.Do(func() { xgb.Logger.SetOutput(io.Discard) })
	conn, err := xgb.NewConn()
	if err != nil {
		return nil, err
	}
	x := &xConnection{conn: conn, root: xproto.Setup(conn).DefaultScreen(conn).Root, events: make(chan xgb.Event, 64), atoms: map[string]xproto.Atom{}}
	x.window, err = xproto.NewWindowId(conn)
	if err == nil {
		err = xproto.CreateWindowChecked(conn, 0, x.window, x.root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange}).Check()
	}
	if err != nil {
		conn.Close()
		return nil, err
	}
	go func() {
		defer close(x.events)
		for {
			switch e, err := conn.WaitForEvent(); {
			case e != nil:
				x.events <- e
			case err == nil:
				return
			}
		}
	}()
	return x, nil
}

// atom returns the number of a name, or 0 if the server has gone.
func (x *xConnection) atom(name string) xproto.Atom {
	if x.atoms[name] == 0 {
		if reply, err := xproto.InternAtom(x.conn, false, uint16(len(name)), name).Reply(); err == nil && reply != nil {
			x.atoms[name] = reply.Atom
		}
	}
	return x.atoms[name]
}

// offered returns the media types that are among some atoms.
func (x *xConnection) offered(atoms []uint32) []string {
	return slices.DeleteFunc(slices.Clone(mediaTypes), func(name string) bool { return !slices.Contains(atoms, uint32(x.atom(name))) })
}

// words splits a property into numbers of 32 bits.
func words(data []byte) (all []uint32) {
	for ; len(data) >= 4; data = data[4:] {
		all = append(all, xgb.Get32(data))
	}
	return all
}

var errNoAnswer = errors.New("the other program did not hand it over")

// await returns the next event that is wanted, or nil if none comes in time. Others are dropped.
func (x *xConnection) await(wait time.Duration, wanted func(xgb.Event) bool) xgb.Event {
	late := time.After(wait)
	for {
		select {
		case e, open := <-x.events:
			if !open || wanted(e) {
				return e
			}
		case <-late:
			return nil
		}
	}
}

// fetch asks the owner of a selection for it in one form, as the ICCCM describes. A large one comes in parts.
func (x *xConnection) fetch(selection xproto.Atom, form string, at xproto.Timestamp, wait time.Duration) ([]byte, error) {
	property := x.atom("NOISELOOM_TRANSFER")
	take := func() (*xproto.GetPropertyReply, error) {
		reply, err := xproto.GetProperty(x.conn, true, x.window, property, xproto.GetPropertyTypeAny, 0, maxBytes/4).Reply()
		if err != nil || reply == nil || reply.BytesAfter > 0 {
			return nil, errNoAnswer
		}
		return reply, nil
	}
	xproto.ConvertSelection(x.conn, x.window, selection, x.atom(form), property, at)
	answer, _ := x.await(wait, func(e xgb.Event) bool { _, is := e.(xproto.SelectionNotifyEvent); return is }).(xproto.SelectionNotifyEvent)
	if answer.Property != property {
		return nil, errNoAnswer
	}
	reply, err := take()
	if err != nil {
		return nil, err
	}
	if reply.Type != x.atom("INCR") {
		return reply.Value, nil
	}
	nextPart := func(e xgb.Event) bool {
		change, is := e.(xproto.PropertyNotifyEvent)
		return is && change.Atom == property && change.State == xproto.PropertyNewValue
	}
	for data := []byte{}; len(data) <= maxBytes; data = append(data, reply.Value...) {
		if x.await(wait, nextPart) == nil {
			return nil, errNoAnswer
		}
		reply, err = take()
		if err != nil || len(reply.Value) == 0 {
			return data, err
		}
	}
	return nil, fmt.Errorf("it is larger than the limit of %d MiB", maxBytes>>20)
}
