package command

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write the tables of gestures and keys into the manual")

const (
	manual     = "../../../docs/editor.md"
	firstMark  = "<!-- Written by: go test ./app/internal/command -update -->\n"
	secondMark = "<!-- End of the written part -->\n"
)

func tables() string {
	var b strings.Builder
	b.WriteString("\n## Gestures\n\n| To | Do |\n| --- | --- |\n")
	for _, g := range Gestures() {
		fmt.Fprintf(&b, "| %s | %s |\n", g.To, g.Do)
	}
	b.WriteString("\n## Keys\n\n| Menu | Command | Keys | What it does |\n| --- | --- | --- | --- |\n")
	for _, m := range Menus() {
		for _, c := range slices.Concat(m.Groups...) {
			var keys []string
			for _, k := range c.Keys {
				keys = append(keys, "`"+string(k)+"`")
			}
			fmt.Fprintf(&b, "| %s | %s | %s | %s |\n", m.Title, c.Label, strings.Join(keys, ", "), c.Doc)
		}
	}
	return b.String() + "\n"
}

func TestManualHasTodaysTables(t *testing.T) {
	data, err := os.ReadFile(manual)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(string(data), firstMark)
	got, after, found := strings.Cut(rest, secondMark)
	switch {
	case !found:
		t.Fatal("the manual has lost the marks round its tables")
	case *update:
		if err := os.WriteFile(manual, []byte(before+firstMark+tables()+secondMark+after), 0o600); err != nil {
			t.Fatal(err)
		}
	case got != tables():
		t.Error("docs/editor.md is stale: run go test ./app/internal/command -update")
	}
}

func TestNoKeyOrLabelIsUsedTwice(t *testing.T) {
	owners := map[string]string{}
	for _, c := range All() {
		for _, k := range append([]KeyChord{KeyChord("the label " + c.Label)}, c.Keys...) {
			if other, taken := owners[string(k)]; taken {
				t.Errorf("%s belongs to both %s and %s", k, other, c.Label)
			}
			owners[string(k)] = c.Label
		}
	}
}
