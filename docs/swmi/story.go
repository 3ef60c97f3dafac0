package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/openisi/isi/codec/speech"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

var (
	rescue = models.MustParseGTSI("240-1-9000") // at home in Sweden
	ola    = models.MustParseITSI("242-1-1001") // a Norwegian at home
	kari   = models.MustParseITSI("242-1-1002") // a Norwegian who drives to Sweden
)

// step is something that an operator or a terminal does, and the line of a radio that shows that it has worked.
type step struct {
	do   func() error
	at   *swmi
	line string
}

// story plays what the operators and the terminals do. Await waits for a channel, in real or in virtual time.
func story(ctx context.Context, sweden, norway *swmi, await func(context.Context, <-chan struct{}) error) error {
	half := speech.Half{Kind: speech.Traffic} // its Bits come from the vocoder
	frame, err := speech.Append(nil, speech.PDU{Frame: speech.FirstFrame, First: half, Second: half})
	member := models.Profile{Groups: models.ListOf(rescue)}
	err = errors.Join(err,
		sweden.DefineGroup(ctx, register.Group{ID: rescue}),
		norway.Subscribers().Provision(ctx, ola, member),
		norway.Subscribers().Provision(ctx, kari, member))
	if err != nil {
		return err
	}

	var call models.CallID
	for _, s := range []step{
		// A registration attaches its SwMI to the subscriber's groups. Abroad, it is a migration too.
		{func() error { return norway.Terminals().Register(ctx, models.Registration{Subscriber: ola, Cell: 1}) },
			sweden, "members changed (240-1-9000, 242-1, attached)"},
		{func() error { return sweden.Terminals().Register(ctx, models.Registration{Subscriber: kari, Cell: 7}) },
			sweden, "members changed (240-1-9000, 240-1, attached)"},

		// A group call, in which Kari waits for her turn.
		{func() error {
			return norway.Call(ctx, models.CallRequest{Group: rescue, Caller: models.Party{ID: ola}})
		},
			norway, "242-1-1001 talks to 240-1-9000"},
		{func() error { return norway.SendSpeech(ctx, rescue, frame) },
			sweden, "240-1-9000 hears frame 1"},
		{func() error { return sweden.Talk(ctx, models.Demand{Group: rescue, User: models.Party{ID: kari}}) },
			sweden, "242-1-1002 waits for the floor"},
		{func() error { return norway.Cease(ctx, rescue, models.Party{ID: ola}) },
			norway, "242-1-1002 talks to 240-1-9000"},
		{func() error { return sweden.SendSpeech(ctx, rescue, frame) },
			norway, "240-1-9000 hears frame 1"},
		{func() error { return norway.Release(ctx, rescue) },
			norway, "the call to 240-1-9000 is over: user requested"},

		// An individual call and a message, which find Kari in Sweden.
		{func() (err error) { call, err = norway.dial(ctx, ola, kari); return err },
			sweden, "242-1-1002 is connected to 242-1-1001"},
		{func() error { return norway.Individual().SendSpeech(ctx, call, frame) },
			sweden, "242-1-1002 hears frame 1"},
		{func() error { return norway.Individual().HangUp(ctx, call) },
			sweden, "the call of 242-1-1002 is over: user requested"},
		{func() error {
			text := models.DataContent([]byte("Meet at the bridge"))
			_, err := norway.SendMessage(ctx, models.ShortMessage{From: models.Party{ID: ola}, To: models.Some(kari), Content: text})
			return err
		}, norway, "message outcome (message 1, accepted)"},
	} {
		done := s.at.radio.next(s.line)
		if err := s.do(); err != nil {
			return err
		}
		if err := await(ctx, done); err != nil {
			return fmt.Errorf("waiting for %q: %w", s.line, err)
		}
	}
	return nil
}
