package actors_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The users and groups of each SwMI of a [busyLink].
const (
	officerSSI    models.SSI = 1 // makes the requests that are timed
	colleagueSSI  models.SSI = 2
	senderSSI     models.SSI = 3 // of the floods
	serverSSI     models.SSI = 4
	firstTraveler models.SSI = 1000

	floorGroup, callGroup, crisisGroup = 0, 1, 2
	firstFloodGroup, floodGroups       = 10, 100
)

// busyLink is two SwMIs on one line, on which a test times urgent requests during a flood.
type busyLink struct {
	testing.TB
	*enginetest.Rig
	near, far *enginetest.SwMI
	random    *rand.Rand
	serial    int // of the flood's latest request

	awaited func(models.Event) bool // at the near SwMI; nil once the event has come
	came    time.Time
	ringing models.CallID // the latest call that the near SwMI's user has answered
}

func newBusyLink(t testing.TB, technology models.Technology, delay time.Duration) *busyLink {
	l := &busyLink{TB: t, Rig: enginetest.New(t, 1), random: rand.New(rand.NewPCG(1, 1))}
	l.Unobserved = true
	l.Delay = delay
	config := actors.Config{MNI: masterMNI, Technology: technology, Policy: models.Policy{HangTime: time.Hour, TalkTime: time.Hour}}
	config.Messaging.InMemory = true
	config.Application.Distribute = (*actors.Distribution).Acknowledge
	l.far = l.Start(config)
	config.MNI = memberMNI
	config.Application.Event = l.note
	config.Emergency.Rules = []models.EmergencyRule{{Crisis: models.Some(groupOf(l.far, crisisGroup))}}
	l.near = l.Start(config)
	l.Join(l.far, l.near)
	for _, s := range []*enginetest.SwMI{l.near, l.far} {
		for _, ssi := range []models.SSI{officerSSI, colleagueSSI, senderSSI} {
			s.AddUser(ssi, models.Profile{}, 1)
		}
		require.NoError(t, s.Packets().SetEndpoint(t.Context(), userOf(s, serverSSI).ID, models.PacketEndpoint{Server: true}))
		for n := range firstFloodGroup + floodGroups {
			group := register.Group{ID: groupOf(s, n), Attached: []models.MNI{masterMNI, memberMNI}}
			if n == crisisGroup && technology == models.TETRAPOL {
				group = register.Group{ID: group.ID, Kind: models.OpenChannel, Coverage: group.Attached}
				require.NoError(t, l.near.Register().PutGroup(group))
			}
			require.NoError(t, s.Register().PutGroup(group))
		}
	}
	return l
}

func userOf(s *enginetest.SwMI, ssi models.SSI) models.Party {
	return models.Party{ID: models.ITSI{MNI: s.MNI(), SSI: ssi}}
}

func groupOf(s *enginetest.SwMI, n int) models.GTSI {
	return models.GTSI{MNI: s.MNI(), SSI: models.SSI(9000 + n)}
}

func (l *busyLink) note(e models.Event) {
	if answered, ok := e.(models.Answered); ok {
		l.ringing = answered.Call
	}
	if l.awaited != nil && l.awaited(e) {
		l.awaited = nil
		l.came = l.Clock.Now()
	}
}

// timed returns the time from a request to the near SwMI's first event that matches.
func timed[E models.Event](l *busyLink, matches func(E) bool, request func() error) time.Duration {
	l.awaited = func(e models.Event) bool {
		event, ok := e.(E)
		return ok && matches(event)
	}
	start := l.Clock.Now()
	require.NoError(l, request())
	l.Until(func() bool { return l.awaited == nil })
	return l.came.Sub(start)
}

func anyEvent[E models.Event](E) bool { return true }

func (l *busyLink) call(n int, priority models.CallPriority) time.Duration {
	request := models.CallRequest{Group: groupOf(l.far, n), Caller: userOf(l.near, officerSSI), Priority: priority}
	request.ListenFirst = n == floorGroup
	connected := func(e models.Connected) bool { return e.Group == request.Group }
	return timed(l, connected, func() error { return l.near.Call(l.Context(), request) })
}

