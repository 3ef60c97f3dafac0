package sim

import (
	"container/heap"
	"slices"
	"time"
)

// epoch is when every world starts. It shows in capture files.
var epoch = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

// clock is virtual time: it stands still until the dispatcher moves it.
type clock struct {
	now    time.Duration
	timers timers
	serial uint64
}

type timer struct {
	at     time.Duration
	serial uint64 // timers of one instant fire in the order in which they were set
	fire   func()
	index  int // in the heap, or -1
}

func (c *clock) Now() time.Time { return epoch.Add(c.now) }

func (c *clock) AfterFunc(d time.Duration, f func()) (stop func() bool) {
	c.serial++
	t := &timer{at: c.now + min(max(d, 0), forever), serial: c.serial, fire: f}
	heap.Push(&c.timers, t)
	return func() bool {
		running := t.index >= 0
		if running {
			heap.Remove(&c.timers, t.index)
		}
		return running
	}
}

// forever is longer than any run, and short enough to add to the time.
const forever = 100 * 365 * 24 * time.Hour

// dueBy reports whether a timer expires at or before a time.
func (c *clock) dueBy(at time.Duration) bool { return len(c.timers) > 0 && c.timers[0].at <= at }

func (c *clock) fireNext() {
	t := heap.Pop(&c.timers).(*timer)
	c.now = t.at
	t.fire()
}

// timers is a heap, with the next to expire on top.
type timers []*timer

func (h timers) Len() int { return len(h) }

func (h timers) Less(i, j int) bool {
	return h[i].at < h[j].at || h[i].at == h[j].at && h[i].serial < h[j].serial
}

func (h timers) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].index, h[j].index = i, j
}

func (h *timers) Push(x any) {
	t := x.(*timer)
	t.index = len(*h)
	*h = append(*h, t)
}

func (h *timers) Pop() any {
	last := len(*h) - 1
	t := (*h)[last]
	t.index = -1
	*h = slices.Delete(*h, last, last+1)
	return t
}
