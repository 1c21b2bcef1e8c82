package render

import (
	"maps"
	"slices"
	"sync"
	"time"

	"noiseloom/graph"
)

// Client is the editor's end of the renderer process. It never blocks on
// drawing, and restarts a renderer that crashes or hangs.
type Client struct {
	changed func()
	// patience is how long a busy renderer may stay silent.
	patience time.Duration
	// wake tells the sender that there are orders, and ended that the process is gone for good.
	wake, ended chan struct{}

	mu      sync.Mutex
	slots   map[string]*slot
	dropped []string
	serial  int
	status  Status
	process *process
	closed  bool
	// working is the node that the renderer last said it was drawing.
	working string
	strikes map[string]*strike
	dog     *time.Timer
}

// slot is one standing request.
type slot struct {
	request Request
	// serial numbers the request, first the slot's first, sent the last to go out and done the last to be answered in full.
	serial, first, sent, done int
	// known is the graph that the renderer has.
	known    *graph.Graph
	pictures map[string]held
}

type held struct {
	Picture
	serial int
}

// Start runs the renderer process: this program again, whose main (or TestMain)
// must call ServeIfChild first. Changed is called, on another goroutine, after each answer.
func Start(changed func()) *Client { return start(changed, 30*time.Second) }

func start(changed func(), patience time.Duration) *Client {
	c := &Client{
		changed: changed, patience: patience, wake: make(chan struct{}, 1), ended: make(chan struct{}),
		slots: map[string]*slot{}, strikes: map[string]*strike{},
	}
	go c.supervise()
	return c
}

// Want replaces the request in a slot. Asking for the same again costs nothing.
func (c *Client) Want(name string, r Request) {
	if r.Scene != nil {
		r.Scene = new(*r.Scene)
	}
	if len(r.Targets) == 0 && (r.Scene != nil || r.Shader != "") {
		r.Targets = []string{""}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	s := c.slots[name]
	if s == nil {
		s = &slot{first: c.serial + 1, pictures: map[string]held{}}
		c.slots[name] = s
	} else if r.asksTheSame(s.request) {
		s.request.Graph = r.Graph
		return
	}
	r.Targets = slices.Clone(r.Targets)
	s.request = r
	c.renew(s)
}

// renew has a slot's request sent again.
func (c *Client) renew(s *slot) {
	c.serial++
	s.serial = c.serial
	c.ring()
}

func (c *Client) ring() {
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

// Picture returns the latest answer for one target of a slot.
func (c *Client) Picture(name, target string) Picture {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := c.slots[name]
	if s == nil {
		return Picture{}
	}
	p := s.pictures[target]
	p.Stale = p.serial != s.serial
	return p.Picture
}

// Drop forgets a slot and its pictures.
func (c *Client) Drop(name string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.slots[name] != nil {
		delete(c.slots, name)
		c.dropped = append(c.dropped, name)
		c.ring()
	}
}

// Refresh answers every request again, after a linked file has changed.
func (c *Client) Refresh() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, s := range c.slots {
		c.renew(s)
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
		if s.done != s.serial {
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
		_ = c.process.Process.Kill()
	}
	c.mu.Unlock()
	<-c.ended
}

// orders returns what the renderer has not been told yet, the most urgent first.
func (c *Client) orders() []order {
	c.mu.Lock()
	defer c.mu.Unlock()
	var orders []order
	for _, name := range c.dropped {
		orders = append(orders, order{Slot: name, Drop: true})
	}
	c.dropped = nil
	for name, s := range c.slots {
		if s.sent != s.serial {
			o := order{Slot: name, Serial: s.serial, Request: s.request}
			o.Request.Graph, o.Nodes = condense(s.request.Graph, s.known)
			o.Barred, o.Careful = c.suspects(s.request.Graph)
			s.sent, s.known, orders = s.serial, s.request.Graph, append(orders, o)
		}
	}
	slices.SortStableFunc(orders, func(a, b order) int { return int(a.Request.Priority - b.Request.Priority) })
	c.watch(false)
	return orders
}

// take files an answer, and reports whether the editor would notice it.
func (c *Client) take(a answer) (news bool, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	defer c.watch(true)
	c.working, c.status.Programs, c.status.Passes = a.Working, a.Programs, a.Passes
	if a.Driver != "" {
		c.status.Driver, news = a.Driver, true
	}
	s := c.slots[a.Slot]
	if s == nil || a.Serial < s.first {
		return news, nil
	}
	for _, target := range a.Same {
		s.pictures[target] = held{s.pictures[target].Picture, a.Serial}
	}
	if a.Picture != nil {
		p, err := a.Picture.picture(s.pictures[a.Picture.Target].Picture)
		if err != nil {
			return false, err
		}
		s.pictures[a.Picture.Target] = held{p, a.Serial}
	}
	if a.Done {
		// The renderer forgets the same ones at this point.
		s.done = a.Serial
		maps.DeleteFunc(s.pictures, func(_ string, p held) bool { return p.serial != a.Serial })
		c.pardon()
	}
	return true, nil
}
