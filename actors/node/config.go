package node

import (
	"context"
	"fmt"
	"log/slog"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/capture"
)

const (
	maxPeers        = 256
	maxLinksPerPeer = 16
	maxPeerLimit    = 100_000
)

// Config is a node's configuration, checked, with the certificates and the token that it names.
type Config struct {
	engine  actors.Config
	peers   []actors.Peer
	links   []link // to the peers, and then to the PABXs
	plans   []models.AddressPlan
	groups  []register.Group
	data    string // the folder of the register, if it is kept
	api     models.Optional[apiConfig]
	capture models.Optional[capture.RotatingConfig]
	log     logConfig

	warnings []string
	file     y.Value // for the place of a setting that fails when the node starts
}

type logConfig struct {
	level  slog.Level
	format string
}

// Load reads a configuration and the files that it names, whose paths are
// relative to it. It binds, dials and resolves nothing. An error names the file, the line and the key.
func Load(path string) (*Config, error) {
	root, err := y.Read(path)
	if err != nil {
		return nil, err
	}
	return read(root, filepath.Dir(path))
}

// Warnings returns what is allowed in the configuration but is probably not meant.
func (c *Config) Warnings() []string { return slices.Clone(c.warnings) }

// String returns a summary of one line.
func (c *Config) String() string {
	api := "none"
	if a, ok := c.api.Get(); ok {
		api = a.url(a.listen.String())
	}
	return fmt.Sprintf("SwMI %s, peers %d, links %d, groups %d, API %s", c.engine.MNI, len(c.peers), len(c.links), len(c.groups), api)
}

// reader is a configuration that is being read.
type reader struct {
	*Config
	folder   string
	reserved []resource
}

func read(root y.Value, folder string) (*Config, error) {
	r := &reader{Config: &Config{file: root}, folder: folder}
	r.engine.TETRAPeers = map[models.MNI]models.PriorityTable{}
	err := root.Fields("a node",
		y.Must("mni", swmi(&r.engine.MNI)),
		y.May("technology", y.Word(&r.engine.Technology)),
		y.May("pisn", y.Text(&r.engine.Number)),
		y.May("private_operation", y.String(&r.engine.PrivateOperation).Then(r.checkPrivateOperation)),
		y.May("policy", y.Policy(&r.engine.Policy)),
		y.May("peers", y.List(maxPeers, r.peer)),
		y.May("address_plans", y.List(maxPeers, r.addressPlan)),
		y.May("groups", y.Groups(swmi, r.group)),
		y.May("cells", y.Cells(&r.engine.Cells)),
		y.May("messaging", y.Messaging(&r.engine.Messaging, &r.engine.MNI)),
		y.May("emergency", y.Emergency(&r.engine.Emergency)),
		y.May("data", r.path(&r.data, checkFolder)),
		y.May("api", y.Optional(&r.api, r.apiSettings)),
		y.May("pabx", y.List(maxPABXs, r.pabx).OrMapping(r.pabx)),
		y.May("capture", y.Optional(&r.capture, r.captureSettings)),
		y.May("log", logSettings(&r.log)),
	)
	if err != nil {
		return nil, err
	}
	return r.Config, nil
}

func swmi(to *models.MNI) y.Reader {
	return y.Text(to).Then(func(v y.Value) error {
		if *to == 0 {
			return v.Errorf("0-0 is no SwMI's identity")
		}
		return nil
	})
}

func (r *reader) warn(v y.Value, format string, args ...any) {
	r.warnings = append(r.warnings, v.Errorf(format, args...).Error())
}

// checkPrivateOperation lets an engine check the value. An engine has no goroutine until it has a link, so it need not be closed.
func (r *reader) checkPrivateOperation(v y.Value) error {
	_, err := actors.New(r.engine)
	return v.Wrap(err)
}

func (r *reader) peer(v y.Value) error {
	var p actors.Peer
	var number models.PISN
	var links []link
	err := v.Fields("a peer",
		y.Must("mni", swmi(&p.MNI).Then(func(v y.Value) error {
			if p.MNI == r.engine.MNI {
				return v.Errorf("%s is this node itself", p.MNI)
			}
			return r.reserve(v, resource{what: "the peer " + p.MNI.String()})
		})),
		y.May("pisn", y.Text(&number).Then(func(v y.Value) error {
			if number == r.engine.Number {
				return v.Errorf("%s is this node's own number", number)
			}
			return r.reserve(v, resource{what: "the number " + number.String()})
		})),
		y.May("technology", r.peerTechnology(&p.MNI)),
		y.May("priorities", func(v y.Value) error { return r.peerPriorities(v, p.MNI) }),
		y.May("barred", y.Bool(&p.Barred)),
		y.May("barred_services", y.Slice(&p.BarredServices, math.MaxUint8, y.Word[models.Feature])),
		y.May("max_sessions", y.Int(&p.MaxSessions, 1, maxPeerLimit)),
		y.May("setup_rate", y.Int(&p.SetupRate, 1, maxPeerLimit)),
		y.Must("links", y.Slice(&links, maxLinksPerPeer, func(l *link) y.Reader { return r.link(p.MNI, l) })),
	)
	if err == nil && len(links) == 0 {
		return v.At("links").Errorf("a peer needs at least one link")
	}
	r.peers = append(r.peers, p)
	for i, l := range links {
		l.name = fmt.Sprintf("%s/%d", p.MNI, i+1)
		l.add = func(e *actors.Engine, t transport.Link) error {
			link := actors.Link{Peer: p.MNI, Number: number, Side: l.side, Numbering: l.numbering, LAPD: l.lapd, Transport: t}
			return e.AddLink(context.Background(), link)
		}
		r.links = append(r.links, l)
	}
	return err
}

func (r *reader) group(g register.Group, v y.Value) error {
	for _, member := range g.Attached {
		if member != r.engine.MNI && !slices.ContainsFunc(r.peers, func(p actors.Peer) bool { return p.MNI == member }) {
			r.warn(v, "%s is attached to %s but is not a peer, so no call reaches it", member, g.ID)
		}
	}
	r.groups = append(r.groups, g)
	return nil
}

func (r *reader) captureSettings(c *capture.RotatingConfig) y.Reader {
	return r.output(&c.Path).OrMapping(y.Mapping("a capture",
		y.Must("path", r.output(&c.Path)),
		y.May("max_size", size(&c.MaxBytes, 4<<10, 1<<40)),
		y.May("keep", y.Int(&c.Keep, 1, 1000)),
	))
}

func logSettings(c *logConfig) y.Reader {
	levels := []slog.Level{slog.LevelDebug, slog.LevelInfo, slog.LevelWarn, slog.LevelError}
	return y.Mapping("the log",
		y.May("level", y.Pick(&c.level, "level", levels, func(l slog.Level) string { return strings.ToLower(l.String()) })),
		y.May("format", y.Choice(&c.format, "format", []string{"text", "json"})),
	)
}
