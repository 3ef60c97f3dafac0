package sim

import (
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

func TestTheLargestSupplementaryFitsBesideTheLongestNumber(t *testing.T) {
	largest := strings.Repeat("ab", 190)
	require.Empty(t, play(t, `
swmis:
  a: {mni: 1-1, pisn: "11111111111111111111"}
  b: {mni: 1-2, pisn: "22222222222222222222", admissions: [admit 2s]}
groups: [{id: 1-2-9, attached: [a, b]}]
steps:
  - {at: 0s, swmi: a, do: call, user: 1-1-1}
  - {at: 1s, swmi: b, do: supplementary, pdus: `+largest+`}
  - {at: 1s, swmi: b, do: supplementary, pdus: `+largest+`ab, error: invalid}
expect: ["a: supplementary (`+largest+`)", "a: connected"]
`).Failures)
}

func TestBadSSPDUsAreRefusedInTheFile(t *testing.T) {
	for _, text := range []string{"0c4", "xy", "0c/9", "0c/0", "0c/-1", "0c/"} {
		_, err := parseBits(text)
		require.ErrorContains(t, err, "bad SS PDU", text)
	}
}

// deaf is a foreign SwMI's user of a session.
type deaf struct{}

func (deaf) Received(anf.PDU, bool) {}
func (deaf) Lost()                  {}
func (deaf) Traffic([]byte)         {}

func TestASupplementaryThatEndsASessionIsToldAndTheCallIsLost(t *testing.T) {
	w, group := NewWorld(0), models.MustParseGTSI("1-2-9")
	var events []string
	engine, err := w.Add(actors.Config{MNI: models.MustParseMNI("1-1"), Application: actors.Application{
		Event: func(e models.Event) { events = append(events, e.String()) },
	}})
	require.NoError(t, err)
	line := w.newLine(transport.E1Options{})
	require.NoError(t, engine.AddLink(t.Context(), actors.Link{Peer: group.MNI, Side: transport.User, Transport: line.End(transport.User)}))
	system := shell.NewSystem(shell.Config{Clock: w.Clock(), Schedule: w.Scheduler().Schedule, Log: slog.New(slog.DiscardHandler)})
	peer := trunk.Start(system, trunk.Config{
		Side: transport.Network, Link: line.End(transport.Network),
		Incoming: func(s trunk.Session, _ anf.PDU) trunk.User {
			s.Close(isigc.Supplementary{PDUs: models.ListOf(models.BitsOf([]byte{0x0c}, 8))})
			return deaf{}
		},
	})
	w.Run(time.Second)
	require.NoError(t, engine.Call(t.Context(), models.CallRequest{Group: group}))
	w.Run(time.Second)
	require.Equal(t, []string{"link (1-2, up)", "supplementary (1-2, 0c)", "released (lost)"}, events)
	require.Zero(t, engine.Status().ProtocolErrors)
	peer.Close(nil)
	require.NoError(t, w.Close())
}

func TestThePrivateOperationMustBeAnOIDOfItsOwn(t *testing.T) {
	for oid, want := range map[string]error{"1.3.6.1.4.1.32473.7": nil, "1.3.x": actors.ErrInvalid, "0.4.0.392.0": actors.ErrInvalid} {
		w := NewWorld(0)
		_, err := w.Add(actors.Config{MNI: models.MustParseMNI("1-1"), PrivateOperation: oid})
		require.ErrorIs(t, err, want, oid)
		require.NoError(t, w.Close())
	}
}
