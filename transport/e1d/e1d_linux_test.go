package e1d_test

import (
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport/e1d"
	"github.com/openisi/isi/transport/internal/linktest"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestContract(t *testing.T) { linktest.Contract(t, linktest.E1D) }

type logLines chan string

func (l logLines) Write(line []byte) (int, error) {
	select {
	case l <- string(line):
	default:
	}
	return len(line), nil
}

func (l logLines) await(t *testing.T, text string) {
	for line := ""; !strings.Contains(line, text); {
		line = linktest.Next(t, l)
	}
}

func logged(t *testing.T, config e1d.Config) (*linktest.End, logLines) {
	lines := make(logLines, 64)
	config.Log = slog.New(slog.NewTextHandler(lines, nil))
	return linktest.Start(linktest.New(t, e1d.New, config)), lines
}

func TestARefusedOpenIsNoSuccessAndGivesTheOtherTimeslotsBack(t *testing.T) {
	d := linktest.NewDaemon(t)
	d.Refuse(20)
	d.Start()
	end, log := logged(t, e1d.Config{Socket: d.Socket})
	log.await(t, "opening timeslot 20, which another program may hold: the daemon refuses")
	end.RequireNoChange(t)
	d.Refuse(0)
	end.RequireLayer1(t, true)
}

func TestAMissingLineIsNamed(t *testing.T) {
	d := linktest.NewDaemon(t)
	d.Start()
	end, log := logged(t, e1d.Config{Socket: d.Socket, Line: 7})
	log.await(t, "configuring line 7 of interface 0: the daemon refuses")
	assert.Zero(t, end.Status().Connections)

	_, err := e1d.New(e1d.Config{Socket: d.Socket, Line: 255})
	require.ErrorContains(t, err, "from 0 to 254")
}

func TestTheDaemonMayStartLateAndRestart(t *testing.T) {
	d := linktest.NewDaemon(t)
	a, log := logged(t, e1d.Config{Socket: d.Socket})
	b := linktest.Start(d.Link(1))
	log.await(t, "no connection")
	for range 2 {
		d.Start()
		a.RequireLayer1(t, true)
		b.RequireLayer1(t, true)
		linktest.RequireExchange(t, a, b)
		d.Stop()
		a.RequireLayer1(t, false)
		b.RequireLayer1(t, false)
	}
	assert.Equal(t, uint64(2), a.Status().Connections)
}

func TestEventsAndSilenceAreLayer1(t *testing.T) {
	d := linktest.NewDaemon(t)
	d.Start()
	a, b := linktest.Up(t, d.Link(0), d.Link(1))
	for on, want := range map[byte]models.Alarms{0x40: models.LOS, 0x42: models.AIS, 0x44: models.RAI, 0x46: models.LOF} {
		d.Event(0x55, 0) // of a later version
		d.Event(on, 0)
		a.RequireLayer1(t, false)
		assert.Equal(t, want, a.Status().Alarms)
		d.Event(on+1, 0)
		a.RequireLayer1(t, true)
	}
	linktest.RequireExchange(t, a, b)
	b.RequireNoChange(t) // they were not about its line

	d.Freeze(true)
	a.RequireLayer1(t, false)
	assert.Equal(t, models.LOS, a.Status().Alarms)
	d.Freeze(false)
	a.RequireLayer1(t, true)
	assert.Equal(t, uint64(1), a.Status().Connections)
}

func TestTheLeadReturnsAfterAGapInReceptionAndDoesNotGrow(t *testing.T) {
	const lead = 320
	d := linktest.NewDaemon(t)
	d.Start()
	a, b := linktest.Up(t, d.Link(0), d.Link(1))
	for _, ticks := range []int{1, 2, 3, 30} {
		d.Drop(0, ticks)
		for _, slot := range []models.Timeslot{1, models.SignallingTimeslot, 31} {
			restored := func() bool { return d.Lead(0, slot) == lead }
			require.Eventually(t, restored, linktest.Timeout, time.Millisecond, "timeslot %v, after %d ticks", slot, ticks)
			assert.LessOrEqual(t, d.Lead(0, slot), lead)
		}
	}
	linktest.RequireExchange(t, a, b)
}
