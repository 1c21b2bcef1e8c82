package client

import (
	"errors"
	"fmt"
	"time"

	"noiseloom/render/internal/child"
)

// maxFailures is how often in a row the renderer may die, with no node to blame, before the client gives up.
const maxFailures = 8

// fatalError says that starting another renderer would not help.
type fatalError struct{ message string }

func (e fatalError) Error() string { return e.message }

// supervise keeps a renderer running until the client is closed or none can run.
func (c *Client) supervise() {
	defer close(c.ended)
	if c.Status().Err != nil {
		c.changed()
		return
	}
	for failures := 0; ; {
		answered, err := c.runRenderer()
		c.mu.Lock()
		c.process, c.status.PID = nil, 0
		c.stopWatchdog()
		blamed := c.recordCrash()
		failures++
		if blamed || answered {
			failures = 0
		}
		if _, fatal := errors.AsType[fatalError](err); fatal {
			c.status.Err = err
		} else if failures >= maxFailures {
			c.status.Err = fmt.Errorf("the renderer keeps stopping (%w): save your work and start Noiseloom again", err)
		}
		closed, over := c.closed, c.closed || c.status.Err != nil
		if !over {
			c.status.Restarts++
		}
		for _, s := range c.slots {
			s.sentGraph = nil
			c.resend(s)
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

// runRenderer runs one renderer until it ends, and reports whether it ever answered a request in full.
func (c *Client) runRenderer() (answered bool, err error) {
	p, err := child.Start()
	if err != nil {
		return false, err
	}
	c.mu.Lock()
	c.process, c.status.PID, c.drawing = p, p.PID(), ""
	closed := c.closed
	c.mu.Unlock()

	stopSending, stoppedSending := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stoppedSending)
		c.sendOrders(p, stopSending)
	}()
	if !closed {
		answered, err = c.readReplies(p)
	}
	close(stopSending)
	exit := p.End()
	<-stoppedSending
	if _, fatal := errors.AsType[fatalError](err); !fatal && exit != nil {
		err = exit
	}
	return answered, err
}

// readReplies stores a renderer's replies until its pipe fails.
func (c *Client) readReplies(p *child.Process) (answered bool, err error) {
	for {
		reply, err := p.Replies.Read()
		if err != nil {
			return answered, err
		}
		if reply.Err != "" {
			return answered, fatalError{reply.Err}
		}
		changed, err := c.receive(reply)
		if err != nil {
			return answered, err
		}
		answered = answered || reply.Done
		if changed {
			c.changed()
		}
	}
}

func (c *Client) sendOrders(p *child.Process, stop chan struct{}) {
	for {
		orders := c.takeOrders()
		for _, o := range orders {
			if err := p.Orders.Write(o); err != nil {
				p.Kill()
				return
			}
		}
		select {
		case <-c.hasOrders:
		case <-stop:
			return
		}
	}
}

// armWatchdog has the renderer killed if it has work and stays silent for the timeout. A
// watchdog that already runs is left alone, so that new orders cannot keep a hung renderer alive.
func (c *Client) armWatchdog() {
	p := c.process
	if c.watchdog != nil || p == nil || !c.busy() {
		return
	}
	c.watchdog = time.AfterFunc(c.timeout, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.watchdog = nil
		if c.busy() {
			p.Kill()
		}
	})
}

func (c *Client) stopWatchdog() {
	if c.watchdog != nil {
		c.watchdog.Stop()
		c.watchdog = nil
	}
}
