// Package client speaks a node's HTTP API, by the same table of routes that the node serves.
//
// It imports the API's types, and no more of the node.
package client

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/jsonform"
)

// ErrUnreachable says that no node answered, or that it went away.
var ErrUnreachable = errors.New("no answer from the node")

const (
	maxAnswer   = 16 << 20
	maxFile     = 1 << 30
	answerTime  = 20 * time.Second // a restart waits 10 s for the peer
	silenceTime = 20 * time.Second // a stream has a keep-alive every 5 s
)

// Client talks to one node. It is safe for concurrent use.
type Client struct {
	Agent string // the User-Agent, if not Go's; set it before the first request

	base  string
	token api.Token
	http  *http.Client
}

// New returns a client for "host:port" or a URL. With roots, the default scheme is https.
func New(address string, token api.Token, roots *x509.CertPool) (*Client, error) {
	full := address
	if !strings.Contains(address, "://") {
		full = "http://" + address
		if roots != nil {
			full = "https://" + address
		}
	}
	u, err := url.Parse(full)
	switch {
	case err != nil || u.Hostname() == "" || u.Scheme != "http" && u.Scheme != "https" || strings.Trim(u.Path, "/") != "":
		return nil, fmt.Errorf("bad API address %q; write HOST:PORT or https://HOST:PORT", address)
	case u.Scheme == "http" && !api.IsLoopback(u.Hostname()):
		return nil, fmt.Errorf("a node that is not on loopback speaks TLS; write https://%s", u.Host)
	}
	return &Client{base: u.Scheme + "://" + u.Host, token: token, http: &http.Client{
		// No proxy and no redirect: the token goes to this node alone.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Transport: &http.Transport{
			DialContext:           (&net.Dialer{Timeout: 5 * time.Second}).DialContext,
			TLSClientConfig:       &tls.Config{MinVersion: tls.VersionTLS13, RootCAs: roots},
			TLSHandshakeTimeout:   5 * time.Second,
			ResponseHeaderTimeout: answerTime,
		},
	}}, nil
}

// Close drops the connections that are idle.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// CSV is the input of a request whose body is a file.
type CSV []byte

// Do makes a request whose answer has no body. An error of the node's is an [*api.Problem].
func (c *Client) Do(ctx context.Context, operation api.Operation, in any) error {
	_, err := c.exchange(ctx, operation, in, maxAnswer)
	return err
}

// Get makes a request, and returns its answer.
func Get[Out any](ctx context.Context, c *Client, operation api.Operation, in any) (out Out, err error) {
	body, err := c.exchange(ctx, operation, in, maxAnswer)
	if err == nil {
		err = jsonform.Decode(body, &out)
	}
	return out, err
}

// Download makes a request whose answer is a file, and returns all of that or an error.
func (c *Client) Download(ctx context.Context, operation api.Operation) ([]byte, error) {
	return c.exchange(ctx, operation, nil, maxFile)
}

func (c *Client) exchange(ctx context.Context, operation api.Operation, in any, limit int64) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, answerTime)
	defer cancel()
	body, err := c.send(ctx, operation, in)
	if err != nil {
		return nil, err
	}
	defer body.Close() //nolint:errcheck // it was only read
	answer, err := io.ReadAll(http.MaxBytesReader(nil, body, limit))
	return answer, c.unreachable(err)
}

func (c *Client) unreachable(err error) error {
	if err == nil {
		return nil
	}
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		err = wrapped.Err
	}
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return fmt.Errorf("%s: %w", c.base, err)
	}
	return fmt.Errorf("%w at %s: %w", ErrUnreachable, c.base, err)
}

func (c *Client) send(ctx context.Context, operation api.Operation, in any) (io.ReadCloser, error) {
	request, err := c.request(ctx, operation, in)
	if err != nil {
		return nil, err
	}
	response, err := c.http.Do(request)
	if err != nil {
		return nil, c.unreachable(err)
	}
	if response.StatusCode < http.StatusMultipleChoices {
		return response.Body, nil
	}
	defer response.Body.Close() //nolint:errcheck // it was only read
	body, _ := io.ReadAll(io.LimitReader(response.Body, maxAnswer))
	if problem := new(api.Problem); jsonform.Decode(body, problem) == nil && problem.Code != "" {
		return nil, problem
	}
	return nil, fmt.Errorf("%s answered %s, and not as a node does: %.80q", c.base, response.Status, bytes.TrimSpace(body))
}

// request puts each key of an input in the path, the body or the query. The input may be nil.
func (c *Client) request(ctx context.Context, operation api.Operation, in any) (*http.Request, error) {
	route, known := api.Find(operation)
	if !known {
		return nil, fmt.Errorf("no such request as %q", operation)
	}
	body, isFile := in.(CSV)
	var keys map[string]json.RawMessage
	if in != nil && !isFile {
		if err := json.Unmarshal(jsonform.Encode(in), &keys); err != nil {
			return nil, fmt.Errorf("the input of %q: %w", operation, err)
		}
	}
	bare := func(key string) string { return strings.Trim(string(keys[key]), `"`) }
	target := c.base + route.Path
	for _, key := range route.Parameters() {
		target = strings.Replace(target, "{"+key+"}", url.PathEscape(bare(key)), 1)
		delete(keys, key)
	}
	header := http.Header{}
	switch {
	case isFile:
		header.Set("Content-Type", api.MediaCSV)
	case route.HasBody():
		header.Set("Content-Type", "application/json")
		body, _ = json.Marshal(keys) // it cannot fail, as the values are JSON already
	case len(keys) > 0:
		query := url.Values{}
		for key := range keys {
			query.Set(key, bare(key))
		}
		target += "?" + query.Encode()
	}
	request, err := http.NewRequestWithContext(ctx, route.Method, target, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header = header
	if c.Agent != "" {
		request.Header.Set("User-Agent", c.Agent)
	}
	if c.token != "" {
		request.Header.Set("Authorization", "Bearer "+string(c.token))
	}
	return request, nil
}

// Stream is an open stream of messages.
type Stream struct {
	Opened api.Message // its first

	client *Client
	lines  *bufio.Scanner
	body   io.Closer
	cancel context.CancelFunc
}

// Follow opens a stream, and returns when the node has said "opened": no later event is missed.
// The context bounds the stream's whole life.
func Follow[In api.Observation | api.Attachment](ctx context.Context, c *Client, in In) (*Stream, error) {
	operation := api.Operation("events")
	if _, attaches := any(in).(api.Attachment); attaches {
		operation = "application"
	}
	ctx, cancel := context.WithCancel(ctx)
	body, err := c.send(ctx, operation, in)
	if err != nil {
		cancel()
		return nil, err
	}
	s := &Stream{client: c, lines: bufio.NewScanner(body), body: body, cancel: cancel}
	s.Opened, err = s.Next()
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Next returns the next message that is not a keep-alive.
func (s *Stream) Next() (api.Message, error) {
	silence := time.AfterFunc(silenceTime, s.cancel)
	defer silence.Stop()
	for s.lines.Scan() {
		var m api.Message
		if err := jsonform.Decode(s.lines.Bytes(), &m); err != nil || m.Type != "keep_alive" {
			return m, err
		}
		silence.Reset(silenceTime)
	}
	return api.Message{}, s.client.unreachable(cmp.Or(s.lines.Err(), io.EOF))
}

// Close ends the stream.
func (s *Stream) Close() {
	s.cancel()
	_ = s.body.Close() // it was only read
}
