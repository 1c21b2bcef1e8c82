// Package client is the editor's end of the renderer process: it keeps the
// standing requests and their latest pictures, and keeps a renderer running.
package client

import (
	"maps"
	"slices"
	"sync"
	"time"

	"noiseloom/graph"
	"noiseloom/render/internal/child"
	"noiseloom/render/internal/protocol"
)

// Client is the editor's end of the renderer process. It never blocks on
// drawing, and restarts a renderer that crashes or hangs.
type Client struct {
	changed func()
	// timeout is how long a busy renderer may stay silent.
	timeout time.Duration
	// hasOrders wakes the goroutine that sends orders. ended closes once no renderer will run again.
	hasOrders, ended chan struct{}

	mu    sync.Mutex
	slots map[string]*requestSlot
	// dropped names the slots that the renderer has yet to be told to forget.
	dropped []string
	// serial is the number of the newest request in any slot.
	serial  int
	status  Status
	process *child.Process
	closed  bool
	// drawing is the node that the renderer last said it was drawing.
	drawing string
	// crashes holds, by node id, the nodes that were being drawn when a renderer died.
	crashes map[string]*crashRecord
	// watchdog kills a renderer that stays silent for too long.
	watchdog *time.Timer
}

// Status is the state of the renderer process.
type Status struct {
	// Err is why nothing can be drawn, such as a machine without OpenGL 4.1.
	Err           error
	Driver        string
	PID, Restarts int
	Busy          bool
	// Programs and Passes count what has been compiled and drawn.
	Programs, Passes int
}

// requestSlot is one standing request, and the pictures that answer it.
type requestSlot struct {
	request protocol.Request
	// serial numbers the request. The other three are the numbers of the slot's first
	// request, of the last one that was sent, and of the last one that was answered in full.
	serial, firstSerial, sentSerial, doneSerial int
	// sentGraph is the graph that the renderer is working from.
	sentGraph *graph.Graph
	pictures  map[string]receivedPicture
}

// receivedPicture is a target's latest picture, with the number of the request that it answers.
type receivedPicture struct {
	picture protocol.Picture
	serial  int
}

// Start returns a client, and starts its renderer. Changed is called, on another
// goroutine, after each answer. A busy renderer that is silent for the timeout is replaced.
func Start(changed func(), timeout time.Duration) *Client {
	c := &Client{
		changed: changed, timeout: timeout, hasOrders: make(chan struct{}, 1), ended: make(chan struct{}),
		slots: map[string]*requestSlot{}, crashes: map[string]*crashRecord{},
	}
	if !child.Enabled() {
		c.status.Err = child.ErrNotEnabled
	}
	go c.supervise()
	return c
}

// Want replaces the request in a slot. Asking for the same again costs nothing.
func (c *Client) Want(name string, r protocol.Request) {
	if r.Scene != nil {
		r.Scene = new(*r.Scene)
	}
	if len(r.Targets) == 0 && (r.Scene != nil || r.Shader != "" || r.Seams) {
		r.Targets = []string{""}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	s := c.slots[name]
	if s == nil {
		s = &requestSlot{firstSerial: c.serial + 1, pictures: map[string]receivedPicture{}}
		c.slots[name] = s
	} else if protocol.AskTheSame(r, s.request) {
		s.request.Graph = r.Graph
		return
	}
	r.Targets = slices.Clone(r.Targets)
	s.request = r
	c.resend(s)
}

// resend gives a slot's request a new number, and has it sent.
func (c *Client) resend(s *requestSlot) {
	c.serial++
	s.serial = c.serial
	c.wakeSender()
}

func (c *Client) wakeSender() {
	select {
	case c.hasOrders <- struct{}{}:
	default:
	}
}

// Picture returns the latest answer for one target of a slot.
func (c *Client) Picture(name, target string) protocol.Picture {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := c.slots[name]
	if s == nil {
		return protocol.Picture{}
	}
	latest := s.pictures[target]
	latest.picture.Stale = latest.serial != s.serial
	return latest.picture
}

// Drop forgets a slot and its pictures.
func (c *Client) Drop(name string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.slots[name] != nil {
		delete(c.slots, name)
		c.dropped = append(c.dropped, name)
		c.wakeSender()
	}
}

// Refresh answers every request again, after a linked file has changed.
func (c *Client) Refresh() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, s := range c.slots {
		c.resend(s)
	}
}

// Status returns the state of the renderer process.
func (c *Client) Status() Status {
	c.mu.Lock()
	defer c.mu.Unlock()
	status := c.status
	status.Busy = c.busy()
	return status
}

func (c *Client) busy() bool {
	for _, s := range c.slots {
		if s.doneSerial != s.serial {
			return c.status.Err == nil
		}
	}
	return false
}

// Close ends the renderer process.
func (c *Client) Close() {
	c.mu.Lock()
	c.closed = true
	if c.process != nil {
		c.process.Kill()
	}
	c.mu.Unlock()
	<-c.ended
}

// takeOrders returns what the renderer has not been told yet, the most urgent first, and counts it as sent.
func (c *Client) takeOrders() []protocol.Order {
	c.mu.Lock()
	defer c.mu.Unlock()
	var orders []protocol.Order
	for _, name := range c.dropped {
		orders = append(orders, protocol.Order{Slot: name, Drop: true})
	}
	c.dropped = nil
	for name, s := range c.slots {
		if s.sentSerial != s.serial {
			o := protocol.Order{Slot: name, Serial: s.serial, Request: s.request}
			o.Barred, o.PassPerNode = c.suspects(s.request.Graph)
			s.sentSerial, s.sentGraph, orders = s.serial, s.request.Graph, append(orders, o)
		}
	}
	slices.SortStableFunc(orders, func(a, b protocol.Order) int { return int(a.Request.Priority - b.Request.Priority) })
	c.armWatchdog()
	return orders
}

// receive stores a reply, and reports whether it changed anything that the editor can see.
func (c *Client) receive(reply protocol.Reply) (changed bool, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.stopWatchdog()
	defer c.armWatchdog()
	c.drawing, c.status.Programs, c.status.Passes = reply.Drawing, reply.Programs, reply.Passes
	if reply.Driver != "" {
		c.status.Driver, changed = reply.Driver, true
	}
	s := c.slots[reply.Slot]
	if s == nil || reply.Serial < s.firstSerial {
		return changed, nil
	}
	for _, target := range reply.Unchanged {
		s.pictures[target] = receivedPicture{s.pictures[target].picture, reply.Serial}
	}
	if u := reply.Update; u != nil {
		p, err := u.Apply(s.pictures[u.Target].picture)
		if err != nil {
			return false, err
		}
		s.pictures[u.Target] = receivedPicture{p, reply.Serial}
	}
	if reply.Done {
		// Targets that are no longer asked for go. The renderer forgets the same ones at this point.
		s.doneSerial = reply.Serial
		maps.DeleteFunc(s.pictures, func(_ string, p receivedPicture) bool { return p.serial != reply.Serial })
		c.forgetChanceCrashes()
	}
	return true, nil
}
