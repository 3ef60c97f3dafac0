package sim_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The driver for the two ends of a talk spurt. On healthy lines, each frame that is accepted is heard by all who listen throughout.

var (
	firstWordsToGroup = newGoal("speech: a frame from the callback of a grant is heard in a group")
	firstWordsInCall  = newGoal("speech: a frame from the callback of a grant is heard in an individual call")
	lastWordsToGroup  = newGoal("speech: a burst is heard in a group before its end")
	lastWordsInCall   = newGoal("speech: a burst is heard in an individual call before its end")
	burstRefused      = newGoal("speech: the rest of a long burst is refused")
)

// speechTime is enough for a burst and the PDU behind it to pass two lines.
const speechTime = 1500 * time.Millisecond

type talkSpurts struct {
	baseDriver
	events  map[speechPlace]int // how many each has had
	timers  int                 // that have expired in calls
	onEvent func(speechPlace)   // may be nil
}

// speechPlace is an end in one group or call.
type speechPlace struct {
	speechEnd
	in fmt.Stringer
}

func newTalkSpurts(base baseDriver) *talkSpurts {
	return &talkSpurts{baseDriver: base, events: map[speechPlace]int{}}
}

func (s *talkSpurts) configure(_ *swmi, config *actors.Config) {
	next := config.Trace
	config.Trace = func(r trace.Record) {
		inCall := strings.HasPrefix(r.Actor, "fe") || strings.HasPrefix(r.Actor, "call ")
		if t, ok := r.What.(trace.Transition); ok && inCall && t.Input.Kind() == fsm.KindTimer {
			s.timers++
		}
		next(r)
	}
}

// act sends a burst, which other requests may cross.
func (s *talkSpurts) act(a *swmi) {
	group := pick(s.random, calledGroups...)
	for range s.random.IntN(20) {
		s.speech.speak(speechEnd{swmi: a}, group)
	}
}

func (s *talkSpurts) event(a *swmi, event models.Event) {
	inGroup := func(group models.GTSI, granted bool) {
		s.changed(speechPlace{speechEnd{swmi: a}, group}, granted && slices.Contains(calledGroups, group))
	}
	inCall := func(call models.CallID, granted bool) {
		at := speechPlace{speechEnd: speechEnd{a, call}}
		s.changed(at, granted && a.ends[call].kind == plain)
	}
	switch e := event.(type) {
	case models.Connected:
		inGroup(e.Group, e.Grant == models.Granted)
	case models.Talking:
		inGroup(e.Group, e.Here)
	case models.Silence:
		inGroup(e.Group, false)
	case models.Released:
		inGroup(e.Group, false)
	case models.Answered:
		inCall(e.Call, e.Duplex)
	case models.FloorChanged:
		inCall(e.Call, e.Floor == models.FloorHere)
	case models.CallSuspended:
		inCall(e.Call, false)
	case models.Cleared:
		inCall(e.Call, false)
	}
}

// placeOf returns an end's place. A call's identifier is enough to name it, and outlasts the record of its area.
func placeOf(end speechEnd, in fmt.Stringer) speechPlace {
	if end.call != 0 {
		return speechPlace{speechEnd: end}
	}
	return speechPlace{end, in}
}

func (s *talkSpurts) changed(at speechPlace, granted bool) {
	s.events[at]++
	if s.onEvent != nil {
		s.onEvent(at)
	}
	if granted && s.allFaults&^erraticApplications == 0 && !s.closing {
		s.sayFirstWords(at)
	}
}

