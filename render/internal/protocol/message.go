package protocol

import (
	"encoding/binary"
	"image"
	"math"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/job"
	"noiseloom/render/internal/seam"
)

// Order is one message to the renderer: a request for a slot, the end of a slot, or an export.
type Order struct {
	// Slot names the standing request that this one replaces. Serial rises with each request of a client.
	Slot   string
	Serial int
	// Drop tells the renderer to forget the slot.
	Drop bool
	// In the pipe, Request's graph holds only the nodes and groups that the renderer lacks. Nodes and Groups
	// give, for each of the whole graph's, its index among those that it knows, or -1 for the next new one.
	Request       Request
	Nodes, Groups []int
	// Barred gives the reason for each node that must not be drawn.
	Barred map[string]string
	// PassPerNode asks that no two nodes share a shader, so that a crash is blamed on the right one.
	PassPerNode bool

	// Job, if set, is an export. The renderer does it and exits.
	Job *job.Job
}

// Reply is one message from the renderer.
type Reply struct {
	// Driver comes in the first reply. Err says why the renderer cannot start, or why an export failed.
	Driver, Err string
	// Drawing is the node being drawn. It is sent often, so that a hang can be told from slow work.
	Drawing string
	// Programs and Passes count what has been compiled and drawn.
	Programs, Passes int

	// Slot and Serial say which order this answers.
	Slot   string
	Serial int
	// Unchanged lists the targets whose last picture still holds.
	Unchanged []string
	Update    *PictureUpdate
	// Done says that the request is answered in full.
	Done bool

	// Progress is an export's share of work done, and Report its outcome.
	Progress float64
	Report   *job.Report
	// TempCreated names an export's temporary file before it is made, and TempRemoved
	// after it is gone, so that the client can remove what a killed renderer leaves.
	TempCreated, TempRemoved string
}

// PictureUpdate is a target's new Picture as it travels through the pipe.
type PictureUpdate struct {
	Target string
	Size   image.Point
	// Values says that the payload is floats to add to the target's last picture, not pixels for a new one.
	Values          bool
	Source          string
	Seams           []seam.Seam
	Type            spec.Type
	Opaque, Coarse  bool
	Problem, Advice *graph.Problem
	Costs           []engine.Cost
	// payload follows the reply as bare bytes, since gob would copy it three times.
	payload []byte
}

// SetPixels makes the update carry 8-bit RGBA pixels, the top row first.
func (u *PictureUpdate) SetPixels(size image.Point, rgba []byte) { u.Size, u.payload = size, rgba }

// SetValues makes the update carry four floats a pixel, the top row first.
func (u *PictureUpdate) SetValues(size image.Point, values []float32) {
	u.Values, u.Size, u.payload = true, size, make([]byte, 4*len(values))
	for i, x := range values {
		binary.LittleEndian.PutUint32(u.payload[4*i:], math.Float32bits(x))
	}
}

// HasPayload reports whether the update carries pixels or values.
func (u *PictureUpdate) HasPayload() bool { return len(u.payload) > 0 }

// Apply returns what a target's last picture becomes with this update.
func (u *PictureUpdate) Apply(last Picture) (Picture, error) {
	if u.Values {
		if last.Image == nil || len(u.payload) != 4*len(last.Image.Pix) {
			return last, errGarbled
		}
		last.Values = make([]float32, len(u.payload)/4)
		for i := range last.Values {
			last.Values[i] = math.Float32frombits(binary.LittleEndian.Uint32(u.payload[4*i:]))
		}
		return last, nil
	}
	p := Picture{Source: u.Source, Seams: u.Seams, Type: u.Type, Opaque: u.Opaque, Coarse: u.Coarse, Problem: u.Problem, Advice: u.Advice, Costs: u.Costs}
	if u.HasPayload() {
		p.Image = &image.NRGBA{Pix: u.payload, Stride: 4 * u.Size.X, Rect: image.Rectangle{Max: u.Size}}
	}
	return p, nil
}
