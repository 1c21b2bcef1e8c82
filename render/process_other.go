//go:build !linux

package render

import (
	"io"
	"os"
)

func executable() (string, error) { return os.Executable() }

func answerPipe() io.Writer { return os.Stdout }
