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
)

// bench is the network side, and what it has said, such as "I0 a" or "RR1 P".
type bench struct {
	fsm.Instance[Variables, Data]
	said []string
}

func (*bench) Fired(fsm.Transition)                  {}
func (*bench) StartTimer(*fsm.Signal, time.Duration) {}
func (*bench) CancelTimer(*fsm.Signal)               {}

func (b *bench) Send(out fsm.Message[Data]) {
	words := []string{out.Signal.String(), out.Data.Message}
	switch f, _ := Frame(lapd.Network, out); {
	case out.Signal == frameI:
		words[0] += fmt.Sprint(f.NS)
	case out.Signal.Kind() == fsm.KindPDU && f.Kind.IsNumbered():
		words[0] += fmt.Sprint(f.NR)
	}
	if out.Data.pf {
		words[1] = map[bool]string{true: "P", false: "F"}[out.Data.command]
	}
	b.said = append(b.said, strings.TrimSpace(strings.Join(words, " ")))
}

func (b *bench) fire(signal *fsm.Signal, data Data) string {
	b.said = nil
	b.Fire(fsm.Message[Data]{Signal: signal, Data: data}, b)
	return strings.Join(b.said, ", ")
}

func (b *bench) hear(octets string) string {
	in, ok := Input(lapd.Network, octets)
	if !ok {
		return "discarded"
	}
	return b.fire(in.Signal, in.Data)
}

// up returns an established link that has been given a message for each letter.
func up(letters string) *bench {
	b := &bench{Instance: New()}
	b.hear("\x00\x01\x7f")
	for _, letter := range letters {
		b.fire(DataReq, Data{Message: string(letter)})
	}
	return b
}

func TestClause555CollidingSABMEs(t *testing.T) {
	b := &bench{Instance: New()}
	assert.Equal(t, "SABME P", b.fire(EstablishReq, Data{}))
	assert.Equal(t, "UA F", b.hear("\x00\x01\x7f"))
	assert.Equal(t, "DL-ESTABLISH indication", b.hear("\x02\x01\x73"))
}

func TestFlushingLastsUntilAPollIsAnswered(t *testing.T) {
	b := &bench{Instance: New()}
	b.fire(EstablishReq, Data{})
	assert.Equal(t, "SABME P", b.fire(T200, Data{}))
	assert.Equal(t, "DL-ESTABLISH indication, RR0 P", b.fire(frameUA, Data{pf: true}))
	b.fire(frameSABME, Data{command: true, pf: true})
	assert.Empty(t, b.hear("\x00\x01\x00\x00a"), "the peer's SABME does not show that it has read the copy")
	assert.Empty(t, b.fire(DataReq, Data{Message: "b"}))
	assert.Equal(t, "REJ0, I0 b", b.fire(frameRR, Data{pf: true}))
}

func TestClause561TheWindowIsSevenAndNumbersWrap(t *testing.T) {
	b := up("abcdefg")
	assert.Empty(t, b.fire(DataReq, Data{Message: "h"}))
	assert.Empty(t, b.fire(DataReq, Data{Message: "i"}))
	assert.Equal(t, "I7 h, I8 i", b.fire(frameRR, Data{nr: 3}))
	for n := 9; n < 300; n++ {
		require.Equal(t, fmt.Sprintf("I%d %d", n%128, n), b.fire(DataReq, Data{Message: strconv.Itoa(n)}))
		require.Empty(t, b.fire(frameRR, Data{nr: lapd.Seq((n - 2) % 128)}))
	}
}

func TestClause564REJAsksAgain(t *testing.T) {
	assert.Equal(t, "I1 b, I2 c", up("abc").fire(frameREJ, Data{nr: 1}))
}

func TestClause581AGapDrawsOneREJ(t *testing.T) {
	b := up("")
	assert.Equal(t, "REJ0", b.hear("\x00\x01\x02\x00b"))
	assert.Empty(t, b.hear("\x00\x01\x04\x00c"))
	assert.Equal(t, "RR1, DL-DATA indication a", b.hear("\x00\x01\x00\x00a"))
}

func TestClause565RNRIsHonouredInTimerRecovery(t *testing.T) {
	b := up("ab")
	assert.Equal(t, "RR0 P", b.fire(T200, Data{}))
	assert.Empty(t, b.fire(frameRNR, Data{pf: true, nr: 1}))
	assert.Empty(t, b.fire(DataReq, Data{Message: "c"}))
	assert.Equal(t, "RR0 P", b.fire(T200, Data{}))
	assert.Equal(t, "I1 b, I2 c", b.fire(frameRR, Data{pf: true, nr: 1}))
}

func TestClause566ABusyReceiverTakesNothingAndThenAsksAgain(t *testing.T) {
	b := up("")
	assert.Equal(t, "RNR0", b.fire(ReceiverBusy, Data{}))
	assert.Equal(t, "RR0", b.fire(ReceiverReady, Data{}), "nothing was missed")

	b.fire(ReceiverBusy, Data{})
	assert.Empty(t, b.hear("\x00\x01\x00\x00a"))
	assert.Equal(t, "RNR0 F", b.hear("\x00\x01\x01\x01"))
	assert.Equal(t, "I0 x", b.fire(DataReq, Data{Message: "x"}), "the other direction goes on")
	assert.Equal(t, "RNR0 P", b.fire(T200, Data{}))
	assert.Equal(t, "REJ0", b.fire(ReceiverReady, Data{}))
	assert.Equal(t, "RR1, DL-DATA indication a", b.hear("\x00\x01\x00\x00a"))
}

func TestAResetDoesNotReadyABusyReceiver(t *testing.T) {
	b := up("")
	b.fire(ReceiverBusy, Data{})
	b.hear("\x00\x01\x7f")
	assert.Equal(t, "RNR0 F", b.hear("\x00\x01\x00\x01a"))
}

func TestClause593N201(t *testing.T) {
	longest := strings.Repeat("a", lapd.MaxInfo)
	assert.Equal(t, "RR1, DL-DATA indication "+longest, up("").hear("\x00\x01\x00\x00"+longest))
	assert.Equal(t, "MDL-ERROR indication, SABME P", up("").hear("\x00\x01\x00\x00"+longest+"a"))
}

func TestClause567ThreePollsThenSABME(t *testing.T) {
	b := up("a")
	for range 3 {
		assert.Equal(t, "RR0 P", b.fire(T200, Data{}))
	}
	assert.Equal(t, "MDL-ERROR indication, DL-DISCARD indication a, SABME P", b.fire(T200, Data{}))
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
		assert.Equal(t, want, up("").hear(octets), "% x", octets)
	}
}

func FuzzFrames(f *testing.F) {
	f.Add("\x00\x01\x00\x00a", "\x02\x01\x09\x02")
	f.Fuzz(func(t *testing.T, first, second string) {
		b := up("abc")
		for _, octets := range []string{first, second} {
			b.hear(octets)
			require.True(t, (&station{link: b.Instance}).sound())
		}
	})
}