func (l *busyLink) release(n int) {
	group := groupOf(l.far, n)
	timed(l, func(e models.Released) bool { return e.Group == group }, func() error { return l.far.Release(l.Context(), group) })
}

// timedRequest leaves things as it found them.
type timedRequest struct {
	name string
	time func(l *busyLink) time.Duration
}

func groupFloor(name string, priority models.DemandPriority) timedRequest {
	return timedRequest{name, func(l *busyLink) time.Duration {
		demand := models.Demand{Group: groupOf(l.far, floorGroup), User: userOf(l.near, officerSSI), Priority: priority}
		took := timed(l, func(e models.Talking) bool { return e.Group == demand.Group }, func() error { return l.near.Talk(l.Context(), demand) })
		timed(l, func(e models.Silence) bool { return e.Group == demand.Group },
			func() error { return l.near.Cease(l.Context(), demand.Group, demand.User) })
		return took
	}}
}

func groupCall(name string, priority models.CallPriority) timedRequest {
	return timedRequest{name, func(l *busyLink) time.Duration {
		defer l.release(callGroup)
		return l.call(callGroup, priority)
	}}
}

var individualCall = timedRequest{"individual-call", func(l *busyLink) time.Duration {
	request := models.IndividualCall{Caller: userOf(l.near, colleagueSSI), Called: userOf(l.far, colleagueSSI).ID, Priority: models.Emergency}
	took := timed(l, anyEvent[models.Answered], func() error {
		_, err := l.near.Individual().Dial(l.Context(), request)
		return err
	})
	timed(l, anyEvent[models.Cleared], func() error { return l.near.Individual().HangUp(l.Context(), l.ringing) })
	return took
}}

// individualFloor has the near SwMI's user called, because the caller's SwMI controls the floor.
var individualFloor = timedRequest{"individual-floor", func(l *busyLink) time.Duration {
	request := models.IndividualCall{Caller: userOf(l.far, colleagueSSI), Called: userOf(l.near, colleagueSSI).ID, ListenFirst: true}
	timed(l, anyEvent[models.Answered], func() error {
		_, err := l.far.Individual().Dial(l.Context(), request)
		return err
	})
	l.pause()
	timed(l, anyEvent[models.FloorChanged], func() error { return l.near.Individual().Cease(l.Context(), l.ringing) })
	l.pause()
	took := timed(l, anyEvent[models.FloorChanged], func() error {
		return l.near.Individual().Talk(l.Context(), l.ringing, models.DemandEmergency)
	})
	timed(l, anyEvent[models.Cleared], func() error { return l.near.Individual().HangUp(l.Context(), l.ringing) })
	return took
}}

// button is TETRAPOL's emergency call, whose crisis channel the far SwMI controls.
var button = timedRequest{"button", func(l *busyLink) time.Duration {
	defer l.release(crisisGroup)
	inChannel := func(e models.EmergencyOutcome) bool { return e.Result == models.InCrisisChannel }
	return timed(l, inChannel, func() error {
		return l.near.Emergencies().Call(l.Context(), models.EmergencyCall{User: userOf(l.near, officerSSI).ID})
	})
}}

var (
	emergencies = []timedRequest{groupFloor("floor", models.DemandEmergency), groupCall("call", models.Emergency), individualCall}
	// These need a routine call to be set up, which a flood of calls can refuse or delay.
	ordinary = []timedRequest{
		individualFloor, groupFloor("ordinary-floor", models.DemandLow), groupCall("ordinary-call", models.PriorityUndefined),
	}
)

// flood is a kind of routine traffic. Its requests may fail, as they are more than the link can carry.
type flood struct {
	name       string
	urgent     bool // ordinary calls do not outrank it
	technology models.Technology
	send       func(l *busyLink, from, to *enginetest.SwMI)
}

// limit returns the longest time that a request may take. A SETUP in two segments holds the line for
// 38 ms and cannot be interrupted, which alone makes four times the idle time of a demand.
func (f flood) limit(request string, idle time.Duration) time.Duration {
	if request == individualFloor.name && f.name == "packets" { // its idle time is the shortest, and a packet's SETUP is nearly as long
		return max(4*idle, 54*time.Millisecond)
	}
	if f.name == "longest-frames" || f.name == "mixed-data" {
		return max(4*idle, 60*time.Millisecond)
	}
	if f.name == "set-ups" { // on a full link a call must also pre-empt, and can lose the timeslot in glare
		return max(4*idle, 180*time.Millisecond)
	}
	return 4 * idle
}

