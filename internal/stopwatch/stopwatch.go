// Package stopwatch times work that takes less than a millisecond. On Windows, package time ticks as seldom as 64 times a second.
package stopwatch

import "time"

// Watch is a running stopwatch.
type Watch struct{ started time.Duration }

// Start starts one.
func Start() Watch { return Watch{now()} }

// Elapsed returns how long it has run.
func (w Watch) Elapsed() time.Duration { return now() - w.started }
