package recent

import (
	"strconv"
	"testing"
)

func TestCacheStaysSmallAndKeepsWhatIsUsed(t *testing.T) {
	var c Bounded[string, int]
	builds, size := 0, func(int) int { return 10000 }
	for i := range 20000 {
		c.Get("steady", func() int { builds++; return 0 }, size)
		c.Get(strconv.Itoa(i), func() int { return i }, size)
	}
	if held := (len(c.entries.Now) + len(c.entries.Before)) * 10000; builds != 1 || held > 2*generationBytes+40000 {
		t.Errorf("built the steady entry %d times, and holds %d bytes", builds, held)
	}
}
