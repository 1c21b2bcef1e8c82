package ui_test

import (
	"strings"
	"testing"

	"noiseloom/app/internal/ui"
)

func TestCalculate(t *testing.T) {
	for text, want := range map[string]float64{
		"2*0.2": 0.4, "0,1 × 3": 0.3, "1+2*3": 7, "(1+2)/8": 0.375, "1-2-3": -4, "8/4/2": 1, "2^3^2": 512, "-2^2": -4, "2^-1": 0.5,
		"50%": 0.5, "sqrt(9)+1": 4, "1e-1*2": 0.2, "1/3": 1.0 / 3, "tau/PI": 2, "3--1": 4,
	} {
		if got, err := ui.Calculate(text); got != want || err != nil {
			t.Errorf("%s gives %v (%v), want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"": "not a number", "2*": "not a number", "2 3": "not a number", "much": "not a number", "(1+2": "lacks a )", "1/(2-2)": "divides by zero",
		"sqrt(-1)": "no answer", "9^999": "too large", "2*1,000": "ambiguous", strings.Repeat("(", 1e6): "not a number",
	} {
		if _, err := ui.Calculate(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s gives %v, want %s", text, err, want)
		}
	}
}
