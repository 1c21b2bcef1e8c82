package ui_test

import (
	"image"
	"slices"
	"strconv"
	"testing"
	"time"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/app/internal/uitest"
)

func TestButtonClicksOnlyWhenReleasedInside(t *testing.T) {
	w, clicks := uitest.New(t, 300, 200), 0
	b := &ui.Button{Label: "Go", Hint: "Goes.", OnClick: func() { clicks++ }}
	w.Content = func(gtx layout.Context) { b.Layout(gtx, w.Host, image.Rect(10, 10, 110, 40)) }
	w.Click("Go")
	w.ExpectStatus("Goes.")
	w.Drag(w.Middle("Go"), image.Pt(10, 0))
	if clicks != 2 {
		t.Fatalf("a click and a slip inside gave %d clicks", clicks)
	}
	w.Drag(w.Middle("Go"), image.Pt(0, 100))
	w.RightClick(w.Middle("Go"))
	b.Disabled = true
	w.Click("Go")
	if clicks != 2 {
		t.Errorf("%d clicks, want no more than the first 2", clicks)
	}
}

func TestTooltipWaitsAndThenTheWindowRests(t *testing.T) {
	w := uitest.New(t, 300, 200)
	b := &ui.Button{Icon: theme.Dice, Hint: "Roll"}
	w.Content = func(gtx layout.Context) { b.Layout(gtx, w.Host, image.Rect(270, 170, 296, 196)) }
	w.Move(w.Middle("Roll"))
	if w.Shows("Roll") {
		t.Error("the tooltip came at once")
	}
	w.Wait(time.Second)
	w.Expect("Roll")
	w.Frame()
	if _, wake := w.Router.WakeupTime(); wake || w.Frame() {
		t.Error("an idle window asks for frames")
	}
	w.Press(w.Middle("Roll"), pointer.ButtonPrimary)
	if w.Shows("Roll") {
		t.Error("a press leaves the tooltip up")
	}
}

func TestFieldEndsByEnterEscapeOrClick(t *testing.T) {
	w := uitest.New(t, 300, 200)
	var commits []string
	f, visible := &ui.TextField{Name: "Name", OnCommit: func(text string) { commits = append(commits, text) }}, true
	w.Content = func(gtx layout.Context) {
		if visible {
			f.Layout(gtx, w.Host, image.Rect(10, 10, 200, 40))
		}
	}
	w.Enter("Name", "größe")
	w.Fill("Name", "lost")
	if !w.Host.Typing() {
		t.Error("a field being typed in does not have the keys")
	}
	w.Key(key.NameEscape, 0)
	if f.Text() != "größe" {
		t.Errorf("Esc left %q", f.Text())
	}
	w.Fill("Name", "clicked away")
	w.ClickAt(image.Pt(250, 150))
	w.Fill("Name", "vanished")
	visible = false
	w.Wait(time.Second)
	if want := []string{"größe", "clicked away", "vanished"}; !slices.Equal(commits, want) || w.Host.OwnsKeyboard() {
		t.Errorf("committed %q, want %q; has keys: %v", commits, want, w.Host.OwnsKeyboard())
	}
}

func TestMenuByPointerAndKeys(t *testing.T) {
	w, ran := uitest.New(t, 400, 300), ""
	run := func(name string) func() { return func() { ran += name } }
	s := &ui.Select{Name: "Menu"}
	w.Content = func(gtx layout.Context) {
		s.Layout(gtx, w.Host, image.Rect(300, 260, 390, 290), "now", func() []ui.MenuItem {
			return []ui.MenuItem{
				{Label: "Off", Disabled: true, Run: run("off")}, {}, {Label: "One", Run: run("1")},
				{Label: "More", Items: []ui.MenuItem{{Label: "Two", Run: run("2")}}},
			}
		})
	}
	w.Choose("Menu", "Off")
	if r := w.Find("More"); !r.In(image.Rectangle{Max: w.Size}) || r.Max.Y > 260 {
		t.Errorf("the menu's last row is at %v, not above its box", r)
	}
	w.Move(w.Middle("More"))
	w.Click("Two")
	w.Click("Menu")
	for _, name := range []key.Name{key.NameDownArrow, key.NameReturn} {
		w.Key(name, 0)
	}
	w.Click("Menu")
	for _, name := range []key.Name{key.NameUpArrow, key.NameRightArrow, key.NameDownArrow, key.NameReturn} {
		w.Key(name, 0)
	}
	w.Click("Menu")
	w.ClickAt(image.Pt(5, 5))
	w.Click("Menu")
	w.Key(key.NameEscape, 0)
	if ran != "212" || w.Host.Modal() {
		t.Errorf("ran %q, want 212; still open: %v", ran, w.Host.Modal())
	}
}

