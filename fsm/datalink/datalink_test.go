package datalink

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// rig is the network side, and what it has sent, such as "I0 a" or "RR1 P".
type rig struct {
	fsm.Instance[Variables, Data]
	sent []string
}

func (*rig) Fired(fsm.Transition)                  {}
func (*rig) StartTimer(*fsm.Signal, time.Duration) {}
func (*rig) CancelTimer(*fsm.Signal)               {}

func (r *rig) Send(out fsm.Message[Data]) {
	words := []string{out.Signal.String(), out.Data.Message}
	f, _ := Frame(lapd.Network, out)
	switch {
	case out.Signal == frameI:
		words[0] += fmt.Sprint(f.NS)
	case out.Signal.Kind() == fsm.KindPDU && f.Kind.IsNumbered():
		words[0] += fmt.Sprint(f.NR)
	}
	if out.Data.pf {
		words[1] = map[bool]string{true: "P", false: "F"}[out.Data.command]
	}
	r.sent = append(r.sent, strings.TrimSpace(strings.Join(words, " ")))
}

func (r *rig) fire(signal *fsm.Signal, data Data) string {
	r.sent = nil
	r.Fire(fsm.Message[Data]{Signal: signal, Data: data}, r)
	return strings.Join(r.sent, ", ")
}

func (r *rig) receive(octets string) string {
	in, ok := Input(lapd.Network, octets)
	if !ok {
		return "discarded"
	}
	return r.fire(in.Signal, in.Data)
}

// up returns an established link that has been given a message for each letter.
func up(letters string) *rig { return upWith(models.LAPD{}, letters) }

func upWith(settings models.LAPD, letters string) *rig {
	r := &rig{Instance: NewWith(settings)}
	r.receive("\x00\x01\x7f")
	for _, letter := range letters {
		r.fire(DataReq, Data{Message: string(letter)})
	}
	return r
}

func TestClause555CollidingSABMEs(t *testing.T) {
	r := &rig{Instance: New()}
	assert.Equal(t, "SABME P", r.fire(EstablishReq, Data{}))
	assert.Equal(t, "UA F", r.receive("\x00\x01\x7f"))
	assert.Equal(t, "DL-ESTABLISH indication", r.receive("\x02\x01\x73"))
}

func TestFlushingLastsUntilAPollIsAnswered(t *testing.T) {
	r := &rig{Instance: New()}
	r.fire(EstablishReq, Data{})
	assert.Equal(t, "SABME P", r.fire(T200, Data{}))
	assert.Equal(t, "DL-ESTABLISH indication, RR0 P", r.fire(frameUA, Data{pf: true}))
	r.fire(frameSABME, Data{command: true, pf: true})
	assert.Empty(t, r.receive("\x00\x01\x00\x00a"), "the peer's SABME does not show that it has read the copy")
	assert.Empty(t, r.fire(DataReq, Data{Message: "b"}))
	assert.Equal(t, "REJ0, I0 b", r.fire(frameRR, Data{pf: true}))
}

func TestClause561TheWindowIsSevenAndNumbersWrap(t *testing.T) {
	r := up("abcdefg")
	assert.Empty(t, r.fire(DataReq, Data{Message: "h"}))
	assert.Empty(t, r.fire(DataReq, Data{Message: "i"}))
	assert.Equal(t, "I7 h, I8 i", r.fire(frameRR, Data{nr: 3}))
	for n := 9; n < 300; n++ {
		require.Equal(t, fmt.Sprintf("I%d %d", n%128, n), r.fire(DataReq, Data{Message: strconv.Itoa(n)}))
		require.Empty(t, r.fire(frameRR, Data{nr: lapd.Seq((n - 2) % 128)}))
	}
}

func TestClause5622AnAcknowledgementRidesOnAPromptAnswer(t *testing.T) {
	r := up("")
	assert.Equal(t, "DL-DATA indication a", r.receive("\x00\x01\x00\x00a"))
	assert.Equal(t, "I0 x", r.fire(DataReq, Data{Message: "x"}))
	assert.Empty(t, r.fire(ackDelay, Data{}))

	assert.Equal(t, "DL-DATA indication b", r.receive("\x00\x01\x02\x00b"))
	assert.Equal(t, "DL-DATA indication c, RR3", r.receive("\x00\x01\x04\x00c"), "a second frame does not wait, or a fast line would")
	assert.Equal(t, "DL-DATA indication d, RR4 F", r.receive("\x00\x01\x06\x01d"), "nor does a poll")
}

func TestAnUnorderedLineResetsNothing(t *testing.T) {
	r := upWith(models.LAPD{Unordered: true}, "abc")
	assert.Equal(t, "UA F, I0 a, I1 b, I2 c", r.receive("\x00\x01\x7f"), "a peer that missed the UA has dropped the frames")
	assert.Empty(t, r.fire(frameRR, Data{nr: 2}))
	assert.Empty(t, r.receive("\x00\x01\x7f"), "a late copy of the SABME")
	assert.Empty(t, r.fire(frameREJ, Data{nr: 1}))
	assert.Equal(t, "RR0 F", r.fire(frameRR, Data{command: true, pf: true, nr: 1}))

	assert.Equal(t, "REJ0", r.receive("\x00\x01\x04\x00z"))
	assert.Empty(t, r.receive("\x00\x01\x02\x00y"))
	assert.Equal(t, "DL-DATA indication x, DL-DATA indication y, DL-DATA indication z", r.receive("\x00\x01\x00\x00x"))
	assert.Empty(t, r.receive("\x00\x01\x02\x00y"), "a copy")
	assert.Empty(t, r.receive("\x00\x01\x06\x80w"), "its N(R) is from another round of the numbers")

	r.fire(lateFrames, Data{})
	assert.Equal(t, "MDL-ERROR indication, DL-DISCARD indication c", r.receive("\x00\x01\x7f"), "the peer has restarted")
	assert.Equal(t, "UA F, DL-ESTABLISH indication", r.fire(lateFrames, Data{}))
}

