package render

import (
	"encoding/gob"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
)

// childVariable marks a process as a renderer.
const childVariable = "NOISELOOM_RENDERER"

// process is a running renderer. It ends when its input closes, so it never outlives its parent.
type process struct {
	*exec.Cmd
	input   io.Closer
	orders  *gob.Encoder
	answers answerReader
	once    sync.Once
	exit    error
}

func startProcess() (*process, error) {
	self, err := executable()
	if err != nil {
		return nil, fmt.Errorf("cannot start the renderer: %w", err)
	}
	p := &process{Cmd: exec.Command(self)}
	p.Args[0], p.Env, p.Stderr = os.Args[0], append(os.Environ(), childVariable+"=1"), os.Stderr
	input, err := p.StdinPipe()
	if err != nil {
		return nil, fmt.Errorf("cannot start the renderer: %w", err)
	}
	output, err := p.StdoutPipe()
	if err == nil {
		err = p.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("cannot start the renderer: %w", err)
	}
	p.input, p.orders, p.answers = input, gob.NewEncoder(input), newAnswerReader(output)
	return p, nil
}

// end kills the process if it still runs, and returns how it ended.
func (p *process) end() error {
	p.once.Do(func() {
		_ = p.Process.Kill()
		p.exit = p.Wait()
	})
	return p.exit
}

// ServeIfChild serves as the renderer and exits, if this process was started as one.
func ServeIfChild() {
	if os.Getenv(childVariable) == "" {
		return
	}
	serve(os.Stdin, answerPipe())
	os.Exit(0)
}
