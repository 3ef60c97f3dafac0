package node

import (
	"fmt"
	"log/slog"
	"math"
	"path/filepath"
	"slices"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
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
	peers   []peer
	pabxs   []pabx
	plans   []models.AddressPlan
	groups  []register.Group
	data    models.Optional[dataConfig]
	api     models.Optional[apiConfig]
	capture models.Optional[captureConfig]
	log     logConfig

	warnings []string
}

type peer struct {
	actors.Peer
	number models.PISN
	links  []link
}

type captureConfig struct {
	capture.RotatingConfig
	place string
}

type logConfig struct {
	level slog.Level
	json  bool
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
	links := len(c.pabxs)
	api := "none"
	for _, p := range c.peers {
		links += len(p.links)
	}
	if a, ok := c.api.Get(); ok {
		api = a.url(a.listen.String())
	}
	return fmt.Sprintf("SwMI %s, peers %d, links %d, groups %d, API %s", c.engine.MNI, len(c.peers), links, len(c.groups), api)
}

// reader is a configuration that is being read.
type reader struct {
	*Config
	folder   string
	reserved []resource
}

func read(root y.Value, folder string) (*Config, error) {
	r := &reader{Config: &Config{}, folder: folder}
	err := root.Fields("a node",
		y.Must("mni", swmi(&r.engine.MNI)),
		y.May("technology", y.Word(&r.engine.Technology)),
		y.May("pisn", y.Text(&r.engine.Number)),
		y.May("private_operation", r.privateOperation),
		y.May("policy", y.Policy(&r.engine.Policy)),
		y.May("peers", y.List(maxPeers, r.peer)),
		y.May("address_plans", y.List(maxPeers, r.addressPlan)),
		y.May("groups", y.Groups(swmi, r.group)),
		y.May("cells", y.Cells(&r.engine.Cells)),
		y.May("messaging", y.Messaging(&r.engine.Messaging, &r.engine.MNI)),
		y.May("emergency", y.Emergency(&r.engine.Emergency)),
		y.May("data", y.Optional(&r.data, r.dataSettings)),
		y.May("api", y.Optional(&r.api, r.apiSettings)),
		y.May("pabx", r.pabxList),
		y.May("capture", y.Optional(&r.capture, r.captureSettings)),
		y.May("log", r.logSettings),
	)
	if err != nil {
		return nil, err
	}
	return r.Config, nil
}

func swmi(to *models.MNI) y.Reader {
	return func(v y.Value) error {
		if err := y.Text(to)(v); err != nil || *to != 0 {
			return err
		}
		return v.Errorf("0-0 is no SwMI's identity")
	}
}

func (r *reader) warn(v y.Value, format string, args ...any) {
	r.warnings = append(r.warnings, v.Errorf(format, args...).Error())
}

// privateOperation lets an engine check the value. An engine has no goroutine until it has a link, so it need not be closed.
func (r *reader) privateOperation(v y.Value) error {
	if err := y.String(&r.engine.PrivateOperation)(v); err != nil {
		return err
	}
	_, err := actors.New(r.engine)
	return v.Wrap(err)
}

func (r *reader) peer(v y.Value) error {
	var p peer
	err := v.Fields("a peer",
		y.Must("mni", func(v y.Value) error {
			if err := swmi(&p.MNI)(v); err != nil {
				return err
			}
			if p.MNI == r.engine.MNI {
				return v.Errorf("%s is this node itself", p.MNI)
			}
			return r.reserve(v, resource{what: "the peer " + p.MNI.String()})
		}),
		y.May("pisn", func(v y.Value) error {
			if err := y.Text(&p.number)(v); err != nil {
				return err
			}
			if p.number == r.engine.Number {
				return v.Errorf("%s is this node's own number", p.number)
			}
			return r.reserve(v, resource{what: "the number " + p.number.String()})
		}),
		y.May("technology", func(v y.Value) error { return r.peerTechnology(v, p.MNI) }),
		y.May("priorities", func(v y.Value) error { return r.peerPriorities(v, p.MNI) }),
		y.May("barred", y.Bool(&p.Barred)),
		y.May("barred_services", y.Slice(&p.BarredServices, math.MaxUint8, y.Word[models.Feature])),
		y.May("max_sessions", y.Int(&p.MaxSessions, 1, maxPeerLimit)),
		y.May("setup_rate", y.Int(&p.SetupRate, 1, maxPeerLimit)),
		y.Must("links", y.Slice(&p.links, maxLinksPerPeer, func(l *link) y.Reader { return r.link(p.MNI, l) })),
	)
	if err == nil && len(p.links) == 0 {
		links, _ := v.Get("links")
		err = links.Errorf("a peer needs at least one link")
	}
	r.peers = append(r.peers, p)
	return err
}

func (r *reader) group(g register.Group, v y.Value) error {
	for _, member := range g.Attached {
		if member != r.engine.MNI && !slices.ContainsFunc(r.peers, func(p peer) bool { return p.MNI == member }) {
			r.warn(v, "%s is attached to %s but is not a peer, so no call reaches it", member, g.ID)
		}
	}
	r.groups = append(r.groups, g)
	return nil
}

func (r *reader) captureSettings(c *captureConfig) y.Reader {
	return func(v y.Value) error {
		c.place = v.Place()
		if !v.IsMapping() {
			return r.output(&c.Path)(v)
		}
		return v.Fields("a capture",
			y.Must("path", r.output(&c.Path)),
			y.May("max_size", size(&c.MaxBytes, 4<<10, 1<<40)),
			y.May("keep", y.Int(&c.Keep, 1, 1000)),
		)
	}
}

func (r *reader) logSettings(v y.Value) error {
	level := 1
	format := 0
	err := v.Fields("the log",
		y.May("level", y.Choice(&level, "level", []string{"debug", "info", "warn", "error"})),
		y.May("format", y.Choice(&format, "format", []string{"text", "json"})),
	)
	r.log = logConfig{level: []slog.Level{slog.LevelDebug, slog.LevelInfo, slog.LevelWarn, slog.LevelError}[level], json: format == 1}
	return err
}
