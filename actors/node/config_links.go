package node

import (
	"cmp"
	"crypto/x509"
	"fmt"
	"log/slog"
	"math"
	"net/netip"
	"net/url"
	"runtime"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/e1d"
	"github.com/openisi/isi/transport/e1stream"
	"github.com/openisi/isi/transport/mtls"
	"github.com/openisi/isi/transport/udp"
)

// link is a link that is described and not yet opened.
type link struct {
	name, kind string
	place      string
	side       transport.Side
	numbering  models.ChannelNumbering
	lapd       models.LAPD
	toPABX     bool
	open       opener
	add        func(*actors.Engine, transport.Link) error // gives the engine the link once it is open
}

type opener func(*slog.Logger) (transport.Monitored, error)

// linkForm is a link's mapping. Its fields method reads the keys of a kind, beside those that all kinds have.
type linkForm struct {
	y.Value
	peer   models.MNI
	toPABX bool
	what   string
	common []y.Key
}

func (f linkForm) fields(own ...y.Key) error { return f.Fields(f.what, append(own, f.common...)...) }

type linkKind struct {
	name string
	read func(*reader, linkForm) (opener, error)
}

func (k linkKind) String() string { return k.name }

var linkKinds = []linkKind{
	{"udp", (*reader).udpLink}, {"tls", (*reader).tlsLink}, {"e1-stream", (*reader).streamLink}, {"osmo-e1d", (*reader).daemonLink},
}

func (r *reader) link(peer models.MNI, l *link) y.Reader {
	var kind linkKind
	readKind := y.Pick(&kind, "kind of link", linkKinds, linkKind.String)
	side := y.Pick(&l.side, "side", []transport.Side{transport.Network, transport.User}, transport.Side.String)
	return func(v y.Value) (err error) {
		given, ok := v.Get("kind")
		if !ok {
			names := y.Names(linkKinds, linkKind.String)
			return v.Errorf(`a link needs keys with values, and among them "kind": one of %s`, strings.Join(names, ", "))
		}
		if err := readKind(given); err != nil {
			return err
		}
		l.kind = kind.name
		l.place = v.Place()
		l.lapd.Unordered = l.kind == "udp" // the capture's tap hides the link's own method
		common := append([]y.Key{y.Must("kind", readKind), y.Must("side", side), y.May("numbering", y.Word(&l.numbering))}, y.LAPD(&l.lapd)...)
		l.open, err = kind.read(r, linkForm{Value: v, peer: peer, toPABX: l.toPABX, what: "a link of kind " + l.kind, common: common})
		return err
	}
}

func (r *reader) udpLink(f linkForm) (opener, error) {
	var local, far address
	if err := f.fields(y.Must("listen", r.listen("UDP", &local)), y.Must("remote", remote(&far))); err != nil {
		return nil, err
	}
	v := f.At("remote")
	switch {
	case local == far:
		return nil, v.Errorf("it is the address that this link listens on")
	case local.ip().IsValid() && far.ip().IsValid() && local.ip().Is4() != far.ip().Is4():
		return nil, v.Errorf(`it and "listen" must both be IPv4, or both IPv6`)
	}
	return func(log *slog.Logger) (transport.Monitored, error) {
		return udp.New(udp.Config{Listen: local.String(), Remote: far.String(), Log: log})
	}, nil
}

// tcpEnd reads the keys of a link over TCP, which either listens or dials.
func (r *reader) tcpEnd(f linkForm, own ...y.Key) (listen, dial string, err error) {
	var a address
	if err := f.fields(append([]y.Key{y.May("listen", r.listen("TCP", &a)), y.May("dial", remote(&a))}, own...)...); err != nil {
		return "", "", err
	}
	_, listens := f.Get("listen")
	_, dials := f.Get("dial")
	switch {
	case listens == dials:
		return "", "", f.Errorf(`%s needs either "listen" or "dial"`, f.what)
	case listens:
		return a.String(), "", nil
	}
	return "", a.String(), nil
}

func (r *reader) tlsLink(f linkForm) (opener, error) {
	var certificate, key, ca string
	listen, dial, err := r.tcpEnd(f, y.Must("certificate", r.input(&certificate)), y.Must("key", r.input(&key)), y.Must("ca", r.input(&ca)))
	if err != nil {
		return nil, err
	}
	v := f.At("certificate")
	credentials, err := mtls.LoadCredentials(certificate, key, ca)
	if err != nil {
		if strings.HasPrefix(err.Error(), "CA: ") {
			v = f.At("ca")
		}
		return nil, v.Errorf("%w", err)
	}
	leaf := credentials.Certificate.Leaf
	usage, role := x509.ExtKeyUsageClientAuth, "clientAuth"
	if listen != "" {
		usage, role = x509.ExtKeyUsageServerAuth, "serverAuth"
	}
	if !slices.ContainsFunc(leaf.URIs, r.namesThisNode) {
		return nil, v.Errorf("it names %v, and peers will look for tetra:mni:%s", leaf.URIs, r.engine.MNI)
	}
	if uses := leaf.ExtKeyUsage; len(uses) > 0 && !slices.Contains(uses, usage) && !slices.Contains(uses, x509.ExtKeyUsageAny) {
		return nil, v.Errorf("this end of the link needs the extended key usage %s", role)
	}
	return func(log *slog.Logger) (transport.Monitored, error) {
		return mtls.New(mtls.Config{Listen: listen, Dial: dial, Peer: f.peer, Credentials: credentials, Log: log})
	}, r.checkValidity(v, credentials.Certificate)
}

func (r *reader) namesThisNode(uri *url.URL) bool {
	text, ok := strings.CutPrefix(uri.String(), "tetra:mni:")
	mni, err := models.ParseMNI(text)
	return ok && err == nil && mni == r.engine.MNI
}

func (r *reader) streamLink(f linkForm) (opener, error) {
	var from netip.Prefix
	listen, dial, err := r.tcpEnd(f, y.May("from", y.Parsed(&from, parsePrefix)))
	return func(log *slog.Logger) (transport.Monitored, error) {
		return e1stream.New(e1stream.Config{Listen: listen, Dial: dial, From: from, Log: log, Unframed: f.toPABX})
	}, err
}

func parsePrefix(text string) (netip.Prefix, error) {
	if ip, err := netip.ParseAddr(text); err == nil {
		return ip.Prefix(ip.BitLen())
	}
	prefix, err := netip.ParsePrefix(text)
	if err != nil {
		return prefix, fmt.Errorf("%q is not an IP address or a prefix, such as 192.0.2.0/24", text)
	}
	return prefix, nil
}

func (r *reader) daemonLink(f linkForm) (opener, error) {
	c := e1d.Config{Unframed: f.toPABX}
	err := f.fields(
		y.May("socket", r.path(&c.Socket, func(string) error { return nil })), // the daemon may start later
		y.May("interface", y.Int(&c.Interface, 0, math.MaxUint8)),
		y.May("line", y.Int(&c.Line, 0, math.MaxUint8)),
	)
	if err != nil {
		return nil, err
	}
	if runtime.GOOS != "linux" {
		return nil, f.Errorf("%s works on Linux only", f.what)
	}
	return func(log *slog.Logger) (transport.Monitored, error) {
		config := c
		config.Log = log
		return e1d.New(config)
	}, r.reserve(f.Value, resource{what: fmt.Sprintf("line %d of interface %d of %s", c.Line, c.Interface, cmp.Or(c.Socket, "the daemon"))})
}