func messages(name string, content func(l *busyLink) models.Content) flood {
	return flood{name: name, send: func(l *busyLink, from, to *enginetest.SwMI) { l.sendMessage(from, to, content(l)) }}
}

func (l *busyLink) sendMessage(from, to *enginetest.SwMI, content models.Content) models.MessageID {
	message := models.ShortMessage{From: userOf(from, senderSSI), To: models.Some(userOf(to, senderSSI).ID), Content: content}
	id, err := from.SendMessage(l.Context(), message)
	require.NoError(l, err)
	return id
}

func text(octets int) []byte { return bytes.Repeat([]byte{'a'}, octets) }

var floods = []flood{
	{name: "migrations", send: func(l *busyLink, from, to *enginetest.SwMI) {
		id := userOf(to, firstTraveler+models.SSI(l.serial)).ID
		require.NoError(l, to.Register().Update(func(tx *register.Tx) error { return tx.PutHome(register.Home{ID: id}) }))
		require.NoError(l, from.Terminals().Register(l.Context(), models.Registration{Subscriber: id}))
	}},
	messages("status", func(*busyLink) models.Content { return models.StatusContent(40000) }),
	{name: "emergency-status", urgent: true, send: func(l *busyLink, from, to *enginetest.SwMI) {
		l.sendMessage(from, to, models.StatusContent(models.StatusEmergency))
	}},
	messages("longest-data", func(*busyLink) models.Content { return models.DataContent(text(255)) }),
	messages("longest-frames", func(*busyLink) models.Content { return models.DataContent(text(195)) }),
	messages("mixed-data", func(l *busyLink) models.Content { return models.DataContent(text(1 + l.random.IntN(255))) }),
	{name: "stored-messages", technology: models.TETRAPOL, send: func(l *busyLink, from, to *enginetest.SwMI) {
		_ = from.Messaging().Submit(l.Context(), models.UserMessage{
			From: models.CorrespondentAt(userOf(from, senderSSI).ID), To: models.ListOf(models.CorrespondentAt(userOf(to, senderSSI).ID)),
			Reference: models.MessageReference(l.serial), Text: models.BitsOf(text(1024), 8*1024),
		})
	}},
	{name: "packets", technology: models.TETRAPOL, send: func(l *busyLink, from, to *enginetest.SwMI) {
		flow := models.PacketFlow{From: userOf(from, senderSSI).ID, To: models.Some(userOf(to, serverSSI).ID)}
		flow.Submission = models.SubmissionConnected
		_, err := from.Packets().Send(l.Context(), models.Packet{PacketFlow: flow, Data: text(1472)})
		require.NoError(l, err)
	}},
	{name: "set-ups", urgent: true, send: func(l *busyLink, from, to *enginetest.SwMI) {
		group := groupOf(to, firstFloodGroup+l.random.IntN(floodGroups))
		if to.Release(l.Context(), group) != nil {
			_ = from.Call(l.Context(), models.CallRequest{Group: group, Caller: userOf(from, senderSSI)})
		}
	}},
	{name: "demands", urgent: true, send: func(l *busyLink, from, to *enginetest.SwMI) {
		demand := models.Demand{Group: groupOf(to, firstFloodGroup+l.random.IntN(10)), User: userOf(from, firstTraveler+models.SSI(l.serial%7))}
		if from.Talk(l.Context(), demand) != nil {
			_ = from.Call(l.Context(), models.CallRequest{Group: demand.Group, Caller: demand.User})
		}
		_ = from.Cease(l.Context(), demand.Group, demand.User)
	}},
}

// direction says which SwMIs make a flood's requests.
type direction struct {
	name              string
	outwards, inwards bool
}

var directions = []direction{{"outwards", true, false}, {"inwards", false, true}, {"both-ways", true, true}}

