// Package ctl is "isi ctl": it inspects and drives a running node through its
// HTTP API, and writes what it finds as tables or as JSON.
//
// Its commands are written by hand, because each has its own arguments and output, and most wait for events.
//
// It imports the API's client and the inputs of package requests, and no more of the node.
package ctl

import (
	"crypto/x509"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/client"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport/mtls"
)

// options holds the flags.
type options struct {
	API       string // "host:port", or a URL
	TokenFile string
	CAFile    string        // what the node's certificate must chain to; the system's roots by default
	JSON      bool          // an object on each line, in place of tables
	Timeout   time.Duration // for the outcome of a request

	// Each of these belongs to one subcommand.
	All, Speech    bool
	Until          string
	Frames         int
	Call           models.CallRequest
	DemandPriority models.DemandPriority
	Registration   models.Registration
}

// console talks to one node.
type console struct {
	options options
	client  *client.Client
	parent  *cobra.Command // of the subcommands; it has their input and output
}

// makeClient does not connect yet.
func (c *console) makeClient() (err error) {
	o := c.options
	if o.Timeout <= 0 {
		return fmt.Errorf("the time-out is %v, and must be more than 0", o.Timeout)
	}
	var token api.Token
	if o.TokenFile != "" {
		token, err = api.ReadToken(o.TokenFile)
		if err != nil {
			return fmt.Errorf("token: %w", err)
		}
	}
	var roots *x509.CertPool
	if o.CAFile != "" {
		roots, err = mtls.LoadCA(o.CAFile)
		if err != nil {
			return fmt.Errorf("CA: %w", err)
		}
	}
	c.client, err = client.New(o.API, token, roots)
	if err == nil {
		c.client.Agent = api.CtlAgent // so that the node never takes these requests for its application's
	}
	return err
}

// failure is a valid request that did not succeed.
type failure string

func (f failure) Error() string { return string(f) }

func failed(format string, args ...any) error { return failure(fmt.Sprintf(format, args...)) }

// IsFailure reports whether an error of the [Command] lies with the node or the
// network, as when a call is rejected. Any other is bad input.
func IsFailure(err error) bool {
	if problem, ok := errors.AsType[*api.Problem](err); ok {
		return !problem.IsBadInput()
	}
	_, ok := errors.AsType[failure](err)
	return ok || errors.Is(err, client.ErrUnreachable)
}
