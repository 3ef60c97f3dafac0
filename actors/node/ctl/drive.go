package ctl

import (
	"context"
	"encoding/binary"
	"fmt"
	"time"

	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/client"
	"github.com/openisi/isi/codec/speech"
	"github.com/openisi/isi/models"
)

// verdict is what an event means for a request.
type verdict uint8

const (
	unrelated verdict = iota
	underWay
	succeeded
	unsuccessful
)

// await makes a request, and shows its group's events until one gives its outcome.
func (c *console) await(ctx context.Context, operation api.Operation, in any, group models.GTSI, judge func(fmt.Stringer) verdict) error {
	ctx, cancel := context.WithTimeout(ctx, c.options.Timeout)
	defer cancel()
	stream, err := client.Follow(ctx, c.client, api.Observation{})
	if err != nil {
		return err
	}
	defer stream.Close()
	if err := c.client.Do(ctx, operation, in); err != nil {
		return err
	}
	for {
		m, err := stream.Next()
		if ctx.Err() != nil {
			return failed("gave up waiting for the outcome; the request still stands")
		} else if err != nil {
			return err
		}
		content, err := m.Content()
		if err != nil {
			return err
		}
		if about, _ := api.GroupOf(content); about != group {
			continue
		}
		if forwarded, ok := content.(models.Forwarded); ok {
			group = forwarded.To
		}
		result := judge(content)
		if result == unrelated {
			continue
		}
		if err := show(c, []api.Message{m}, []string{words(m, content)}); err != nil || result == succeeded {
			return err
		} else if result == unsuccessful {
			return failed("%s failed: %s", operation, content)
		}
	}
}

func (c *console) call(ctx context.Context, a arguments) error {
	r := c.options.Call
	r.Group = a.group
	r.Caller.ID = a.user
	return c.await(ctx, "call", r, r.Group, func(event fmt.Stringer) verdict {
		switch e := event.(type) {
		case models.Connected:
			if e.Diverted {
				return underWay
			}
			return succeeded
		case models.Released:
			if r.Priority == models.Emergency && e.Cause == models.CausePreEmpted {
				return underWay // it is the ordinary call that this one replaces
			}
			return unsuccessful
		case models.Rejected:
			return unsuccessful
		case models.Progress, models.Held, models.Forwarded, models.Authorising:
			return underWay
		}
		// A caller whose SwMI is in the call already is answered as one who asks to talk.
		if floor(r.Caller, event) != unrelated {
			return succeeded
		}
		return unrelated
	})
}

func (c *console) talk(ctx context.Context, a arguments) error {
	d := models.Demand{Group: a.group, User: models.Party{ID: a.user}, Priority: c.options.DemandPriority}
	return c.await(ctx, "talk", d, d.Group, func(event fmt.Stringer) verdict { return floor(d.User, event) })
}

func floor(user models.Party, event fmt.Stringer) verdict {
	var of models.Party
	var result verdict
	switch e := event.(type) {
	case models.Talking:
		of, result = e.User, succeeded
	case models.DemandQueued:
		of, result = e.User, underWay
	case models.DemandRefused:
		of, result = e.User, unsuccessful
	case models.Released:
		return unsuccessful
	}
	if of.ID != user.ID {
		return unrelated
	}
	return result
}

// end returns a subcommand that waits until the node's SwMI is out of the call.
func (c *console) end(operation api.Operation) handler {
	return func(ctx context.Context, a arguments) error {
		return c.await(ctx, operation, requests.InGroup{Group: a.group}, a.group, over)
	}
}

func over(event fmt.Stringer) verdict {
	switch event.(type) {
	case models.Released, models.Ended:
		return succeeded
	}
	return unrelated
}

// do makes a request whose outcome is not an event.
func (c *console) do(ctx context.Context, operation api.Operation, in any, text string) error {
	if err := c.client.Do(ctx, operation, in); err != nil {
		return err
	}
	return c.done(operation, text)
}

func (c *console) cease(ctx context.Context, a arguments) error {
	in := requests.UserInGroup{InGroup: requests.InGroup{Group: a.group}, User: models.Party{ID: a.user}}
	return c.do(ctx, "cease", in, fmt.Sprintf("%s asked to cease (%s)", a.group, in.User))
}

func (c *console) setMembers(operation api.Operation, result string) handler {
	return func(ctx context.Context, a arguments) error {
		in := requests.SwMIInGroup{InGroup: requests.InGroup{Group: a.group}, SwMI: a.swmi}
		return c.do(ctx, operation, in, fmt.Sprintf("%s %s (%s)", a.group, result, a.swmi))
	}
}

// framePeriod is the regular framing rate of EN 300 392-3-8.
const framePeriod = 60 * time.Millisecond

// speak sends numbered test frames at the framing rate. They are heard while a user of the node's SwMI has the floor.
func (c *console) speak(ctx context.Context, a arguments) error {
	frames := c.options.Frames
	if frames < 1 {
		return fmt.Errorf("the number of frames is %d, and must be at least 1", frames)
	}
	pace := time.NewTicker(framePeriod)
	defer pace.Stop()
	pdu := speech.PDU{Rate: speech.Regular, First: speech.Half{Kind: speech.Traffic}, Second: speech.Half{Kind: speech.Traffic}}
	for n := range frames {
		pdu.Frame = pdu.Frame.Next()
		binary.BigEndian.PutUint32(pdu.First.Bits[:], uint32(n+1))
		frame, err := speech.Append(nil, pdu)
		if err == nil {
			err = c.client.Do(ctx, "send_speech", requests.Speech{Group: a.group, Frame: frame})
		}
		if err != nil {
			return err
		}
		select {
		case <-pace.C:
		case <-ctx.Done():
			return failed("stopped after %d frames", n+1)
		}
	}
	return c.done("send_speech", fmt.Sprintf("%s sent %d frames, which are heard only if a user here has the floor", a.group, frames))
}
