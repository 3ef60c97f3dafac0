package sim

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"time"

	"github.com/openisi/isi/actors/internal/errs"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/codec/speech"
	"github.com/openisi/isi/models"
)

// framePeriod is the regular framing rate of EN 300 392-3-8.
const framePeriod = 60 * time.Millisecond

func init() {
	const summary = "Send a frame every 60 ms: that many `frames`, or `for` a time. With `at_once`, send them in one burst. " +
		"A gateway does not transcode `data`"
	defineAction("speech", summary, func(f *form) action {
		var group models.GTSI
		f.group(&group)
		frames := f.burst()
		return func(ctx context.Context, n *node) error {
			return n.startBurst(*frames, func(frame []byte) error { return n.engine.SendSpeech(ctx, group, frame) })
		}
	})
}

// burst is the traffic of one step.
type burst struct {
	frames int
	atOnce bool
	data   bool // it is in no vocoder, and a gateway must leave it alone
}

// burst declares the keys that say how long a user speaks, and returns where they will be.
func (f *form) burst() *burst {
	var b burst
	var span time.Duration
	f.may("frames", y.Int(&b.frames, 1, maxFrames))
	f.may("for", y.Duration(&span, framePeriod, maxTime))
	f.may("at_once", y.Bool(&b.atOnce))
	f.may("data", y.Bool(&b.data))
	f.checks = append(f.checks, func() error {
		if (b.frames == 0) == (span == 0) {
			return errors.New(`speech needs either "frames" or "for"`)
		}
		b.frames += int(span / framePeriod)
		f.scenario.frames += b.frames
		if f.scenario.frames > maxFrames {
			return fmt.Errorf("the steps have more than %d frames of speech in all", maxFrames)
		}
		return nil
	})
	return &b
}

func (n *node) startBurst(b burst, send func(frame []byte) error) error {
	n.run.bursts++
	if !b.atOnce {
		return n.speak(send, stamp{burst: n.run.bursts, frame: 1, data: b.data}, uint32(b.frames))
	}
	for i := range uint32(b.frames) {
		if err := n.speak(send, stamp{burst: n.run.bursts, frame: i + 1, data: b.data}, i+1); err != nil {
			return err
		}
	}
	return nil
}

// stamp tells a frame from every other in a run.
type stamp struct {
	burst, frame uint32
	data         bool
}

// speak sends a frame now, and the others up to last at the framing rate. The end of the call ends the burst.
func (n *node) speak(send func([]byte) error, s stamp, last uint32) error {
	pdu := speech.PDU{
		Rate: speech.Regular, Frame: speech.FirstFrame + speech.FrameNumber((s.frame-1)%uint32(speech.LastFrame)),
		First: speech.Half{Kind: speech.Traffic}, Second: speech.Half{Kind: speech.Traffic},
	}
	binary.BigEndian.PutUint32(pdu.First.Bits[:], s.burst)
	binary.BigEndian.PutUint32(pdu.Second.Bits[:], s.frame)
	frame, err := speech.Append(nil, pdu)
	if err != nil {
		return err
	}
	n.run.spoken[string(frame)] = s
	if !s.data {
		frame = recode(frame, models.VocoderTETRA, n.technology.Vocoder())
	}
	if err := send(frame); err != nil && !errors.Is(err, errs.ErrNoPath) { // a user may begin before the answer
		return err
	}
	if s.frame < last {
		n.run.later(framePeriod, func() { _ = n.speak(send, stamp{s.burst, s.frame + 1, s.data}, last) })
	}
	return nil
}

// hear counts a frame. One that nobody sent, or that comes twice or out of order, fails the run.
func (n *node) hear(_ models.GTSI, frame []byte) { n.hearIn(0, frame) }

// hearing is a burst as one end hears it. A SwMI may have several ends of a call.
type hearing struct {
	call  models.CallID
	burst uint32
}

func (n *node) hearIn(call models.CallID, frame []byte) {
	if !n.run.spoken[string(frame)].data {
		frame = recode(frame, n.technology.Vocoder(), models.VocoderTETRA)
	}
	switch s, sent := n.run.spoken[string(frame)]; {
	case !sent:
		n.run.fail(n.name, "%s heard a frame that nobody sent: %x", n.name, frame)
	case s.frame <= n.lastHeard[hearing{call, s.burst}]:
		n.run.fail(n.name, "%s heard frame %d after frame %d", n.name, s.frame, n.lastHeard[hearing{call, s.burst}])
	case !n.run.over:
		n.lastHeard[hearing{call, s.burst}] = s.frame
		n.heard++
	}
}
