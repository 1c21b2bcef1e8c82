package spec

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"noiseloom/graph"
)

var (
	longHex      = regexp.MustCompile(`^(0x)?([0-9a-f]{6}|[0-9a-f]{8})$`)
	shortHex     = regexp.MustCompile(`^[0-9a-f]{3,4}$`)
	wholeDecimal = regexp.MustCompile(`^[1-9][0-9]*$`)
	// bareChannels matches three or four numbers that lack their square brackets, as in 255,128,0 or rgb(255 128 0).
	bareChannels = regexp.MustCompile(`^(?:rgba?)?\(?\s*((?:[0-9.]+(?:\s*[,;/]\s*|\s+)){2,3}[0-9.]+)\s*\)?$`)
	channelText  = regexp.MustCompile(`[0-9.]+`)
)

// withHash returns the colour that v spells in hex without its "#", as paint programs show it.
// Digits that are also an ordinary number are a colour only for an input that takes nothing else.
func (in *Input) withHash(v graph.Value) (color graph.Value, isHex bool) {
	// Every value of every node comes this way at each edit, so the usual ones leave at once.
	if in.Type < Vec3 || v.Kind == graph.KindList || strings.HasPrefix(v.Text, "#") || v.Kind == graph.KindNumber && v.Number < 1e5 {
		return v, false
	}
	digits := graph.Fold(v.Text)
	if v.Kind == graph.KindNumber {
		digits = strconv.FormatFloat(v.Number, 'f', -1, 64)
	}
	_, notNumber := graph.ParseNumber(digits)
	switch {
	case longHex.MatchString(digits):
		isHex = in.Type == Color || !wholeDecimal.MatchString(digits)
	case shortHex.MatchString(digits):
		isHex = notNumber != nil
	}
	return graph.Text("#" + strings.TrimPrefix(digits, "0x")), isHex
}

// suggestColor returns how to write a colour whose channels were given as text, or "" if the text is no such thing.
func suggestColor(text string) string {
	match := bareChannels.FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	var channels []float64
	for _, word := range channelText.FindAllString(match[1], -1) {
		x, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return ""
		}
		channels = append(channels, x)
	}
	if most := slices.Max(channels); most > 255 || most <= 1 && !strings.HasPrefix(text, "rgb") {
		return graph.Numbers(channels...).String()
	}
	color := [4]float64{3: 1}
	for i, x := range channels {
		if i == 3 && x <= 1 {
			x *= 255 // CSS gives alpha from 0 to 1 beside channels to 255.
		}
		color[i] = math.Round(x) / 255
	}
	return ColorValue(color).String()
}
