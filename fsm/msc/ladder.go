package msc

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// Sizes, in terminal columns.
const (
	pageWidth = 120
	minPitch  = 27 // between lifelines: holds an arrow named ISI-ORIGINATING SETUP
	maxPitch  = 44
	arrowEnds = 6 // what an arrow needs beside its label: a lifeline, "─ " and " ─>"
)

// Ladder returns the chart as text for a terminal, without its transitions.
// Up to four lifelines fit in 120 columns, and long text is wrapped.
//
//	●  an action        ○  an indication    ◷  a timeout
//	×  a lost message   ┄  a link changes   !  a fault
func (c Chart) Ladder() string {
	c.Events = slices.DeleteFunc(slices.Clone(c.Events), func(e Event) bool { return e.Kind == Transition })
	return c.LadderWithTransitions()
}

// LadderWithTransitions is [Chart.Ladder] with a line for each row that fired.
func (c Chart) LadderWithTransitions() string {
	l := ladder{names: c.Columns()}
	if c.Timed {
		for _, e := range c.Events {
			l.margin = max(l.margin, len(milliseconds(e.At))+2)
		}
	}
	l.pitch = min(maxPitch, max(minPitch, (pageWidth-l.margin)/max(1, len(l.names))))
	l.heading(c.Title)
	shown := time.Duration(-1)
	for _, e := range c.Events {
		if c.Timed && e.At != shown {
			l.time = milliseconds(e.At)
			shown = e.At
		}
		l.event(e)
	}
	return l.out.String()
}

func milliseconds(d time.Duration) string {
	return fmt.Sprintf("%.1f ms", float64(d)/float64(time.Millisecond))
}

type ladder struct {
	out    strings.Builder
	names  []string
	margin int    // the width of the column of times
	pitch  int    // from one lifeline to the next
	time   string // for the margin of the next line
}

func (l *ladder) column(name string) int { return max(0, slices.Index(l.names, name)) * l.pitch }

func (l *ladder) width() int { return max(1, len(l.names)) * l.pitch }

func (l *ladder) heading(title string) {
	if title != "" {
		fmt.Fprintf(&l.out, "%s\n\n", strings.Join(wrap(title, pageWidth), "\n"))
	}
	var lines []string
	for i, name := range l.names {
		for n, part := range wrap(name, l.pitch-2) {
			if n == len(lines) {
				lines = append(lines, "")
			}
			lines[n] += strings.Repeat(" ", l.margin+i*l.pitch-cells(lines[n])) + part
		}
	}
	for _, line := range lines {
		fmt.Fprintln(&l.out, line)
	}
	if len(l.names) > 0 {
		l.line(0, "")
	}
}

func (l *ladder) event(e Event) {
	between := e.From != "" && e.To != "" && e.From != e.To
	switch {
	case e.Kind == Message && between:
		l.arrow(e, "─", "<─", "─>")
	case e.Kind == Lost && between:
		l.arrow(e, "─", " ×", "× ")
	case e.Kind == Link && between:
		l.arrow(e, "┄", "┄┄", "┄┄")
	case e.Kind == Transition && e.Transition.IsError():
		l.note(e, "!")
	default:
		l.note(e, marks[e.Kind])
	}
}

var marks = map[Kind]string{
	Message: "↺", Lost: "×", Action: "●", Indication: "○", Timeout: "◷", Link: "┄", Transition: "├", Fault: "!",
}

// note puts a mark on the event's lifeline and its text to the right.
func (l *ladder) note(e Event, mark string) {
	x := l.column(e.From)
	if e.From == "" {
		l.line(0, strings.Repeat("═", l.width()))
	}
	for _, text := range wrap(e.Text(), l.width()-x-2) {
		l.line(x, mark+" "+text+" ")
		mark = "│"
	}
}

// arrow draws a shaft with the event's text in it. What does not fit goes below.
func (l *ladder) arrow(e Event, shaft, leftHead, rightHead string) {
	from, to := l.column(e.From), l.column(e.To)
	left, span := min(from, to), max(from, to)-min(from, to)
	room := span - arrowEnds
	lines := wrap(e.Text(), room)
	if len(lines) > 1 && e.Label != "" && e.Detail != "" {
		lines = append(wrap(e.Label, room), wrap("["+e.Detail+"]", room)...)
	}
	label := " " + lines[0] + " "
	rest := span - 1 - cells(label)
	indent := min(2, rest-2)
	drawn := "├" + strings.Repeat(shaft, indent) + label + strings.Repeat(shaft, rest-indent-2) + rightHead + "│"
	if to < from {
		indent = 2
		drawn = "│" + leftHead + label + strings.Repeat(shaft, rest-indent) + "┤"
	}
	l.line(left, drawn)
	for _, text := range lines[1:] {
		l.line(left+1+indent, " "+text+" ")
	}
}

// line prints the lifelines, with text laid over them from column x.
func (l *ladder) line(x int, text string) {
	lifelines := func(from, to int) string {
		var b strings.Builder
		for i := from; i < to; i++ {
			if i%l.pitch == 0 && len(l.names) > 0 {
				b.WriteRune('│')
			} else {
				b.WriteByte(' ')
			}
		}
		return b.String()
	}
	margin := ""
	if l.margin > 0 {
		margin = fmt.Sprintf("%*s  ", l.margin-2, l.time)
		l.time = ""
	}
	fmt.Fprintln(&l.out, strings.TrimRight(margin+lifelines(0, x)+text+lifelines(x+cells(text), l.width()), " "))
}
