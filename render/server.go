package render

import (
	"bufio"
	"context"
	"encoding/gob"
	"io"
	"os"
	"sync"
	"time"

	"noiseloom/graph"
	"noiseloom/render/internal/engine"
)

// server is the renderer process: it answers the newest request in each slot, the most urgent first.
type server struct {
	engine  *engine.Engine
	answers answerWriter
	tasks   map[string]*task
	// current is the task being worked on, and lastBeat the last that was said of it.
	current  *task
	working  string
	lastBeat time.Time

	arrived chan struct{}
	mu      sync.Mutex
	inbox   []order
}

// serve answers orders until their pipe closes.
func serve(in io.Reader, out io.Writer) {
	s := &server{answers: newAnswerWriter(out), tasks: map[string]*task{}, arrived: make(chan struct{}, 1)}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		s.listen(in)
		cancel()
		// An export has this long to take its unfinished files away. A hung driver is not waited for.
		time.Sleep(time.Second)
		os.Exit(1)
	}()
	var err error
	if s.engine, err = engine.Open(); err != nil {
		_ = s.answers.write(answer{Err: err.Error()})
		return
	}
	s.engine.Stop, s.engine.Beat = s.outdated, s.beat
	s.say(answer{Driver: s.engine.Driver()})
	for ctx.Err() == nil {
		if job := s.receive(); job != nil {
			s.export(ctx, *job)
			return
		}
		s.work(ctx)
	}
}

// listen fills the inbox until the pipe ends or is garbled.
func (s *server) listen(in io.Reader) {
	orders := gob.NewDecoder(bufio.NewReader(in))
	graphs := map[string]*graph.Graph{}
	for {
		var o order
		if orders.Decode(&o) != nil || o.Job == nil && !o.Drop && o.expand(graphs[o.Slot]) != nil {
			return
		}
		if graphs[o.Slot] = o.Request.Graph; o.Drop {
			delete(graphs, o.Slot)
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

// receive turns the inbox into tasks. It returns an export, if that is what was ordered.
func (s *server) receive() *Job {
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
		case next == nil || t.Request.Priority < next.Request.Priority || t.Request.Priority == next.Request.Priority && t.Serial < next.Serial:
			next = t
		}
	}
	if s.current = next; next != nil {
		s.step(next)
		return
	}
	select {
	case <-s.arrived:
	case <-alarm:
	case <-ctx.Done():
	}
}

// outdated reports whether newer or more urgent work is waiting.
func (s *server) outdated() bool {
	if s.current == nil || s.current.pressing {
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, o := range s.inbox {
		if o.Slot == s.current.Slot || !o.Drop && o.Request.Priority < s.current.Request.Priority {
			return true
		}
	}
	return false
}

func (s *server) beat(node string) {
	if node != s.working || time.Since(s.lastBeat) > 100*time.Millisecond {
		s.say(answer{Working: node})
	}
}

func (s *server) say(a answer) {
	a.Programs, a.Passes = s.engine.Programs, s.engine.Passes
	s.working, s.lastBeat = a.Working, time.Now()
	// If the editor is gone, its pipe has closed too, and that ends the process.
	_ = s.answers.write(a)
}

func (s *server) export(ctx context.Context, j Job) {
	s.engine.Beat = nil
	report, err := j.runOn(ctx, &lazyBaker{engine: s.engine}, func(share float64) { s.say(answer{Progress: share}) })
	a := answer{Report: &report}
	if err != nil {
		a.Err = err.Error()
	}
	s.say(a)
}
