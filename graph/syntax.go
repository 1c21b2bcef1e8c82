package graph

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/tailscale/hujson"
)

// comment is a remark in the file, with the line of the node that it belongs to.
type comment struct {
	text     string
	nodeLine int
}

// syntax reads JSON that may have comments and trailing commas.
func (r *reader) syntax(text []byte) (Value, []comment, bool) {
	if line, fault := pastLimits(text); fault != "" {
		r.fail(line, fault)
		return Value{}, nil, false
	}
	// The line end closes a comment on the last line.
	text = append(text[:len(text):len(text)], '\n')
	tree, err := hujson.Parse(text)
	if err != nil {
		r.fail(explain(text, err))
		return Value{}, nil, false
	}
	c := converter{reader: r}
	for i, b := range text {
		if b == '\n' {
			c.lineEnds = append(c.lineEnds, i)
		}
	}
	root := c.value(tree, 0, 0)
	return root, c.comments, true
}

// pastLimits finds what is too deep or too many before anything is built for it.
func pastLimits(text []byte) (line int, fault string) {
	depth, values, nodes, inNodes := 0, 0, 0, false
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			start := i
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
			if depth == 1 && i < len(text) {
				inNodes = bytes.EqualFold(text[start+1:i], []byte("nodes"))
			}
		case '/':
			i += max(commentLength(text[i:])-1, 0)
		case ',':
			values++
		case '}', ']':
			depth--
		case '{', '[':
			depth++
			if depth == 3 && inNodes {
				nodes++
			}
			values++
		}
		switch {
		case depth > MaxDepth:
			fault = fmt.Sprintf("the graph is nested deeper than the limit of %d", MaxDepth)
		case nodes > MaxNodes:
			fault = fmt.Sprintf("the graph has more nodes than the limit of %d", MaxNodes)
		case values > MaxValues:
			fault = fmt.Sprintf("the graph has more values than the limit of %d", MaxValues)
		default:
			continue
		}
		return 1 + bytes.Count(text[:i], []byte("\n")), fault
	}
	return 0, ""
}

// commentLength returns the length of the comment that text starts with, or 0.
func commentLength(text []byte) int {
	var end string
	switch {
	case bytes.HasPrefix(text, []byte("//")):
		end = "\n"
	case bytes.HasPrefix(text, []byte("/*")):
		end = "*/"
	default:
		return 0
	}
	if i := bytes.Index(text[2:], []byte(end)); i >= 0 {
		return 2 + i + len(end)
	}
	return len(text)
}

var (
	syntaxError  = regexp.MustCompile(`(?s)^hujson: line (\d+), column (\d+): (.*)`)
	decimalComma = regexp.MustCompile(`:\s*-?\d+,\d`)
	loneSlash    = regexp.MustCompile(`(^|[^\\])\\[^"\\/bfnrt]`)
	lastID       = regexp.MustCompile(`(?is).*"id"\s*:\s*"([^"\\]*)"`)
)

// explain puts a parser's error into an artist's words.
func explain(text []byte, err error) (line int, message string) {
	parts := syntaxError.FindStringSubmatch(err.Error())
	if parts == nil {
		return 0, err.Error()
	}
	line, _ = strconv.Atoi(parts[1])
	column, _ := strconv.Atoi(parts[2])
	start := 0
	for range line - 1 {
		start += bytes.IndexByte(text[start:], '\n') + 1
	}
	at := min(start+column-1, len(text))
	near := text[max(start, at-40):min(at+200, len(text))]
	near, _, _ = bytes.Cut(near, []byte("\n"))
	rest := bytes.TrimSpace(text[at:])

	message = fmt.Sprintf("column %d: %s", column, shorten(parts[3]))
	switch {
	case !bytes.Contains(text, []byte("{")):
		return line, "this is not a Noiseloom graph: one starts with {"
	case errors.Is(err, io.ErrUnexpectedEOF), !bytes.ContainsAny(rest, "}{") && !strings.Contains(parts[3], "top-level"):
		line, message = 1+bytes.Count(bytes.TrimRight(text, " \t\n"), []byte("\n")), "the file ends too early: it was cut short, or a bracket or quote is not closed"
	case strings.Contains(parts[3], "top-level") && bytes.Contains(text, []byte("m_")):
		return line, "this is another tool's graph, such as Unity's Shader Graph, not a Noiseloom graph"
	case decimalComma.Match(near):
		message += `; write a decimal comma as 0.5 or "0,5"`
	case loneSlash.Match(near):
		message += `; write a backslash in a path as \\ or /`
	case bytes.ContainsAny(near, "“”„‘’'"):
		message += `; use straight double quotes (")`
	case strings.Contains(parts[3], "expecting ','"):
		message += "; is a comma missing before it?"
	}
	if id := lastID.FindSubmatch(text[max(0, at-4096):at]); id != nil {
		message += " (in or after node " + Quote(string(id[1])) + ")"
	}
	return line, message
}

// converter turns the parser's tree into Values that know their lines.
type converter struct {
	reader   *reader
	lineEnds []int
	comments []comment
}

func (c *converter) line(offset int) int { return 1 + sort.SearchInts(c.lineEnds, offset) }

func (c *converter) keep(extra hujson.Extra, nodeLine int) {
	for i := bytes.IndexByte(extra, '/'); i >= 0; i = bytes.IndexByte(extra, '/') {
		end := i + max(commentLength(extra[i:]), 1)
		c.comments = append(c.comments, comment{strings.TrimSpace(string(extra[i:end])), nodeLine})
		extra = extra[end:]
	}
}

func (c *converter) value(tree hujson.Value, depth, nodeLine int) Value {
	v := Value{Line: c.line(tree.StartOffset)}
	// Nodes lie at these depths in the graph, and in one of its groups.
	if (depth == 2 || depth == 4) && isNode(tree) {
		nodeLine = v.Line
	}
	c.keep(tree.BeforeExtra, nodeLine)
	switch t := tree.Value.(type) {
	case *hujson.Object:
		v.Kind, v.Fields = KindObject, make([]Field, len(t.Members))
		for i, m := range t.Members {
			v.Fields[i] = Field{c.value(m.Name, depth+1, nodeLine).Text, c.value(m.Value, depth+1, nodeLine)}
		}
		c.keep(t.AfterExtra, nodeLine)
	case *hujson.Array:
		v.Kind, v.List = KindList, make([]Value, len(t.Elements))
		for i, e := range t.Elements {
			v.List[i] = c.value(e, depth+1, nodeLine)
		}
		c.keep(t.AfterExtra, nodeLine)
	case hujson.Literal:
		c.literal(t, &v)
	}
	c.keep(tree.AfterExtra, nodeLine)
	return v
}

// isNode reports whether a value is an object with an id.
func isNode(tree hujson.Value) bool {
	object, is := tree.Value.(*hujson.Object)
	return is && slices.ContainsFunc(object.Members, func(m hujson.ObjectMember) bool {
		key, _ := m.Name.Value.(hujson.Literal)
		return Fold(key.String()) == "id"
	})
}

func (c *converter) literal(l hujson.Literal, v *Value) {
	switch l.Kind() {
	case '"':
		v.Kind, v.Text = KindText, l.String()
	case 't', 'f':
		v.Kind, v.Bool = KindBool, l.Bool()
	case '0':
		x, err := strconv.ParseFloat(string(l), 64)
		if err != nil {
			x = 0
			c.reader.fail(v.Line, "the number "+shorten(string(l))+" is too large")
		}
		v.Kind, v.Number = KindNumber, x
	}
}