// sayFirstWords sends a frame from within the callback that gives the floor. The claim holds if the talker keeps the floor.
func (s *talkSpurts) sayFirstWords(at speechPlace) {
	a, events := at.swmi, s.events[at]
	if at.call != 0 {
		end := a.ends[at.call]
		u, floor := s.speech.speak(at.speechEnd, end.area), end.floor
		s.after(speechTime, func() {
			if !s.closing && s.events[at] == events && end.floor == floor && !end.suspended {
				s.requireHeard(firstWordsInCall, u, a.otherEnds(at.call))
			}
		})
		return
	}
	group := at.in.(models.GTSI)
	views := map[speechEnd]*callView{}
	for _, listener := range a.listeners(group) {
		views[listener] = listener.swmi.calls[group]
	}
	u := s.speech.speak(at.speechEnd, group)
	s.after(speechTime, func() {
		maps.DeleteFunc(views, func(listener speechEnd, view *callView) bool { return listener.swmi.calls[group] != view })
		if !s.closing && s.events[at] == events {
			s.requireHeard(firstWordsToGroup, u, slices.Collect(maps.Keys(views)))
		}
	})
}

func (s *talkSpurts) requireHeard(reached goal, u *spokenFrame, listeners []speechEnd) {
	if !u.accepted {
		return
	}
	for _, listener := range listeners {
		s.must(slices.Contains(u.heardBy, listener), "%v does not hear the first frame of %v in %s", listener, u.by, u.in)
	}
	s.reach(reached, len(listeners) > 0)
}

// sayLastWords has a talker in a world at rest send a burst, and end the talk spurt at once.
// Each listener must have heard all that was accepted when it gets its next event, unless a timer has come first.
func (s *talkSpurts) sayLastWords(by speechEnd, in fmt.Stringer) {
	a, timers := by.swmi, s.timers
	group, ofGroup := in.(models.GTSI)
	var listeners []speechEnd
	if ofGroup {
		listeners = a.listeners(group)
	} else {
		listeners = a.otherEnds(by.call)
	}
	var burst []*spokenFrame
	frames, wait := pick(s.random, 1, 5, 20, 60), speechTime
	if s.oneIn(25) {
		frames, wait = 1300, speechTime+10*time.Second // an emulated line holds 10 s of speech, which is 1,250 short frames
	}
	for range frames {
		if u := s.speech.speak(by, in); u.accepted {
			burst = append(burst, u)
		} else {
			s.reach(burstRefused, true)
		}
	}
	heardAll := func(listener speechEnd) bool {
		return !slices.ContainsFunc(burst, func(u *spokenFrame) bool { return !slices.Contains(u.heardBy, listener) })
	}
	var missed []speechEnd
	s.onEvent = func(at speechPlace) {
		if slices.Contains(listeners, at.speechEnd) && at == placeOf(at.speechEnd, in) && !heardAll(at.speechEnd) {
			missed = append(missed, at.speechEnd)
		}
	}
	s.endSpurt(by, in)
	s.world.Run(wait)
	s.onEvent = nil
	if s.timers != timers {
		return
	}
	s.mustAgree(len(missed) == 0, "%v hear the end of a talk spurt of %v in %s before its %d frames", missed, by, in, len(burst))
	for _, listener := range listeners {
		s.mustAgree(heardAll(listener), "%v does not hear the last %d frames of %v in %s", listener, len(burst), by, in)
	}
	s.reach(lastWordsToGroup, ofGroup && len(listeners) > 0)
	s.reach(lastWordsInCall, !ofGroup && len(listeners) > 0)
}

func (s *talkSpurts) endSpurt(by speechEnd, in fmt.Stringer) {
	a, ctx := by.swmi, s.t.Context()
	group, ofGroup := in.(models.GTSI)
	switch {
	case ofGroup && slices.Contains(calledGroups, group) && s.oneIn(3):
		a.accepted("leave after a burst", a.engine.Leave(ctx, group), actors.ErrNoCall)
	case ofGroup:
		a.accepted("cease after a burst", a.cease(group, models.Party{ID: a.calls[group].talker.Value}), actors.ErrNoCall)
	case a.ends[by.call].duplex || s.oneIn(3):
		a.accepted("hang up after a burst", a.engine.Individual().HangUp(ctx, by.call), actors.ErrNoCall)
	default:
		a.ends[by.call].floor = models.FloorFree
		a.accepted("cease after a burst", a.engine.Individual().Cease(ctx, by.call), actors.ErrNoCall)
	}
}
