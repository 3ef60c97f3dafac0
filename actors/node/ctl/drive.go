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
func await(ctx context.Context, c *console, operation api.Operation, in any, group models.GTSI, judge func(fmt.Stringer) verdict) error {
	ctx, cancel := context.WithTimeout(ctx, c.options.Timeout)
	defer cancel()
	stream, err := client.Follow(ctx, c.client, api.Observation{})
	if err != nil {
		return err
	}
	defer stream.Close()
	if err := client.Do(ctx, c.client, operation, in); err != nil {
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
		if err := c.showMessage(m, words(m, content)); err != nil || result == succeeded {
			return err
		} else if result == unsuccessful {
			return failed("%s failed: %s", operation, content)
		}
	}
}

// Call calls a group, and waits until the caller is connected.
func (c *console) Call(ctx context.Context, r models.CallRequest) error {
	return await(ctx, c, "call", r, r.Group, func(event fmt.Stringer) verdict {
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

// Talk asks for the floor, and waits until the user has it.
func (c *console) Talk(ctx context.Context, d models.Demand) error {
	return await(ctx, c, "talk", d, d.Group, func(event fmt.Stringer) verdict { return floor(d.User, event) })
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

// Leave takes the node's SwMI out of a call, and waits until it is.
func (c *console) Leave(ctx context.Context, group models.GTSI) error {
	return await(ctx, c, "leave", requests.InGroup{Group: group}, group, over)
}

// Release ends a call for every SwMI, and waits until it has ended.
func (c *console) Release(ctx context.Context, group models.GTSI) error {
	return await(ctx, c, "release", requests.InGroup{Group: group}, group, over)
}

func over(event fmt.Stringer) verdict {
	switch event.(type) {
	case models.Released, models.Ended:
		return succeeded
	}
	return unrelated
}

// do makes a request whose outcome is not an event.
func do(ctx context.Context, c *console, operation api.Operation, in any, text string) error {
	if err := client.Do(ctx, c.client, operation, in); err != nil {
		return err
	}
	return c.done(operation, text)
}

// Cease gives up the floor, or a place in the queue for it.
func (c *console) Cease(ctx context.Context, group models.GTSI, user models.Party) error {
	in := requests.UserInGroup{InGroup: requests.InGroup{Group: group}, User: user}
	return do(ctx, c, "cease", in, fmt.Sprintf("%s asked to cease (%s)", group, user))
}

// Attach records that a SwMI has members of a group.
func (c *console) Attach(ctx context.Context, group models.GTSI, swmi models.MNI) error {
	in := requests.SwMIInGroup{InGroup: requests.InGroup{Group: group}, SwMI: swmi}
	return do(ctx, c, "attach", in, fmt.Sprintf("%s attached (%s)", group, swmi))
}

// Detach records that a SwMI has no members of a group.
func (c *console) Detach(ctx context.Context, group models.GTSI, swmi models.MNI) error {
	in := requests.SwMIInGroup{InGroup: requests.InGroup{Group: group}, SwMI: swmi}
	return do(ctx, c, "detach", in, fmt.Sprintf("%s detached (%s)", group, swmi))
}

// Restart restarts the links to a peer, or some of their timeslots.
func (c *console) Restart(ctx context.Context, peer models.MNI, timeslots []models.Timeslot) error {
	in := requests.Restart{OfPeer: requests.OfPeer{MNI: peer}, Timeslots: timeslots}
	return do(ctx, c, "restart_link", in, fmt.Sprintf("%s acknowledged the restart", peer))
}

// framePeriod is the regular framing rate of EN 300 392-3-8.
const framePeriod = 60 * time.Millisecond

// Speak sends numbered test frames at the framing rate. They are heard while a user of the node's SwMI has the floor.
func (c *console) Speak(ctx context.Context, group models.GTSI, frames int) error {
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
			err = client.Do(ctx, c.client, "send_speech", requests.Speech{Group: group, Frame: frame})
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
	return c.done("send_speech", fmt.Sprintf("%s sent %d frames, which are heard only if a user here has the floor", group, frames))
}
