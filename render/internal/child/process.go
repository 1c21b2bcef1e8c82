// Package child starts this program again as a renderer process, and connects the pipes at both ends.
package child

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"

	"noiseloom/internal/atexit"
	"noiseloom/internal/tempfile"
	"noiseloom/render/internal/protocol"
)

// environmentFlag is the variable that marks a process as a renderer.
const environmentFlag = "NOISELOOM_RENDERER"

// enabled says that this program has called Main, so that a copy of it will
// serve as a renderer. A copy of any other would run its own main again.
var enabled atomic.Bool

// ErrNotEnabled is Start's error in a program that has not called Main.
var ErrNotEnabled = errors.New("the renderer is a copy of this program, so its main function must call render.ServeIfChild before anything else")

// Main runs serve and exits, if this process was started as a renderer. Otherwise it enables Start.
func Main(serve func(orders io.Reader, replies io.Writer)) {
	if os.Getenv(environmentFlag) == "" {
		enabled.Store(true)
		return
	}
	handleSignals()
	serve(os.Stdin, replyPipe())
	atexit.Exit(0)
}

// handleSignals sees to it that no signal that can be caught leaves an export's unfinished files behind.
func handleSignals() {
	// Ctrl+C is the parent's to answer. If the parent is gone, the closed input ends this process in good order.
	signal.Ignore(os.Interrupt, syscall.SIGPIPE)
	ending := make(chan os.Signal, 1)
	signal.Notify(ending, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		<-ending
		tempfile.Abandon()
		os.Exit(1)
	}()
}

// Enabled reports whether this program can start renderers.
func Enabled() bool { return enabled.Load() }

// Process is a running renderer. It ends when its input closes, so it never outlives its parent.
type Process struct {
	Orders  protocol.OrderWriter
	Replies protocol.ReplyReader

	command *exec.Cmd
	input   io.Closer
	once    sync.Once
	exit    error
}

// Start starts a renderer.
func Start() (*Process, error) {
	p, err := start()
	if err != nil {
		return nil, fmt.Errorf("cannot start the renderer: %w", err)
	}
	return p, nil
}

func start() (*Process, error) {
	if !Enabled() {
		return nil, ErrNotEnabled
	}
	self, err := executable()
	if err != nil {
		return nil, err
	}
	command := exec.Command(self)
	command.Args[0], command.Env, command.Stderr = os.Args[0], append(os.Environ(), environmentFlag+"=1"), os.Stderr
	input, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}
	return &Process{Orders: protocol.NewOrderWriter(input), Replies: protocol.NewReplyReader(output), command: command, input: input}, nil
}

// PID returns the system's id for the process.
func (p *Process) PID() int { return p.command.Process.Pid }

// CloseInput asks the process to stop its work and exit.
func (p *Process) CloseInput() { _ = p.input.Close() }

// Kill ends the process at once, without waiting for it.
func (p *Process) Kill() { _ = p.command.Process.Kill() }

// End kills the process if it still runs, waits for it, and returns how it ended.
func (p *Process) End() error {
	p.once.Do(func() {
		p.Kill()
		p.exit = p.command.Wait()
	})
	return p.exit
}
