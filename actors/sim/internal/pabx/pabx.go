// Package pabx simulates a PABX: a trunk like the engine's, and the telephones at its extensions.
//
// It imports the engine's shell and trunk. Package sim reads the scenario's keys and steps, and checks the speech.
package pabx

import (
	"errors"
	"fmt"
	"log/slog"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// Response is what a telephone does when it is called.
type Response uint8

const (
	answer Response = iota
	alert
	busy
)

var responseWords = models.Words[Response]{"answer", "alert", "busy", "silent"}

func (r Response) String() string { return responseWords.Name(r) }

// Listener gets what a telephone hears in one call.
type Listener interface {
	Samples(samples []byte)
	Ended()
}

// Config describes a PABX.
type Config struct {
	Extensions map[string]Response
	Link       transport.Link // its user side
	Clock      actors.Clock
	Scheduler  actors.Scheduler
	Log        *slog.Logger
	Listen     func(extension string) Listener // it is called for each call
}

// Exchange is a PABX that runs.
type Exchange struct {
	config Config
	trunk  *trunk.Trunk
	latest map[string]*Telephone // by extension
}

// Start starts a PABX on its link.
func Start(config Config) *Exchange {
	x := &Exchange{config: config, latest: map[string]*Telephone{}}
	system := shell.NewSystem(shell.Config{Clock: config.Clock, Schedule: config.Scheduler.Schedule, Log: config.Log})
	x.trunk = trunk.Start(system, trunk.Config{Side: transport.User, Link: config.Link, Called: x.called})
	return x
}

// Dial makes a call from an extension.
func (x *Exchange) Dial(extension, called pss1.Number, restricted bool) {
	t := &Telephone{Listener: x.config.Listen(extension.String())}
	x.latest[extension.String()] = t
	if restricted {
		extension.Privacy = models.Some(pss1.Privacy{Presentation: pss1.PresentationRestricted})
	}
	t.call = x.trunk.Dial(called, extension, t)
}

func (x *Exchange) called(c trunk.Call, called, _ pss1.Number) trunk.CallUser {
	extension := called.String()
	t := &Telephone{Listener: x.config.Listen(extension), call: c}
	response, exists := x.config.Extensions[extension]
	switch {
	case !exists:
		c.Clear(pss1.UnallocatedNumber)
		return t
	case response == busy:
		c.Clear(pss1.UserBusy)
		return t
	case response == answer:
		c.Answer()
	case response == alert:
		c.Alert()
	}
	t.ringing = response != answer
	x.latest[extension] = t
	return t
}

// InCall returns the telephone of an extension's latest call, unless that has ended.
func (x *Exchange) InCall(extension pss1.Number) (*Telephone, error) {
	if t := x.latest[extension.String()]; t != nil && !t.over {
		return t, nil
	}
	return nil, fmt.Errorf("extension %s is in no call", extension)
}

// Telephone is an extension's part in one call.
type Telephone struct {
	Listener
	call    trunk.Call
	ringing bool
	over    bool
}

// Answer answers a call that rings.
func (t *Telephone) Answer() error {
	if !t.ringing {
		return errors.New("the extension is not being called")
	}
	t.ringing = false
	t.call.Answer()
	return nil
}

// HangUp clears the call.
func (t *Telephone) HangUp(cause pss1.CauseValue) {
	t.call.Clear(cause)
	t.Cleared(cause)
}

// Send sends samples of G.711.
func (t *Telephone) Send(samples []byte) { t.call.SendSamples(samples) }

// Alerting implements [trunk.CallUser].
func (*Telephone) Alerting() {}

// Answered implements [trunk.CallUser].
func (*Telephone) Answered() {}

// Cleared implements [trunk.CallUser].
func (t *Telephone) Cleared(pss1.CauseValue) {
	t.over = true
	t.Ended()
}