func TestOnAnUnorderedLineAPeerThatIsOutOfStepIsStillReset(t *testing.T) {
	r := upWith(models.LAPD{Unordered: true, N200: 5}, "a")
	for range 5 {
		assert.Equal(t, "RR0 P", r.fire(T200, Data{}))
		assert.Empty(t, r.fire(frameRR, Data{pf: true, nr: 9}))
	}
	assert.Equal(t, "MDL-ERROR indication, DL-DISCARD indication a, SABME P", r.fire(T200, Data{}))
}

func TestClause564REJAsksAgain(t *testing.T) {
	assert.Equal(t, "I1 b, I2 c", up("abc").fire(frameREJ, Data{nr: 1}))
}

func TestClause581AGapDrawsOneREJ(t *testing.T) {
	r := up("")
	assert.Equal(t, "REJ0", r.receive("\x00\x01\x02\x00b"))
	assert.Empty(t, r.receive("\x00\x01\x04\x00c"))
	assert.Equal(t, "DL-DATA indication a", r.receive("\x00\x01\x00\x00a"))
	assert.Equal(t, "RR1", r.fire(ackDelay, Data{}))
}

func TestClause565RNRIsHonouredInTimerRecovery(t *testing.T) {
	r := up("ab")
	assert.Equal(t, "RR0 P", r.fire(T200, Data{}))
	assert.Equal(t, "poll answered F", r.fire(frameRNR, Data{pf: true, nr: 1}))
	assert.Empty(t, r.fire(DataReq, Data{Message: "c"}))
	assert.Equal(t, "RR0 P", r.fire(T200, Data{}))
	assert.Equal(t, "poll answered F, I1 b, I2 c", r.fire(frameRR, Data{pf: true, nr: 1}))
}

func TestClause566ABusyReceiverTakesNothingAndThenAsksAgain(t *testing.T) {
	r := up("")
	assert.Equal(t, "RNR0", r.fire(ReceiverBusy, Data{}))
	assert.Equal(t, "RR0", r.fire(ReceiverReady, Data{}), "nothing was missed")

	r.fire(ReceiverBusy, Data{})
	assert.Empty(t, r.receive("\x00\x01\x00\x00a"))
	assert.Equal(t, "RNR0 F", r.receive("\x00\x01\x01\x01"))
	assert.Equal(t, "I0 x", r.fire(DataReq, Data{Message: "x"}), "the other direction goes on")
	assert.Equal(t, "RNR0 P", r.fire(T200, Data{}))
	assert.Equal(t, "REJ0", r.fire(ReceiverReady, Data{}))
	assert.Equal(t, "DL-DATA indication a", r.receive("\x00\x01\x00\x00a"))
	assert.Equal(t, "RR1", r.fire(ackDelay, Data{}))
}

func TestAResetDoesNotReadyABusyReceiver(t *testing.T) {
	r := up("")
	r.fire(ReceiverBusy, Data{})
	r.receive("\x00\x01\x7f")
	assert.Equal(t, "RNR0 F", r.receive("\x00\x01\x00\x01a"))
}

func TestClause593N201(t *testing.T) {
	longest := strings.Repeat("a", lapd.MaxInfo)
	assert.Equal(t, "DL-DATA indication "+longest, up("").receive("\x00\x01\x00\x00"+longest))
	assert.Equal(t, "MDL-ERROR indication, SABME P", up("").receive("\x00\x01\x00\x00"+longest+"a"))
}

func TestClause567ThreePollsThenSABME(t *testing.T) {
	r := up("a")
	for range 3 {
		assert.Equal(t, "RR0 P", r.fire(T200, Data{}))
	}
	assert.Equal(t, "MDL-ERROR indication, DL-DISCARD indication a, SABME P", r.fire(T200, Data{}))
}

func TestClause58WhatIsWrongWithAFrame(t *testing.T) {
	const reestablishes = "MDL-ERROR indication, SABME P"
	for octets, want := range map[string]string{
		"\x02\x01\x01\x0a":                 reestablishes, // a bad N(R)
		"\x00\x01\xff":                     reestablishes, // an undefined control field
		"\x00\x01\x7f\x00":                 reestablishes, // SABME with information
		"\x02\x01\x87\x00\x00\x00\x00\x01": reestablishes, // FRMR
		"\x02\x01\x7f":                     "MDL-ERROR indication",
		"\x00\x03\x7f":                     "discarded", // another TEI
		"\x00\x01\x03x":                    "discarded", // UI
		"\x00":                             "discarded",
	} {
		assert.Equal(t, want, up("").receive(octets), "% x", octets)
	}
}

func FuzzFrames(f *testing.F) {
	f.Add("\x00\x01\x00\x00a", "\x02\x01\x09\x02")
	f.Fuzz(func(t *testing.T, first, second string) {
		for _, r := range []*rig{up("abc"), upWith(models.LAPD{Unordered: true}, "abc")} {
			for _, octets := range []string{first, second} {
				r.receive(octets)
				require.True(t, (&station{Instance: r.Instance}).consistent())
			}
		}
	})
}
