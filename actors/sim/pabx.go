package sim

import (
	"bytes"
	"context"
	"fmt"
	"log/slog"
	"slices"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/actors/sim/internal/pabx"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/interconnect"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// The keys of a scenario's PABXs, and what their lines add to the trace.

// pabxConfig is a PABX as the file describes it. It has a name and a lifeline, as a SwMI has.
type pabxConfig struct {
	swmi
	settings   actors.PABX
	at         *swmi
	extensions map[string]pabx.Response
}

// pabxNames is what a line of an expectation can name: the messages on a PABX's link, and its one event.
var pabxNames = map[kind][]string{
	kindPDU: {
		"SETUP", "CALL PROCEEDING", "ALERTING", "CONNECT", "CONNECT ACKNOWLEDGE", "DISCONNECT", "RELEASE", "RELEASE COMPLETE", "STATUS",
	},
	kindEvent: {"heard"},
}

func (s *Scenario) readPABX(v y.Value) error {
	p := &pabxConfig{swmi: swmi{name: v.Key()}}
	if !isName(p.name) || slices.ContainsFunc(s.swmis, func(m *swmi) bool { return y.Fold(m.name) == y.Fold(p.name) }) {
		return v.Errorf("a PABX's name is like a SwMI's, and is not that of one")
	}
	err := v.Fields("a PABX",
		y.Must("gateway", y.Text(&p.settings.Gateway)),
		y.May("default_number", y.String(&p.settings.DefaultNumber)),
		y.May("default_subscriber", y.Optional(&p.settings.DefaultSubscriber, y.Text[models.ITSI])),
		y.May("extensions", y.Map(&p.extensions, maxItems, y.String, y.Word[pabx.Response])))
	if err != nil {
		return err
	}
	p.at = s.home(p.settings.Gateway.MNI)
	if p.at == nil {
		return v.Errorf("no SwMI has the MNI %s, so the gateway has no home", p.settings.Gateway.MNI)
	}
	if id := p.settings.Gateway; slices.ContainsFunc(s.subscribers, func(h register.Home) bool { return h.ID == id }) ||
		slices.ContainsFunc(s.pabxs, func(other *pabxConfig) bool { return other.settings.Gateway == id }) {
		return v.Errorf("the gateway %s is a subscriber, or the gateway of another PABX", id)
	}
	p.settings.Plan = p.at.plan
	if err := p.settings.Validate(p.at.mni); err != nil {
		return v.Errorf("%w", err)
	}
	s.pabxs = append(s.pabxs, p)
	return nil
}

// lifeline is [Scenario.swmi] that also takes the name of a PABX.
func (s *Scenario) lifeline(to **swmi) y.Reader {
	return func(v y.Value) error {
		name, _ := v.Text()
		if i := slices.IndexFunc(s.pabxs, func(p *pabxConfig) bool { return y.Fold(p.name) == y.Fold(name) }); i >= 0 {
			*to = &s.pabxs[i].swmi
			return nil
		}
		return s.swmi(to)(v)
	}
}

// hasPABX reports whether an end of an expectation is one.
func (p pair) hasPABX() bool { return p[0].mni == 0 || p[1] != nil && p[1].mni == 0 }

// exchange is a PABX in a run.
type exchange struct {
	*pabxConfig
	*pabx.Exchange
	run  *run
	line *transport.E1
}

func (n *node) startPABXs() error {
	r := n.run
	for _, p := range r.scenario.pabxs {
		if p.at != n.swmi {
			continue
		}
		x := &exchange{pabxConfig: p, run: r, line: r.world.newLine(transport.E1Options{})}
		r.exchanges[p] = x
		x.Exchange = pabx.Start(pabx.Config{
			Extensions: p.extensions, Link: x.tap(transport.User),
			Clock: r.world.Clock(), Scheduler: r.world.Scheduler(), Log: slog.New(faultLog(x.logged)),
			Listen: func(extension string) pabx.Listener { return &listener{exchange: x, extension: extension} },
		})
		settings := p.settings
		settings.Side = transport.Network
		settings.Transport = x.tap(transport.Network)
		if err := n.engine.AddPABX(context.Background(), settings); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	return nil
}

// listener checks what an extension hears in one call.
type listener struct {
	*exchange
	extension string
	last      stamp
	frames    int
}

// Ended says how much the telephone has heard.
func (l *listener) Ended() {
	if l.frames > 0 {
		l.run.Event(l.name, "heard", l.extension, fmt.Sprint(l.frames, " frames"))
	}
}

// Samples counts a frame. One that nobody sent, that has missed the transcoder, or that is out of order, fails the run.
func (l *listener) Samples(samples []byte) {
	s, sent := l.run.spoken[string(recode(samples, models.VocoderG711, models.VocoderTETRA))]
	if !sent || s.burst == l.last.burst && s.frame <= l.last.frame {
		l.run.fail(l.name, "%s heard a frame that nobody sent, or one out of order: %x", l.name, samples)
	}
	l.last = s
	l.frames++
}

// A telephone sends noise before it speaks, and silence afterwards. Neither is a frame of speech.
var (
	noise   = bytes.Repeat([]byte{0xc5}, 160)
	silence = bytes.Repeat([]byte{0xd5}, 160)
)

// detectVoice is the application's voice activity detection. It reports whether the frame is speech.
func (n *node) detectVoice(t models.Transcoding) bool {
	quiet := len(t.Frame) == 0 || bytes.Equal(t.Frame, silence)
	_ = n.engine.VoiceActivity(context.Background(), t.Stream, !quiet) // the call may be over
	return !quiet && !bytes.Equal(t.Frame, noise)
}

// tap returns an end of the PABX's line that puts the messages that are sent in the trace and the capture.
func (x *exchange) tap(side transport.Side) transport.Link {
	names := [...]string{transport.Network: x.at.name, transport.User: x.name}
	return tap{x.line.End(side), func(frame []byte) []byte {
		x.run.capture(names[0]+"-"+names[1], side, frame)
		f, _ := lapd.Decode(frame)
		if m, err := pss1.Decode(f.Info); f.Kind == lapd.I && err == nil {
			words := present(when(m.Called.Value.Digits != "", "to "+m.Called.Value.String()),
				when(m.Calling.Present, "from "+m.Calling.Value.String()), when(m.Type == pss1.TypeSetup && !m.Calling.Present, "no caller"),
				when(m.Channel.Present, "timeslot "+m.Channel.Value.Timeslot().String()), given(m.Cause))
			x.run.note(entry{kind: kindPDU, from: names[side], to: names[1-side], name: m.Type.String(), words: words, octets: []byte(f.Info)})
		}
		return frame
	}}
}

// logged fails the run if the PABX logs a protocol error of the engine.
func (x *exchange) logged(record slog.Record) {
	for a := range record.Attrs {
		if a.Key == "error" {
			x.run.fail(x.name, "%s: %s: %s", x.name, record.Message, a.Value)
		}
	}
}

func digits(to *pss1.Number) y.Reader {
	return y.Parsed(to, func(text string) (pss1.Number, error) {
		if !interconnect.Dialable(text) {
			return pss1.Number{}, fmt.Errorf("%q is no telephone number; write up to 31 of 0 to 9, *, # and +", text)
		}
		return pss1.Number{Digits: models.PISN(text)}, nil
	})
}
