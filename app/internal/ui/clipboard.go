package ui

import (
	"bytes"
	"io"
	"time"

	"gioui.org/io/clipboard"
	"gioui.org/io/transfer"
	"gioui.org/layout"

	"noiseloom/graph"
)

const clipboardType = "application/text"

// pasteRequest is one request for the clipboard's text.
//
// The system may never answer one: X11 does not when the clipboard is empty or
// holds an image. Gio then ignores further requests under the same tag, and
// gives the next answer to every tag that is still waiting. So each request is
// a tag of its own, and only the latest is listened to.
type pasteRequest struct {
	receive func(text []byte)
	sent    bool
}

// ReadClipboard calls receive with the clipboard's text, in a later frame. It
// never does if there is no text, or if another request is made first.
func (h *Host) ReadClipboard(receive func(text []byte)) {
	request, spare := &pasteRequest{receive: receive}, h.SpareClipboard
	h.paste = request
	h.invalidate()
	if spare != nil {
		h.unlessAnswered(request, func() { go h.askSpare(request, spare) })
	}
}

// unlessAnswered calls then after a moment, if a request is still waiting.
func (h *Host) unlessAnswered(request *pasteRequest, then func()) {
	time.AfterFunc(300*time.Millisecond, func() {
		h.Post(func() {
			if h.paste == request {
				then()
			}
		})
	})
}

// askSpare answers a request by other means. If there are none, what was last copied here is the best guess.
func (h *Host) askSpare(request *pasteRequest, spare func() ([]byte, bool)) {
	text, asked := spare()
	h.Post(func() {
		if !asked {
			text = h.lastCopied
		}
		if h.paste == request && len(text) > 0 {
			h.paste = nil
			request.receive(text)
		}
	})
}

// WriteClipboard puts text on the clipboard at the end of the frame.
func (h *Host) WriteClipboard(text []byte) {
	h.copied, h.lastCopied = text, text
	h.invalidate()
}

func (h *Host) updateClipboard(gtx layout.Context) {
	if h.copied != nil {
		gtx.Execute(clipboard.WriteCmd{Type: clipboardType, Data: io.NopCloser(bytes.NewReader(h.copied))})
		h.copied = nil
	}
	request := h.paste
	if request == nil {
		return
	}
	if !request.sent {
		request.sent = true
		gtx.Execute(clipboard.ReadCmd{Tag: request})
	}
	for {
		e, ok := gtx.Event(transfer.TargetFilter{Target: request, Type: clipboardType})
		if !ok {
			return
		}
		if answer, ok := e.(transfer.DataEvent); ok {
			h.paste = nil
			h.deliver(request, answer.Open())
			Redraw(gtx)
			return
		}
	}
}

func (h *Host) deliver(request *pasteRequest, from io.ReadCloser) {
	defer from.Close()
	// Nothing larger than a graph is of use. One byte past that limit lets the receiver refuse it.
	text, err := io.ReadAll(io.LimitReader(from, graph.MaxBytes+1))
	if err != nil {
		h.Warn("Nothing pasted: " + err.Error())
		return
	}
	request.receive(text)
}
