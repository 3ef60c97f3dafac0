package main

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/codec/speech"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// policy is this switch's answer to the choices that the standard leaves open.
var policy = models.Policy{HangTime: 10 * time.Second, CallerOwnsCall: true}

// swmi is a switch: the engine for the ISI, under its own call control and radio layer.
type swmi struct {
	*actors.Engine
	radio *radio

	mu    sync.Mutex
	users map[models.CallID]models.ITSI // who is at this end of each individual call
}

// newSwMI starts a switch on the register in a folder. For start it takes
// [actors.New] or, in a test, the Add of a simulated world.
func newSwMI(mni models.MNI, folder string, r *radio, start func(actors.Config) (*actors.Engine, error)) (*swmi, error) {
	records, err := register.Open(folder)
	if err != nil {
		return nil, err
	}
	s := &swmi{radio: r, users: map[models.CallID]models.ITSI{}}
	s.Engine, err = start(actors.Config{
		MNI:      mni,
		Policy:   policy,
		Register: records,
		Application: actors.Application{
			Offer:            s.offer,
			Ring:             s.ring,
			Deliver:          s.deliver,
			Event:            s.event,
			Speech:           func(group models.GTSI, frame []byte) { s.play(group.String(), frame) },
			IndividualSpeech: func(call models.CallID, frame []byte) { s.play(s.userIn(call).String(), frame) },
		},
	})
	if err != nil {
		return nil, errors.Join(err, records.Close())
	}
	return s, nil
}

// Close closes the engine, and then the register that it writes to until the end.
func (s *swmi) Close(ctx context.Context) error {
	return errors.Join(s.Engine.Close(ctx), s.Register().Close())
}

// dial holds the lock until the call is noted, as its first event can come before Dial returns.
func (s *swmi) dial(ctx context.Context, caller, called models.ITSI) (models.CallID, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	call, err := s.Individual().Dial(ctx, models.IndividualCall{Caller: models.Party{ID: caller}, Called: called})
	if err == nil {
		s.users[call] = caller
	}
	return call, err
}

func (s *swmi) userIn(call models.CallID) models.ITSI {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.users[call]
}

// offer is where a switch finds channels in its cells. It may answer later, from any goroutine.
func (s *swmi) offer(o *actors.Offer) {
	s.radio.transmit("a channel is reserved for %v", o.Group)
	o.Accept()
}

// ring refuses a second call, as only the switch knows who is busy.
func (s *swmi) ring(c *actors.IncomingCall) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if slices.Contains(slices.Collect(maps.Values(s.users)), c.Called) {
		c.Reject(models.CauseCalledBusy)
		return
	}
	s.users[c.Call] = c.Called
	c.Answer()
}

// deliver gives a terminal what the register owes it.
func (s *swmi) deliver(d *actors.Delivery) {
	if order, ok := d.Order.Get(); ok {
		s.radio.transmit("%v is ordered: %v", d.Subscriber, order)
	} else {
		s.radio.transmit("%v has the groups %v", d.Subscriber, d.Groups)
	}
	d.Acknowledge()
}

// event turns what the engine reports into signalling on the air. Most events need none.
func (s *swmi) event(event models.Event) {
	switch e := event.(type) {
	case models.Registered:
		s.radio.transmit("%v is registered", e.Subscriber)
	case models.TerminalRefused:
		s.radio.transmit("%v is refused: %v", e.Subscriber, e.Reason)

	case models.Connected:
		if e.Grant != models.NotGranted { // no Talking follows for the caller
			s.radio.transmit("%v talks to %v", e.Caller, e.Group)
		}
	case models.Talking:
		s.radio.transmit("%v talks to %v", e.User, e.Group)
	case models.DemandQueued:
		s.radio.transmit("%v waits for the floor", e.User)
	case models.Released:
		s.radio.transmit("the call to %v is over: %v", e.Group, e.Cause)

	case models.Answered:
		s.radio.transmit("%v is connected to %v", s.userIn(e.Call), e.With)
	case models.FloorChanged:
		if e.Floor == models.FloorHere {
			s.radio.transmit("%v may talk", s.userIn(e.Call))
		}
	case models.Cleared:
		s.mu.Lock()
		defer s.mu.Unlock()
		if user, ok := s.users[e.Call]; ok {
			delete(s.users, e.Call)
			s.radio.transmit("the call of %v is over: %v", user, e.Cause)
		}

	case models.MessageReceived:
		s.radio.transmit("%v writes %q", e.From, e.Content.Data.Bytes())

	// These are for the operator's screen.
	case models.LinkChanged, models.Migrated, models.MembersChanged, models.MessageOutcome:
		s.radio.transmit("%v", e)
	}
}

// play is where a switch hands the half-slots of a traffic PDU to its base stations.
func (s *swmi) play(listener string, frame []byte) {
	if pdu, err := speech.Decode(frame); err == nil {
		s.radio.transmit("%s hears frame %d", listener, pdu.Frame)
	}
}
