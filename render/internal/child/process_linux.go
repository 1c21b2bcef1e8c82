package child

import (
	"io"
	"os"

	"golang.org/x/sys/unix"
)

// executable names this very program, even after an upgrade has replaced its file.
func executable() (string, error) {
	if _, err := os.Stat("/proc/self/exe"); err == nil {
		return "/proc/self/exe", nil
	}
	return os.Executable()
}

// replyPipe takes standard output for the replies, so that a talkative driver cannot garble them.
func replyPipe() io.Writer {
	_ = os.WriteFile("/proc/self/comm", []byte("noiseloom-gl"), 0)
	fd, err := unix.Dup(1)
	if err != nil {
		return os.Stdout
	}
	_ = unix.Dup2(2, 1)
	// A whole preview then fits without a wait. A refusal only costs speed.
	_, _ = unix.FcntlInt(uintptr(fd), unix.F_SETPIPE_SZ, 1<<20)
	return os.NewFile(uintptr(fd), "replies")
}
