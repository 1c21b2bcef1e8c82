package engine

import (
	"os"
	"regexp"
	"strconv"
	"strings"
)

var available = regexp.MustCompile(`MemAvailable:\s*(\d+) kB`)

// freeMemory returns the bytes that this process may take, within a container's limit if it has one.
func freeMemory() int64 {
	free := int64(8 << 30)
	text, _ := os.ReadFile("/proc/meminfo")
	if m := available.FindSubmatch(text); m != nil {
		kilobytes, _ := strconv.ParseInt(string(m[1]), 10, 64)
		free = kilobytes << 10
	}
	for _, file := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		text, _ := os.ReadFile(file)
		if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
			free = min(free, limit)
		}
	}
	return free
}
