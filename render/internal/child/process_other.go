//go:build !linux

package child

import (
	"io"
	"os"
)

func executable() (string, error) { return os.Executable() }

func replyPipe() io.Writer { return os.Stdout }
