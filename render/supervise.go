package render

import (
	"errors"
	"fmt"
	"maps"
	"time"

	"noiseloom/graph"
)

const (
	// mostStrikes is how often one node may bring the renderer down before it is left out.
	mostStrikes = 3
	// mostFailures is how often in a row the renderer may die, with no node to blame, before the client gives up.
	mostFailures = 8
)

// strike counts the crashes while one node, with the same settings, was being drawn.
type strike struct {
	node  *graph.Node
	count int
}

// supervise keeps a renderer running until the client is closed or none can run.
func (c *Client) supervise() {
	defer close(c.ended)
	for failures := 0; ; {
		progressed, err := c.converse()
		c.mu.Lock()
		if failures++; c.blame() || progressed {
			failures = 0
		}
		if _, fatal := errors.AsType[unfitError](err); fatal {
			c.status.Err = err
		} else if failures >= mostFailures {
			c.status.Err = fmt.Errorf("the renderer keeps stopping (%w): save your work and start Noiseloom again", err)
		}
		closed, over := c.closed, c.closed || c.status.Err != nil
		if c.process, c.status.PID = nil, 0; !over {
			c.status.Restarts++
		}
		for _, s := range c.slots {
			s.known = nil
			c.renew(s)
		}
		c.mu.Unlock()
		if !closed {
			c.changed()
		}
		if over {
			return
		}
		time.Sleep(time.Duration(failures) * 50 * time.Millisecond)
	}
}

// unfitError says that starting another renderer would not help.
type unfitError struct{ error }

// converse runs one renderer until it ends, and reports whether it ever finished a request.
func (c *Client) converse() (progressed bool, err error) {
	p, err := startProcess()
	if err != nil {
		return false, err
	}
	c.mu.Lock()
	c.process, c.status.PID, c.working = p, p.Process.Pid, ""
	closed := c.closed
	c.mu.Unlock()

	gone, sent := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(sent)
		c.send(p, gone)
	}()
	for err == nil && !closed {
		var a answer
		var news bool
		if a, err = p.answers.read(); err == nil && a.Err != "" {
			err = unfitError{errors.New(a.Err)}
		} else if err == nil {
			news, err = c.take(a)
		}
		if progressed = progressed || a.Done; news {
			c.changed()
		}
	}
	close(gone)
	exit := p.end()
	<-sent
	if _, fatal := errors.AsType[unfitError](err); !fatal && exit != nil {
		err = exit
	}
	return progressed, err
}

func (c *Client) send(p *process, gone chan struct{}) {
	for {
		for _, o := range c.orders() {
			if p.orders.Encode(o) != nil {
				_ = p.Process.Kill()
				return
			}
		}
		select {
		case <-c.wake:
		case <-gone:
			return
		}
	}
}

// watch has a renderer killed if it stays silent while it has work. Only a sign of life restarts the clock.
func (c *Client) watch(alive bool) {
	if c.dog != nil && alive {
		c.dog.Stop()
		c.dog = nil
	}
	if p := c.process; c.dog == nil && p != nil && c.busy() {
		c.dog = time.AfterFunc(c.patience, func() {
			c.mu.Lock()
			defer c.mu.Unlock()
			if c.dog = nil; c.busy() {
				_ = p.Process.Kill()
			}
		})
	}
}

// blame counts a crash against the node that was being drawn, if there was one.
func (c *Client) blame() bool {
	c.process = nil
	c.watch(true)
	for _, s := range c.slots {
		if s.known == nil || s.done == s.sent {
			continue
		}
		if n := s.known.Node(c.working); n != nil {
			if old := c.strikes[n.ID]; old == nil || !old.node.DrawsLike(n) {
				c.strikes[n.ID] = &strike{node: n}
			}
			c.strikes[n.ID].count++
			return c.strikes[n.ID].count <= mostStrikes
		}
	}
	return false
}

// pardon forgets the crashes that were not a node's doing, once all is drawn after them.
func (c *Client) pardon() {
	if len(c.strikes) > 0 && !c.busy() {
		maps.DeleteFunc(c.strikes, func(_ string, s *strike) bool { return s.count < mostStrikes })
	}
}

// suspects returns the nodes of a graph to leave out, and whether any other is under suspicion.
func (c *Client) suspects(g *graph.Graph) (barred map[string]string, careful bool) {
	barred = map[string]string{}
	for id, s := range c.strikes {
		switch n := g.Node(id); {
		case n == nil || !n.DrawsLike(s.node):
		case s.count >= mostStrikes:
			barred[id] = "it keeps crashing or hanging the graphics driver, so it is left out until you change it"
		default:
			careful = true
		}
	}
	return barred, careful
}