// start begins a flood with 300 requests, and adds 100 in each second until the test ends.
func (l *busyLink) start(f flood, d direction) {
	send := func() {
		l.serial++
		if d.outwards {
			f.send(l, l.near, l.far)
		}
		if d.inwards {
			f.send(l, l.far, l.near)
		}
	}
	for range 300 {
		send()
	}
	var stop func() bool
	var repeat func()
	repeat = func() {
		send()
		stop = l.Clock.AfterFunc(10*time.Millisecond, repeat)
	}
	repeat()
	l.Cleanup(func() { stop() })
}

// pause lets the last request's messages leave the line, and moves the next request to a random place in the flood.
func (l *busyLink) pause() {
	l.Run(150*time.Millisecond + 6*l.Delay + time.Duration(l.random.Int64N(int64(50*time.Millisecond))))
}

// worst returns the longest time of each request, in some rounds with pauses of random length.
func (l *busyLink) worst(requests []timedRequest, rounds int) []time.Duration {
	worst := make([]time.Duration, len(requests))
	for range rounds {
		for i, r := range requests {
			l.pause()
			worst[i] = max(worst[i], r.time(l))
		}
	}
	return worst
}

// underFlood calls report with the idle time and the worst time of each request.
func underFlood(t testing.TB, f flood, d direction, delay time.Duration, rounds int, report func(name string, idle, worst time.Duration)) {
	l := newBusyLink(t, f.technology, delay)
	l.call(floorGroup, models.PreEmptive)
	requests := slices.Clone(emergencies)
	if !f.urgent {
		requests = append(requests, ordinary...)
	}
	if f.technology == models.TETRAPOL {
		requests = append(requests, button)
	}
	idle := l.worst(requests, 1)
	start, before := l.Clock.Now(), l.near.Links()[0].Counters.FramesReceived
	l.start(f, d)
	defer func() {
		rate := float64(l.near.Links()[0].Counters.FramesReceived-before) / l.Clock.Now().Sub(start).Seconds()
		assert.Greater(t, rate, 40.0, "frames in a second: the flood does not reach the link")
	}()
	for i, worst := range l.worst(requests, rounds) {
		report(requests[i].name, idle[i], worst)
	}
}

func TestAFloodDelaysAnEmergencyAtMostFourTimes(t *testing.T) {
	for _, f := range floods {
		for _, d := range directions {
			delays := []time.Duration{0}
			if d.inwards && d.outwards {
				delays = append(delays, 20*time.Millisecond)
			}
			for _, delay := range delays {
				t.Run(fmt.Sprint(f.name, "/", d.name, "/", delay), func(t *testing.T) {
					t.Parallel()
					underFlood(t, f, d, delay, 4, func(name string, idle, worst time.Duration) {
						assert.LessOrEqual(t, worst, f.limit(name, idle), "%s takes %v on an idle link", name, idle)
					})
				})
			}
		}
	}
}

// The flood uses up the rate of the far SwMI.
func TestAnEmergencyStatusPassesAFloodOfMessages(t *testing.T) {
	l := newBusyLink(t, models.TETRA, 0)
	require.NoError(t, l.far.SetPeer(t.Context(), actors.Peer{MNI: memberMNI, SetupRate: 2}))
	send := func() time.Duration {
		var id models.MessageID
		accepted := func(e models.MessageOutcome) bool { return e.Message == id && e.Outcome == models.OutcomeAccepted }
		return timed(l, accepted, func() error {
			id = l.sendMessage(l.near, l.far, models.StatusContent(models.StatusEmergency))
			return nil
		})
	}
	idle := send()
	for range 300 {
		l.sendMessage(l.near, l.far, models.StatusContent(40000))
	}
	for range 10 {
		l.pause()
		assert.LessOrEqual(t, send(), 4*idle)
	}
}

// BenchmarkEmergencyUnderFlood reports the worst time of each request on the virtual clock, and its ratio to the idle time.
func BenchmarkEmergencyUnderFlood(b *testing.B) {
	for _, f := range floods {
		for _, d := range directions {
			b.Run(f.name+"/"+d.name, func(b *testing.B) {
				underFlood(b, f, d, 0, b.N, func(name string, idle, worst time.Duration) {
					b.ReportMetric(worst.Seconds()*1e3, name+"-ms")
					b.ReportMetric(worst.Seconds()/idle.Seconds(), name+"-x-idle")
				})
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}
