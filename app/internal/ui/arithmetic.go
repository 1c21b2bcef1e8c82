package ui

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"noiseloom/graph"
)

// operand matches a number, with a point or a comma, or a word.
var operand = regexp.MustCompile(`^(?:[\d.,]+(?:[eE][+-]?\d+)?|\pL+)`)

var (
	constants = map[string]float64{"pi": math.Pi, "π": math.Pi, "tau": 2 * math.Pi}
	functions = map[string]func(float64) float64{"sqrt": math.Sqrt, "abs": math.Abs, "round": math.Round}
)

// Calculate works out a typed number, which may be arithmetic: "2*0.2", "(1+2)/8", "2^11", "sqrt(2)" or "50%".
func Calculate(text string) (float64, error) {
	const longest = 200
	if x, err := graph.ParseNumber(text); err == nil || len(text) > longest {
		return x, err
	}
	c := &calculation{text: text, rest: strings.NewReplacer("−", "-", "×", "*", "÷", "/", "**", "^").Replace(strings.ToLower(text))}
	x := c.sum()
	switch {
	case c.err != nil:
		return 0, c.err
	case strings.TrimSpace(c.rest) != "":
		return 0, fmt.Errorf("%s is not a number", graph.Quote(text))
	case math.IsNaN(x):
		return 0, fmt.Errorf("%s has no answer", graph.Quote(text))
	case math.IsInf(x, 0):
		return 0, fmt.Errorf("%s is too large", graph.Quote(text))
	}
	// Fifteen digits make 0.1*3 the 0.3 that was meant.
	return strconv.ParseFloat(strconv.FormatFloat(x+0, 'g', 15, 64), 64)
}

// calculation reads arithmetic by recursive descent, and keeps its first error.
type calculation struct {
	text, rest string
	err        error
}

// take reads a sign if it comes next, and reports whether it did.
func (c *calculation) take(sign string) (found bool) {
	c.rest, found = strings.CutPrefix(strings.TrimSpace(c.rest), sign)
	return found
}

func (c *calculation) fail(why string) {
	c.err = cmp.Or(c.err, errors.New(graph.Quote(c.text)+" "+why))
}

func (c *calculation) sum() float64 {
	for x := c.product(); ; {
		switch {
		case c.take("+"):
			x += c.product()
		case c.take("-"):
			x -= c.product()
		default:
			return x
		}
	}
}

func (c *calculation) product() float64 {
	for x := c.power(); ; {
		switch {
		case c.take("*"):
			x *= c.power()
		case c.take("/"):
			by := c.power()
			if by == 0 {
				c.fail("divides by zero")
			}
			x /= by
		default:
			return x
		}
	}
}

func (c *calculation) power() float64 {
	switch {
	case c.take("-"):
		return -c.power()
	case c.take("+"):
		return c.power()
	}
	x := c.atom()
	switch {
	case c.take("^"):
		return math.Pow(x, c.power())
	case c.take("%"):
		return x / 100
	}
	return x
}

func (c *calculation) atom() float64 {
	bracket := c.take("(")
	if bracket {
		x := c.sum()
		closed := c.take(")")
		if !closed {
			c.fail("lacks a )")
		}
		return x
	}
	word := operand.FindString(c.rest)
	c.rest = c.rest[len(word):]
	if f := functions[word]; f != nil {
		return f(c.atom())
	}
	if x, named := constants[word]; named {
		return x
	}
	x, err := graph.ParseNumber(word)
	if word == "" || !strings.ContainsAny(word, "0123456789") {
		c.fail("is not a number")
	}
	c.err = cmp.Or(c.err, err)
	return x
}
