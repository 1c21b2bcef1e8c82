package shaders

// Baker draws what one shader cannot hold. Both methods draw at time 0.
type Baker interface {
	// Extremes returns the least and greatest value of each channel of a whole picture.
	Extremes(picture Input) (low, high [4]float32, err error)
	// Pixels returns a whole picture: four values a texel, the top row first.
	Pixels(picture Input) ([]float32, error)
}
