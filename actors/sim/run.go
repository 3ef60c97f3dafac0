package sim

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim/internal/terminals"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/capture"
)

const (
	// lead is the time that the links have to come up, before the scenario's time 0.
	lead = 5 * time.Second
	// maxIdleWait is how long after its last step a run waits for all to be idle.
	maxIdleWait = time.Hour
)

// Options steer a run. The zero value will do.
type Options struct {
	// Seed chooses the order of work that could run at the same time, and the frames that lossy links lose.
	Seed uint64
	// LinkLayers also traces the machines of LAPD, the PSS1 sessions and the timeslots.
	LinkLayers bool
	// Capture gets the signalling of every link, from its start to its closing. The caller flushes it.
	Capture *capture.Writer
}

// run is one run of a scenario.
type run struct {
	scenario  *Scenario
	options   Options
	world     *World
	nodes     map[*swmi]*node
	processes map[*swmi]*process
	lines     []*line
	exchanges map[*pabxConfig]*exchange
	terminals *terminals.Population                      // nil if the scenario has none
	end       func(*line, transport.Side) transport.Link // what an engine is joined to

	started, over bool
	pending       int // things that applications will do later
	toGarble      map[pair]int
	bursts        uint32
	spoken        map[string]stamp

	trace    []entry
	failures []string
}

// Run plays the scenario in a new [World] and judges what comes of it. What is
// not as expected is in the result; an error means that it could not be played.
func (s *Scenario) Run(options Options) (*Result, error) {
	r := s.newRun(options)
	if err := r.build(); err != nil {
		_ = r.world.Close()
		return nil, fmt.Errorf("%s: %w", s.name, err)
	}
	r.play()
	result := &Result{Duration: r.now(), scenario: s, seed: options.Seed}
	r.over = true
	if err := r.world.Close(); err != nil {
		r.fail("", "%v", err)
	}
	result.trace = r.trace
	result.Failures = append(r.failures, s.judge(r.trace)...)
	for _, m := range s.swmis {
		n := r.nodes[m]
		result.Failures = append(result.Failures, n.judgeCounts()...)
		if r.bursts > 0 {
			result.Heard = append(result.Heard, Heard{SwMI: n.name, Frames: n.heard})
		}
	}
	return result, nil
}

func (s *Scenario) newRun(options Options) *run {
	r := &run{
		scenario: s, options: options, world: NewWorld(options.Seed),
		nodes: map[*swmi]*node{}, processes: map[*swmi]*process{},
		exchanges: map[*pabxConfig]*exchange{}, toGarble: map[pair]int{}, spoken: map[string]stamp{},
	}
	r.end = r.tap
	return r
}

func (r *run) build() error {
	if len(r.scenario.radio.Terminals) > 0 {
		r.terminals = terminals.Start(&r.scenario.radio, r, lead)
	}
	for _, m := range r.scenario.swmis {
		if err := r.addNode(m); err != nil {
			return fmt.Errorf("%s: %w", m.name, err)
		}
	}
	for _, m := range r.scenario.swmis {
		if err := r.nodes[m].startPABXs(); err != nil {
			return fmt.Errorf("%s: %w", m.name, err)
		}
	}
	for _, described := range r.scenario.links {
		a, b := described.pair[0], described.pair[1]
		options := described.options
		options.Loss = 0 // until the link is up
		l := &line{link: described, E1: r.world.newLine(options), name: a.name + "-" + b.name}
		if before := len(r.linesOf(l.pair)); before > 0 {
			l.name += fmt.Sprint("-", before+1)
		}
		r.lines = append(r.lines, l)
		for side, m := range l.pair {
			if err := r.nodes[m].engine.AddLink(context.Background(), r.plug(l, transport.Side(side))); err != nil {
				return fmt.Errorf("link %s: %w", l.name, err)
			}
		}
	}
	r.world.Run(lead)
	if !r.world.LinksUp() {
		return fmt.Errorf("the links did not come up in %v", lead)
	}
	for _, l := range r.lines {
		l.SetLoss(l.options.Loss)
	}
	return nil
}

func (r *run) addNode(m *swmi) error {
	known := register.New()
	if err := known.Update(r.scenario.declare(m.mni)); err != nil {
		return err
	}
	for _, g := range r.scenario.groups {
		// The SwMI that controls a linked group invites that group's members too, and they must know of the link.
		// A SwMI takes a message only for a group that it knows to have members there.
		if g.ID.MNI == m.mni || slices.Contains(g.Coverage, m.mni) && m.technology == models.TETRAPOL ||
			slices.Contains(r.scenario.messaged, g.ID) && slices.Contains(g.Attached, m.mni) ||
			g.LinkedTo.Present && (g.LinkedTo.Value.MNI == m.mni || slices.Contains(g.Attached, m.mni)) {
			if err := known.PutGroup(g); err != nil {
				return err
			}
		}
	}
	for _, peer := range r.scenario.swmis {
		if peer.number != "" {
			if err := known.PutRoute(register.Route{SwMI: peer.mni, Number: peer.number}); err != nil {
				return err
			}
		}
	}
	n := &node{swmi: m, run: r, asked: map[*questionKind]int{}, lastHeard: map[hearing]uint32{}, bearers: map[bearerKey]*bearer{}}
	r.nodes[m] = n
	config := actors.Config{
		MNI: m.mni, Technology: m.technology, Number: m.number, PrivateOperation: m.private, Policy: m.policy, Register: known,
		TETRAPeers: n.tetraPeers(), Cells: m.cells, Emergency: m.emergency, Messaging: m.messaging,
		Application: n.application(), Trace: n.record, Log: slog.New(faultLog(n.logged)),
	}
	p := &process{node: n, radio: n.joinTerminals(&config.Application)}
	p.config = config
	r.processes[m] = p
	return p.startEngine()
}

func (r *run) play() {
	r.started = true
	for _, st := range r.scenario.steps {
		r.world.Run(st.at - r.now())
		st.perform(r)
	}
	if until, ok := r.scenario.until.Get(); ok {
		r.world.Run(until - r.now())
		return
	}
	if !r.world.RunUntil(maxIdleWait, r.idle) && r.world.scheduler.broken == nil { // Close reports that
		r.fail("", "a call or a session is still there %v after the last step; if it should be, end the run with until", maxIdleWait)
	}
}

// idle reports whether all that the steps started is over. A link that has been mended counts until it is back in service.
func (r *run) idle() bool {
	if r.pending > 0 || !r.world.Idle() {
		return false
	}
	steps := r.scenario.steps
	return r.world.LinksUp() || len(steps) == 0 || r.now() >= steps[len(steps)-1].at+lead
}

// now returns the scenario's time.
func (r *run) now() time.Duration { return r.world.Elapsed() - lead }

// later has an application do something when d has passed, unless the run is over by then.
func (r *run) later(d time.Duration, f func()) { r.After(d, true, f) }

// After is [run.later] with a way to stop it before it is due. The run does not end before a timer that it awaits.
func (r *run) After(d time.Duration, awaited bool, f func()) (stop func()) {
	pending := 0
	if awaited {
		pending = 1
	}
	r.pending += pending
	cancel := r.world.clock.AfterFunc(d, func() {
		r.pending -= pending
		if !r.over {
			f()
		}
	})
	return func() {
		cancel()
		r.pending -= pending
	}
}

func (r *run) linesOf(p pair) (lines []*line) {
	for _, l := range r.lines {
		if l.same(p) {
			lines = append(lines, l)
		}
	}
	return lines
}

func (r *run) nameOf(mni models.MNI) string {
	if m := r.scenario.home(mni); m != nil {
		return m.name
	}
	return mni.String()
}
