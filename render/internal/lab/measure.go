package lab

import (
	"slices"
	"time"
)

// Median returns the middle of some measurements.
func Median(runs int, measure func(run int) float64) float64 {
	values := make([]float64, runs)
	for i := range values {
		values[i] = measure(i)
	}
	slices.Sort(values)
	return values[runs/2]
}

// Seconds returns how long some work takes.
func Seconds(work func()) float64 {
	start := time.Now()
	work()
	return time.Since(start).Seconds()
}
