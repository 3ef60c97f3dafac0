package sim_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

var (
	talkerHeard    = newGoal("speech: the talker is heard by all")
	othersUnheard  = newGoal("speech: one who has no floor is heard by none")
	speechConverts = newGoal("speech: heard through a transcoder")
)

// speech records all frames. A frame holds its vocoder and its index in frames.
type speech struct {
	*randomWorld
	spurts    *talkSpurts
	frames    []*spokenFrame
	changedAt map[fmt.Stringer]time.Duration // when each group or call last had an event
}

// speechEnd is where speech comes from and goes to: a SwMI in a group's call, or an end of an individual call.
type speechEnd struct {
	swmi *swmi
	call models.CallID
}

func (v speechEnd) String() string { return fmt.Sprint(v.swmi, "/", v.call) }

type spokenFrame struct {
	by       speechEnd
	in       fmt.Stringer // the group, or the area number of the individual call
	accepted bool
	heardBy  []speechEnd
}

func (s *speech) noteChange(about fmt.Stringer) { s.changedAt[about] = s.world.Elapsed() }

func (s *speech) speak(by speechEnd, in fmt.Stringer) *spokenFrame {
	a, u := by.swmi, &spokenFrame{by: by, in: in}
	frame := binary.BigEndian.AppendUint32([]byte{byte(technologyOf(a.mni).Vocoder())}, uint32(len(s.frames)))
	s.frames = append(s.frames, u)
	if group, ofGroup := in.(models.GTSI); ofGroup {
		u.accepted = a.accepted("speech in "+in.String(), a.engine.SendSpeech(a.t.Context(), group, frame), actors.ErrNoCall, actors.ErrBusy)
	} else {
		err := a.engine.Individual().SendSpeech(a.t.Context(), by.call, frame)
		u.accepted = a.accepted("speech in "+by.call.String(), err, actors.ErrNoCall, actors.ErrBusy)
	}
	return u
}

func (s *speech) heard(by speechEnd, frame []byte) *spokenFrame {
	s.must(len(frame) == 5 && int(binary.BigEndian.Uint32(frame[1:])) < len(s.frames), "%v hears %x, which nobody said", by, frame)
	u, vocoder := s.frames[binary.BigEndian.Uint32(frame[1:])], technologyOf(by.swmi.mni).Vocoder()
	s.mustAgree(models.Vocoder(frame[0]) == vocoder, "%v hears %v in %v", by, u.by, models.Vocoder(frame[0]))
	s.mustAgree(by != u.by && !slices.Contains(u.heardBy, by), "%v hears an echo of %v", by, u.by)
	s.reach(speechConverts, technologyOf(u.by.swmi.mni).Vocoder() != vocoder)
	u.heardBy = append(u.heardBy, by)
	return u
}

func (a *swmi) hearGroup(group models.GTSI, frame []byte) {
	u := a.speech.heard(speechEnd{swmi: a}, frame)
	a.mustAgree(u.in == group || u.in == mergedTalkgroup && group == mergingTalkgroup, "%s hears in %s what was said in %s", a, group, u.in)
	a.mayPanic()
}

func (a *swmi) hearCall(call models.CallID, frame []byte) {
	u := a.speech.heard(speechEnd{a, call}, frame)
	if end := a.ends[call]; end != nil {
		a.mustAgree(u.in == end.area || end.kind == byTelephone, "%s hears in call %s what was said in %s", a, end.area, u.in)
		a.reach(telephoneHeard, end.kind == byTelephone)
	}
	a.mayPanic()
}

func (a *swmi) transcode(t models.Transcoding) {
	if t.From == models.VocoderG711 {
		a.detectVoice(t)
	}
	if len(t.Frame) > 0 {
		a.mustAgree(models.Vocoder(t.Frame[0]) == t.From, "%s is to convert %x from %v", a, t.Frame, t.From)
		frame := bytes.Clone(t.Frame)
		frame[0] = byte(t.To)
		_ = a.engine.SendTranscoded(a.t.Context(), t.Stream, frame) // the call may be over
	}
}

// probe has everybody speak, in a world at rest. The talker must be heard by all the others in the call, and nobody else by anybody.
func (s *speech) probe() {
	type trial struct {
		*spokenFrame
		talks     bool
		listeners []speechEnd
	}
	var trials []trial
	for _, a := range s.swmis {
		for _, group := range slices.SortedFunc(maps.Keys(a.calls), models.GTSI.Compare) {
			if view := a.calls[group]; view.connected {
				frame := s.speak(speechEnd{swmi: a}, group)
				if !view.ceased {
					trials = append(trials, trial{frame, view.here, a.listeners(group)})
				}
			}
		}
		for _, call := range slices.Sorted(maps.Keys(a.ends)) {
			if end := a.ends[call]; end.answered && end.kind != byTelephone && end.area != 0 {
				talks := (end.duplex || end.floor == models.FloorHere) && !end.suspended
				trials = append(trials, trial{s.speak(speechEnd{a, call}, end.area), talks, a.otherEnds(call)})
			}
		}
	}
	if len(trials) == 0 {
		return
	}
	began := s.world.Elapsed()
	s.world.Run(500 * time.Millisecond)
	var talkers []*spokenFrame
	for _, t := range trials {
		if s.changedAt[t.in] > began-500*time.Millisecond {
			continue
		}
		if !t.talks {
			s.mustAgree(len(t.heardBy) == 0, "%v has no floor in %s, and is heard by %v", t.by, t.in, t.heardBy)
			s.reach(othersUnheard, true)
			continue
		}
		missed := slices.ContainsFunc(t.listeners, func(v speechEnd) bool { return !slices.Contains(t.heardBy, v) })
		s.mustAgree(!missed && len(t.heardBy) == len(t.listeners), "%v talks in %s to %v, and is heard by %v", t.by, t.in, t.listeners, t.heardBy)
		s.reach(talkerHeard, len(t.listeners) > 0)
		talkers = append(talkers, t.spokenFrame)
	}
	if len(talkers) > 0 && s.oneIn(2) {
		last := pick(s.random, talkers...)
		s.spurts.sayLastWords(last.by, last.in)
	}
}
