// Package pixelsize reads a picture's size as artists write it.
package pixelsize

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	times = regexp.MustCompile(`[x×*]`)
	unit  = regexp.MustCompile(`px|pixels?`)
	kilo  = regexp.MustCompile(`^(\d+(?:[.,]\d{1,2})?)\s*k$`)
)

// Sides returns the width and the height in a size such as "2048", "2048*1024", "256px" or "2K",
// each as the text of a bare number. A K is 1024 pixels, as in every texture library.
func Sides(size string) (width, height string) {
	sides := times.Split(unit.ReplaceAllString(strings.ToLower(size), ""), 2)
	for i, side := range sides {
		if match := kilo.FindStringSubmatch(strings.TrimSpace(side)); match != nil {
			k, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
			sides[i] = strconv.FormatFloat(1024*k, 'f', -1, 64)
		}
	}
	return sides[0], sides[len(sides)-1]
}
