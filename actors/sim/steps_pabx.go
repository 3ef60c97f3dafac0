package sim

import (
	"cmp"
	"errors"
	"time"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/actors/sim/internal/pabx"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// The steps of a PABX. They name a call by its extension, and mean that extension's latest.

func init() {
	defineOnPABX("pabx dial", "Call from an extension", func(f *form) func(*exchange) error {
		var called, calling pss1.Number
		var restricted bool
		f.must("extension", digits(&calling))
		f.may("to", digits(&called))
		f.may("restricted", y.Bool(&restricted))
		return func(x *exchange) error {
			x.Dial(calling, called, restricted)
			x.run.later(slack, func() {}) // the engine is idle until the SETUP has reached it
			return nil
		}
	})
	defineOnTelephone("pabx answer", "Answer at the extension", func(*form) telephoneAction {
		return func(_ *exchange, t *pabx.Telephone) error { return t.Answer() }
	})
	defineOnTelephone("pabx hang up", "Hang up. `reason` is the number of a PSS1 cause", func(f *form) telephoneAction {
		cause := pss1.NormalClearing
		f.may("reason", y.Int(&cause, 1, pss1.Interworking))
		return func(_ *exchange, t *pabx.Telephone) error {
			t.HangUp(cause)
			return nil
		}
	})
	defineOnTelephone("pabx speech", "As `speech`, from the extension", func(f *form) telephoneAction {
		frames := f.burst()
		return func(x *exchange, t *pabx.Telephone) error {
			x.speak(t, *frames)
			return nil
		}
	})
	defineOnPABXLine("pabx cut", "Break the line to the PABX", (*transport.E1).Cut)
	defineOnPABXLine("pabx mend", "Repair the line to the PABX", (*transport.E1).Mend)
}

// speak leaves the gateway two frames' time to get the floor.
func (x *exchange) speak(t *pabx.Telephone, b burst) {
	const onset = 2 * framePeriod
	t.Send(noise)
	x.run.later(onset, func() {
		_ = x.run.nodes[x.at].startBurst(b, func(frame []byte) error {
			t.Send(recode(frame, x.at.technology.Vocoder(), models.VocoderG711))
			return nil
		})
	})
	x.run.later(onset+time.Duration(b.frames)*framePeriod, func() { t.Send(silence) })
}

// defineOnPABX adds a verb with the key "pabx", which a scenario with one PABX may leave out.
func defineOnPABX(name, summary string, declare func(*form) func(*exchange) error) {
	verbs[name] = verb{summary, func(f *form) func(*run) error {
		pabxs := f.scenario.pabxs
		var p *pabxConfig
		f.keys = append(f.keys, y.Key{Name: "pabx", Read: y.Pick(&p, "PABX", pabxs, (*pabxConfig).String), Required: len(pabxs) > 1})
		f.checks = append(f.checks, func() error {
			if len(pabxs) == 0 {
				return errors.New(`the scenario has no "pabxs"`)
			}
			p = cmp.Or(p, pabxs[0])
			f.swmi = &p.swmi
			return nil
		})
		act := declare(f)
		return func(r *run) error { return act(r.exchanges[p]) }
	}}
}

func defineOnPABXLine(name, summary string, act func(*transport.E1)) {
	defineOnPABX(name, summary, func(*form) func(*exchange) error {
		return func(x *exchange) error {
			act(x.line)
			return nil
		}
	})
}

type telephoneAction func(*exchange, *pabx.Telephone) error

func defineOnTelephone(name, summary string, declare func(*form) telephoneAction) {
	defineOnPABX(name, summary, func(f *form) func(*exchange) error {
		var extension pss1.Number
		f.must("extension", digits(&extension))
		act := declare(f)
		return func(x *exchange) error {
			t, err := x.InCall(extension)
			if err != nil {
				return err
			}
			return act(x, t)
		}
	})
}