func TestDialogBlocksTheWindowAndAnswersKeys(t *testing.T) {
	w, got := uitest.New(t, 800, 400), ""
	under := &ui.Button{Label: "Under", OnClick: func() { got += "under " }}
	w.Content = func(gtx layout.Context) { under.Layout(gtx, w.Host, image.Rect(0, 0, 90, 30)) }
	ask := func() {
		w.Host.Ask("Sure?", "Quite?", ui.DialogChoice{Label: "No", Run: func() { got += "no " }}, ui.DialogChoice{Label: "Yes", Run: func() { got += "yes " }})
		w.Settle()
	}
	ask()
	w.Click("Under")
	w.Click("No")
	ask()
	w.Key(key.NameReturn, 0)
	ask()
	w.Key(key.NameEscape, 0)
	ask()
	w.Click("Close")
	w.Click("Under")
	if got != "no yes under " {
		t.Errorf("got %q", got)
	}
}

func TestTabReachesOnlyFieldsThatAreNotCovered(t *testing.T) {
	w := uitest.New(t, 800, 400)
	fields := []*ui.TextField{{Name: "One"}, {Name: "Two"}}
	w.Content = func(gtx layout.Context) {
		for i, f := range fields {
			f.Layout(gtx, w.Host, image.Rect(0, 40*i, 100, 40*i+30))
		}
	}
	tab := func(text string) {
		w.Key(key.NameTab, 0)
		w.Type(text)
	}
	w.Fill("One", "a")
	tab("b")
	w.Host.Ask("Sure?", "", ui.DialogChoice{Label: "Yes"})
	w.Settle()
	w.Type("c")
	tab("d")
	w.Key(key.NameReturn, 0)
	if fields[0].Text() != "a" || fields[1].Text() != "b" || w.Host.OwnsKeyboard() {
		t.Errorf("the fields hold %q and %q; has keys: %v", fields[0].Text(), fields[1].Text(), w.Host.OwnsKeyboard())
	}
}

func TestScrollByWheelAndBar(t *testing.T) {
	w := uitest.New(t, 200, 100)
	var s ui.Scroll
	w.Content = func(gtx layout.Context) {
		s.Rows(gtx, w.Host, ui.Bounds(gtx), 1000, 20, func(i int, r image.Rectangle) { w.Host.Theme.Text(gtx, theme.Body, r, strconv.Itoa(i)) })
	}
	w.Settle()
	w.Wheel(image.Pt(50, 50), 40)
	if !slices.Equal(w.Texts(), []string{"2", "3", "4", "5", "6"}) {
		t.Errorf("40 pixels down shows %q", w.Texts())
	}
	w.Drag(image.Pt(195, 10), image.Pt(0, 300))
	if s.Offset != 1000*20-100 {
		t.Errorf("the bar dragged to the end leaves the offset at %d", s.Offset)
	}
}

func TestMessageOutlastsAPassingHint(t *testing.T) {
	w := uitest.New(t, 300, 100)
	b := &ui.Button{Label: "Go", Hint: "Goes."}
	w.Content = func(gtx layout.Context) { b.Layout(gtx, w.Host, image.Rect(0, 0, 90, 30)) }
	w.Host.Warn("Broken.")
	w.Move(w.Middle("Go"))
	w.ExpectStatus("Broken.")
	w.Move(image.Pt(200, 50))
	w.Wait(10 * time.Second)
	w.Move(w.Middle("Go"))
	w.ExpectStatus("Goes.")
}

func TestFormatNumber(t *testing.T) {
	for x, want := range map[float64]string{0: "0.00", 0.5: "0.50", 0.125: "0.125", 1.0 / 3: "0.3333", -2: "-2.00", 180: "180", 120.5: "120.5", 1e9: "1e+09", 2e-6: "2e-06"} {
		if got := ui.FormatNumber(x, false); got != want {
			t.Errorf("%v is written %q, want %q", x, got, want)
		}
	}
	if got := ui.FormatNumber(ui.Round(-0.001, 2), false); got != "0.00" {
		t.Errorf("a rounded zero is written %q", got)
	}
}
