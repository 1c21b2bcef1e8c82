package render

import (
	"context"
	"errors"
	"image"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"noiseloom/render/internal/child"
	"noiseloom/render/internal/lab"
	"noiseloom/render/internal/protocol"
)

// onlyChild returns the id of the one process that this test has started.
func onlyChild(t *testing.T) int {
	lists, _ := filepath.Glob("/proc/self/task/*/children")
	var ids []string
	for _, list := range lists {
		text, _ := os.ReadFile(list) // A thread may have ended.
		ids = append(ids, strings.Fields(string(text))...)
	}
	if len(ids) != 1 {
		t.Fatalf("the children are %v", ids)
	}
	id, err := strconv.Atoi(ids[0])
	must(t, err)
	return id
}

func TestAnExportWhoseRendererDiesOrHangsLeavesNoFile(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM, syscall.SIGSTOP} {
		dir, unfinished := t.TempDir(), 0
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Export(ctx, Job{Graph: lab.FlatMaterial(t), Path: filepath.Join(dir, "{output}.png"), Size: image.Pt(16384, 16384)}, func(share float64) {
			if share > 0 && unfinished == 0 {
				files, _ := os.ReadDir(dir)
				unfinished = len(files)
				must(t, syscall.Kill(onlyChild(t), signal))
				cancel()
			}
		})
		cancel()
		if left, _ := os.ReadDir(dir); err == nil || unfinished != 6 || len(left) > 0 {
			t.Errorf("%v: of %d unfinished files, %d are left: %v", signal, unfinished, len(left), err)
		}
	}
}

// The second output goes to a pipe that nobody reads, which stands for a driver that hangs.
func TestAStuckRendererThatIsLeftAloneRemovesItsFiles(t *testing.T) {
	for name, end := range map[string]func(*child.Process){
		"its input closes":  (*child.Process).CloseInput,
		"it is told to end": func(p *child.Process) { must(t, syscall.Kill(p.PID(), syscall.SIGTERM)) },
	} {
		dir := t.TempDir()
		must(t, syscall.Mkfifo(filepath.Join(dir, "normal.png"), 0o666))
		p, err := child.Start()
		must(t, err)
		must(t, p.Orders.Write(protocol.Order{Job: &Job{Graph: lab.FlatMaterial(t), Path: filepath.Join(dir, "{output}.png")}}))
		for err == nil {
			var reply protocol.Reply
			reply, err = p.Replies.Read()
			if reply.TempCreated != "" {
				waitForFile(reply.TempCreated)
				end(p)
			}
		}
		_ = p.End()
		if left, _ := os.ReadDir(dir); !errors.Is(err, io.EOF) || len(left) != 1 {
			t.Errorf("when %s, it leaves %v: %v", name, left, err)
		}
	}
}

func waitForFile(path string) {
	for {
		if _, err := os.Stat(path); err == nil {
			return
		}
		time.Sleep(time.Millisecond)
	}
}
