package sim

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim/internal/terminals"
	"github.com/openisi/isi/transport"
)

// The steps that stop and start a SwMI.

func init() {
	defineOnProcess("close", "Close the engine, as SIGTERM does", (*process).close)
	defineOnProcess("kill", "End the engine with no last PDU, as SIGKILL does", (*process).kill)
	defineOnProcess("start", "Start a new engine after `close` or `kill`, on the same register", (*process).start)
}

func defineOnProcess(name, summary string, act func(*process) error) {
	defineAction(name, summary, func(f *form) action {
		f.checks = append(f.checks, func() error {
			hasPABX := slices.ContainsFunc(f.scenario.pabxs, func(p *pabxConfig) bool { return p.at == f.swmi })
			if hasPABX && name != "close" {
				return fmt.Errorf("%s has a PABX, so it can only be closed", f.swmi.name)
			}
			return nil
		})
		return func(_ context.Context, n *node) error { return act(n.run.processes[n.swmi]) }
	})
}

// process is what a SwMI needs to run one engine after another.
type process struct {
	*node
	config  actors.Config
	radio   *terminals.SwMI
	runtime *engineRuntime // of the present engine
	stopped bool
	earlier actors.Status // the faults that earlier engines have counted
}

func (p *process) startEngine() error {
	p.runtime = &engineRuntime{world: p.run.world}
	p.config.Clock, p.config.Scheduler = p.runtime, p.runtime
	engine, err := p.run.world.add(p.config)
	if err == nil {
		p.engine, p.radio.Engine = engine, engine
	}
	return err
}

// faults returns the protocol errors and panics of all the SwMI's engines.
func (p *process) faults() actors.Status {
	now := p.engine.Status()
	return actors.Status{ProtocolErrors: p.earlier.ProtocolErrors + now.ProtocolErrors, Panics: p.earlier.Panics + now.Panics}
}

func (p *process) close() error {
	p.stopped = true
	beginClosing(p.engine)
	return nil
}

func (p *process) kill() error {
	p.stopped = true
	p.runtime.killed = true
	beginClosing(p.engine) // so that it refuses the requests of later steps
	p.run.world.remove(p.engine)
	return p.eachLine(func(l *line, side transport.Side) error { return l.End(side).Close() })
}

func (p *process) start() error {
	ctx := context.Background()
	if !p.stopped {
		return fmt.Errorf("%w: %s is running; close or kill it first", actors.ErrInvalid, p.name)
	}
	if !p.runtime.killed {
		if err := p.engine.Close(ctx); err != nil {
			return err
		}
		p.run.world.remove(p.engine)
	}
	p.stopped = false
	p.earlier = p.faults()
	p.open = nil
	clear(p.bearers)
	if err := p.startEngine(); err != nil {
		return err
	}
	return p.eachLine(func(l *line, side transport.Side) error {
		return p.engine.AddLink(ctx, p.run.plug(l, side))
	})
}

// eachLine calls a function with each of the SwMI's lines, and the side that it has there.
func (p *process) eachLine(do func(*line, transport.Side) error) (err error) {
	for _, l := range p.run.lines {
		if side := slices.Index(l.pair[:], p.swmi); side >= 0 {
			err = errors.Join(err, do(l, transport.Side(side)))
		}
	}
	return err
}

// engineRuntime is the world's clock and scheduler for one engine, which does nothing more once it is killed.
type engineRuntime struct {
	world  *World
	killed bool
}

func (e *engineRuntime) unlessKilled(work func()) func() {
	return func() {
		if !e.killed {
			work()
		}
	}
}

func (e *engineRuntime) Now() time.Time       { return e.world.Clock().Now() }
func (e *engineRuntime) Schedule(work func()) { e.world.Scheduler().Schedule(e.unlessKilled(work)) }
func (e *engineRuntime) Go(work func())       { e.world.Scheduler().Go(e.unlessKilled(work)) }

func (e *engineRuntime) AfterFunc(d time.Duration, f func()) func() bool {
	return e.world.Clock().AfterFunc(d, e.unlessKilled(f))
}

func (e *engineRuntime) Await(ctx context.Context, done <-chan struct{}) error {
	if e.killed {
		return actors.ErrClosed
	}
	return e.world.Scheduler().Await(ctx, done)
}
