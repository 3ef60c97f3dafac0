// Swmi is the worked example of docs/reference/embedding.md: two small switches that embed
// the engine, joined over UDP on loopback. A terminal migrates, and there is a
// group call, an individual call and a short message.
//
//	go run ./docs/swmi
//
// Start with swmi.go, which is the part that a vendor writes.
package main

import (
	"context"
	"errors"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/udp"
)

func main() {
	if err := run(log.New(os.Stdout, "", 0)); err != nil {
		log.Fatal(err)
	}
}

func run(out *log.Logger) (err error) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	data, err := os.MkdirTemp("", "swmi")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(data)) }()

	sweden, err := newSwMI(rescue.MNI, filepath.Join(data, "sweden"), newRadio("sweden", out), actors.New)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, sweden.Close(context.Background())) }()
	norway, err := newSwMI(ola.MNI, filepath.Join(data, "norway"), newRadio("norway", out), actors.New)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, norway.Close(context.Background())) }()

	up := norway.radio.next("link (240-1, up)")
	if err := errors.Join(
		join(ctx, sweden, norway.MNI(), transport.Network, udp.Config{Listen: "127.0.0.1:7301", Remote: "127.0.0.1:7302"}),
		join(ctx, norway, sweden.MNI(), transport.User, udp.Config{Listen: "127.0.0.1:7302", Remote: "127.0.0.1:7301"}),
	); err != nil {
		return err
	}
	if err := await(ctx, up); err != nil {
		return err
	}
	return story(ctx, sweden, norway, await)
}

// join gives a switch a link, which its engine keeps in service and closes.
func join(ctx context.Context, s *swmi, peer models.MNI, side transport.Side, addresses udp.Config) error {
	link, err := udp.New(addresses)
	if err != nil {
		return err
	}
	return s.AddLink(ctx, actors.Link{Peer: peer, Side: side, Transport: link})
}

func await(ctx context.Context, done <-chan struct{}) error {
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
