package actors_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// A Norwegian unit calls a group that is at home in Sweden, and stops talking.
func Example() {
	ctx, group := context.Background(), models.MustParseGTSI("240-1-9000")
	unit := models.Party{ID: models.MustParseITSI("242-1-1001")}
	check := func(errs ...error) {
		if err := errors.Join(errs...); err != nil {
			log.Fatal(err)
		}
	}

	events := make(chan models.Event, 16)
	norway, err1 := actors.New(actors.Config{MNI: unit.ID.MNI, Application: actors.Application{
		Offer: func(o *actors.Offer) { o.Accept() },
		Event: func(e models.Event) { events <- e },
	}})
	sweden, err2 := actors.New(actors.Config{MNI: group.MNI})
	check(err1, err2)

	e1 := transport.NewE1(actors.RealClock{}, transport.E1Options{})
	check(norway.AddLink(ctx, actors.Link{Peer: sweden.MNI(), Side: transport.User, Transport: e1.End(transport.User)}),
		sweden.AddLink(ctx, actors.Link{Peer: norway.MNI(), Side: transport.Network, Transport: e1.End(transport.Network)}),
		sweden.Register().PutGroup(register.Group{ID: group, Attached: []models.MNI{norway.MNI()}}),
		norway.Call(ctx, models.CallRequest{Group: group, Caller: unit}))

	for event := range events {
		fmt.Println(event)
		switch event.(type) {
		case models.Connected:
			check(norway.Cease(ctx, group, unit))
		case models.Silence:
			check(sweden.Release(ctx, group))
		case models.Released:
			check(norway.Close(ctx), sweden.Close(ctx))
			return
		}
	}
	// Output:
	// link (240-1, up)
	// connected (granted, 242-1-1001)
	// silence
	// released (SwMI requested)
}
