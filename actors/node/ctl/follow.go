package ctl

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/client"
)

// events follows the node as an observer, which takes no question away from its
// application. It ends with the context, with the node, or after a message of the type that --until names.
func (c *console) events(ctx context.Context, _ arguments) error {
	until := c.options.Until
	if types := api.ObservableTypes(); until != "" && !slices.Contains(types, until) {
		return fmt.Errorf("unknown type of event %q; %s", until, yamlfile.Suggest(until, types))
	}
	stream, err := client.Follow(ctx, c.client, api.Observation{Speech: c.options.Speech || until == "speech"})
	if err != nil {
		return err
	}
	defer stream.Close()
	for m := stream.Opened; ; {
		content, err := m.Content()
		if err == nil {
			err = show(c, []api.Message{m}, []string{m.At.Local().Format("15:04:05.000 ") + words(m, content)})
		}
		if err != nil || string(m.Type) == until {
			return err
		}
		if end, closed := content.(api.Closed); closed {
			if until == "" && end.Reason == api.Stopping {
				return nil
			}
			return failed("the node closed the stream: %s", end.Reason)
		}
		m, err = stream.Next()
		if ctx.Err() != nil && until == "" {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// redialTime is how often a node that is still starting is tried.
const redialTime = 50 * time.Millisecond

func (c *console) wait(ctx context.Context, _ arguments) error {
	ctx, cancel := context.WithTimeout(ctx, c.options.Timeout)
	defer cancel()
	stream, err := client.Follow(ctx, c.client, api.Observation{})
	for errors.Is(err, client.ErrUnreachable) {
		select {
		case <-ctx.Done():
			return err
		case <-time.After(redialTime):
		}
		stream, err = client.Follow(ctx, c.client, api.Observation{})
	}
	if err != nil {
		return err
	}
	defer stream.Close()
	for {
		status, err := client.Get[api.Status](ctx, c.client, "status", nil)
		if err != nil {
			return err
		}
		state := fmt.Sprintf("%s: %d of %d links up", status.MNI, status.LinksUp, status.Links)
		if status.LinksUp == status.Links {
			return c.done("wait", state)
		}
		_, err = stream.Next()
		if ctx.Err() != nil {
			return failed("%s, after %v", state, c.options.Timeout)
		}
		if err != nil {
			return err
		}
	}
}
