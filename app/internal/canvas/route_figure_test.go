package canvas

import (
	"strconv"
	"testing"
)

// BenchmarkRouting finds the lanes of a laid-out tangle, as each edit that moves a node does.
func BenchmarkRouting(b *testing.B) {
	for _, count := range []int{100, 5000} {
		doc := tangle(b, count, 1)
		s := newDiagram(doc, &diagram{})
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			for b.Loop() {
				s.route()
			}
		})
	}
}
