// Package server is the renderer process. It answers the newest request in each
// slot, the most urgent first, or does one export.
package server

import (
	"context"
	"io"
	"os"
	"runtime"
	"sync"
	"time"

	"noiseloom/internal/tempfile"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/job"
	"noiseloom/render/internal/protocol"
)

// heartbeatInterval is the longest that the client goes without word while a node is drawn.
const heartbeatInterval = 100 * time.Millisecond

type server struct {
	engine  *engine.Engine
	replies protocol.ReplyWriter
	// tasks holds the work on each slot's newest request, and current the one being worked on.
	tasks   map[string]*task
	current *task
	// draftMaps is the index in draftMapSides for the next 3D draft.
	draftMaps int
	// drawing is the node that the last reply named, and lastReply is when that was sent.
	drawing   string
	lastReply time.Time

	// inbox holds the orders that have been read and not yet made into tasks. arrived signals a new one.
	arrived chan struct{}
	mu      sync.Mutex
	inbox   []protocol.Order
}

// Serve answers orders until their pipe closes.
func Serve(orders io.Reader, replies io.Writer) {
	s := &server{replies: protocol.NewReplyWriter(replies), tasks: map[string]*task{}, arrived: make(chan struct{}, 1)}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		s.listen(orders)
		cancel()
		// An export has this long to stop and say how far it got. A hung driver is not waited for.
		time.Sleep(time.Second)
		tempfile.Abandon()
		os.Exit(1)
	}()
	e, err := engine.Open()
	if err != nil {
		_ = s.replies.Write(protocol.Reply{Err: err.Error()})
		return
	}
	// The heap is so small that Go would collect it at nearly every edit, on the cores that draw.
	// This block, which is never touched, makes that every fifth.
	defer runtime.KeepAlive(make([]byte, 16<<20))
	s.engine, e.Stop, e.Beat = e, s.preempted, s.heartbeat
	s.send(protocol.Reply{Driver: e.Driver()})
	for ctx.Err() == nil {
		export := s.emptyInbox()
		if export != nil {
			s.export(ctx, *export)
			return
		}
		s.work(ctx)
	}
}

// listen fills the inbox until the pipe ends or is garbled.
func (s *server) listen(pipe io.Reader) {
	orders := protocol.NewOrderReader(pipe)
	for {
		o, err := orders.Read()
		if err != nil {
			return
		}
		s.mu.Lock()
		s.inbox = append(s.inbox, o)
		s.mu.Unlock()
		select {
		case s.arrived <- struct{}{}:
		default:
		}
	}
}

// emptyInbox turns the inbox into tasks. It returns an export, if that is what was ordered.
func (s *server) emptyInbox() *job.Job {
	s.mu.Lock()
	inbox := s.inbox
	s.inbox = nil
	s.mu.Unlock()
	for _, o := range inbox {
		switch {
		case o.Job != nil:
			return o.Job
		case o.Drop:
			delete(s.tasks, o.Slot)
		default:
			s.tasks[o.Slot] = newTask(o, s.tasks[o.Slot])
		}
	}
	return nil
}

// work takes one step of the most urgent task, or waits for one.
func (s *server) work(ctx context.Context) {
	var next *task
	var alarm <-chan time.Time
	for _, t := range s.tasks {
		switch wait := time.Until(t.notBefore); {
		case t.done:
		case wait > 0:
			alarm = time.After(wait)
		case next == nil || t.goesBefore(next):
			next = t
		}
	}
	s.current = next
	if next != nil {
		s.step(next)
		return
	}
	select {
	case <-s.arrived:
	case <-alarm:
	case <-ctx.Done():
	}
}

// preempted reports whether the current task should stop, because newer or more urgent work is waiting.
func (s *server) preempted() bool {
	if s.current == nil || s.current.uninterruptible {
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, o := range s.inbox {
		if o.Slot == s.current.order.Slot || !o.Drop && o.Request.Priority < s.current.order.Request.Priority {
			return true
		}
	}
	return false
}

// heartbeat tells the client which node is being drawn, unless it has just been told.
func (s *server) heartbeat(node string) {
	if node != s.drawing || time.Since(s.lastReply) > heartbeatInterval {
		s.send(protocol.Reply{Drawing: node})
	}
}

func (s *server) send(reply protocol.Reply) {
	reply.Programs, reply.Passes = s.engine.Programs, s.engine.Passes
	s.drawing, s.lastReply = reply.Drawing, time.Now()
	// If the editor is gone, its pipe has closed too, and that ends the process.
	_ = s.replies.Write(reply)
}

func (s *server) export(ctx context.Context, j job.Job) {
	s.engine.Beat = nil
	tempfile.Observe(func(path string, exists bool) {
		if exists {
			s.send(protocol.Reply{TempCreated: path})
		} else {
			s.send(protocol.Reply{TempRemoved: path})
		}
	})
	report, err := job.RunOn(ctx, s.engine, j, func(share float64) { s.send(protocol.Reply{Progress: share}) })
	reply := protocol.Reply{Report: &report}
	if err != nil {
		reply.Err = err.Error()
	}
	s.send(reply)
}
