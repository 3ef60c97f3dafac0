package sim

import (
	"fmt"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/requests"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// node is a SwMI in a run: its engine, and the scripted application.
type node struct {
	*swmi
	run    *run
	engine *actors.Engine

	asked map[*questionKind]int
	open  []*question

	userCalls userCalls
	bearers   map[bearerKey]*bearer // the calls that have a claim
	portsDown []models.DataPort     // at which every distribution fails

	heard     int
	lastHeard map[hearing]uint32

	hidden bool // the latest transition is left out of the trace, and so are its outputs
}

// terms qualify an answer. Each kind of question reads its own.
type terms struct {
	cause      models.Optional[models.Cause]
	acceptance actors.AcceptTerms
	priority   models.Optional[models.CallPriority]
	service    models.Optional[models.BasicService]
	halfDuplex bool
	count      int
	users      []models.ITSI
}

func (t terms) words() []string {
	return present(given(t.cause), given(t.acceptance.Security), given(t.acceptance.Communication), given(t.acceptance.Caller),
		given(t.priority), given(t.service), when(t.halfDuplex, "half duplex"), when(t.count > 0, fmt.Sprint(t.count)))
}

var (
	offers = &questionKind{
		name: "offer", script: "answers", words: models.Words[reply]{"accept", "reject", "delay", "silent", "panic"},
		keys: func(a *answer) []y.Key {
			caller := &a.acceptance.Caller
			return []y.Key{
				y.May("cause", y.Optional(&a.cause, y.Word)),
				y.May("security", y.Optional(&a.acceptance.Security, y.Word)),
				y.May("communication", y.Optional(&a.acceptance.Communication, y.Word)),
				y.May("caller", y.Optional(caller, func(p *models.Party) y.Reader { return y.Text(&p.ID) })),
			}
		},
	}
	admissions = &questionKind{
		name: "admission", script: "admissions", words: models.Words[reply]{"admit", "reject", "queue", "silent", "panic"},
		keys: func(a *answer) []y.Key {
			return []y.Key{
				y.May("cause", y.Optional(&a.cause, y.Word)),
				y.May("priority", y.Optional(&a.priority, y.Text[models.CallPriority])),
				y.May("service", y.Optional(&a.service, service)),
			}
		},
	}
	reservations = &questionKind{
		name: "reservation", script: "reservations", words: models.Words[reply]{"confirm", "reject", "delay", "silent", "panic"},
	}
	polls = &questionKind{
		name: "poll", script: "polls", words: models.Words[reply]{sayYes: "present", saySilent: "silent", sayPanic: "panic"},
		keys: func(a *answer) []y.Key {
			return []y.Key{
				y.May("count", y.Int(&a.count, 0, requests.MaxPolled)),
				y.May("users", y.Slice(&a.users, requests.MaxPolled, y.Text[models.ITSI])),
			}
		},
	}

	authorisations = &questionKind{
		name: "authorisation", script: "authorisations", words: models.Words[reply]{"accept", "reject", "divert", "silent", "panic"},
	}
)

var questionKinds = []*questionKind{
	offers, admissions, reservations, polls, authorisations, rings, deliveries, consents, voicePolls, dataPolls, distributions,
}

func (n *node) application() actors.Application {
	app := actors.Application{
		Event: n.event, Speech: n.hear, IndividualSpeech: n.hearIn,
		Admit: n.admit, Poll: n.poll, Authorise: n.authorise, Consent: n.consent,
		Deliver: n.deliver, Distribute: n.distribute, VoicePoll: n.voicePoll, DataPoll: n.dataPoll,

		// These wait for a channel before they go to their scripts.
		Offer:   func(o *actors.Offer) { n.claimForOffer(o, func() { n.offer(o) }) },
		Reserve: func(r *actors.Reservation) { n.claimForReservation(r, func() { n.reserve(r) }) },
		Ring:    func(c *actors.IncomingCall) { n.claimForRing(c, func() { n.ring(c) }) },
	}
	if n.transcoder {
		app.Transcode = n.transcode
	}
	return app
}

func (n *node) offer(o *actors.Offer) {
	words := present(o.Group.String(), o.Caller.String(), when(o.Linking.Present, "linked to "+o.Linking.Value.String()),
		when(o.Included.Present, "includes "+o.Included.Value.String()), when(o.Amalgamated, "amalgamated"))
	words = append(words, unusual(o.Caller, o.Service, o.Priority, o.Security, o.Area)...)
	for _, user := range o.CriticalUsers {
		words = append(words, "critical "+user.String())
	}
	yes := func(t terms) error {
		if t.acceptance == (actors.AcceptTerms{}) {
			o.Accept()
			return nil
		}
		return o.AcceptWith(t.acceptance)
	}
	n.ask(&question{kind: offers, group: o.Group, yes: yes, no: o.Reject, wait: o.Delay}, words...)
}

func (n *node) admit(a *actors.Admission) {
	words := present(a.Group.String(), a.Caller.String(), when(a.NonMember, "non-member"), when(a.ListenFirst, "listens first"))
	words = append(words, unusual(a.Caller, a.Service, a.Priority, a.Security, a.Area)...)
	yes := func(t terms) error {
		if t.priority.Present || t.service.Present {
			return a.AdmitWith(t.priority.Or(a.Priority), t.service.Or(a.Service))
		}
		a.Admit()
		return nil
	}
	n.ask(&question{kind: admissions, group: a.Group, yes: yes, no: a.Reject, wait: a.Queue}, words...)
}

func (n *node) reserve(r *actors.Reservation) {
	n.ask(&question{kind: reservations, group: r.Group, yes: plainYes(r.Confirm), no: plainNo(r.Reject), wait: r.Delay}, r.Group.String())
}

func (n *node) authorise(a *actors.Authorisation) {
	q := &question{kind: authorisations, group: a.Group, yes: plainYes(a.Accept), no: plainNo(a.Reject), wait: a.Divert}
	n.ask(q, a.Group.String(), a.Caller.String(), "dispatcher "+a.Dispatcher.String())
}

func (n *node) poll(p *actors.Poll) {
	yes := func(t terms) error {
		p.Answer(max(t.count, len(t.users)), t.users...)
		return nil
	}
	n.ask(&question{kind: polls, group: p.Group, yes: yes}, present(p.Group.String(), when(p.Percentage, "percentage"))...)
}

func (n *node) event(e models.Event) {
	name, words := splitBrackets(e.String())
	if polled, ok := e.(models.Polled); ok {
		words = append(words, y.Names(polled.Result.Users, models.ITSI.String)...)
	}
	n.run.Event(n.name, name, words...)
	n.followClaims(e)
	n.followCalls(e)
	n.userCalls.follow(e)
}

// eventNames returns what an expectation can say of an application.
func eventNames() []string {
	names := y.Names(models.Events(), func(e models.Event) string {
		name, _ := splitBrackets(e.String())
		return name
	})
	return slices.Concat([]string{"error"}, names, y.Names(questionKinds, func(k *questionKind) string { return k.name }))
}

// unusual returns the words for what sets a call apart from one of clear speech.
func unusual(caller models.Party, s models.BasicService, p models.CallPriority, l models.SecurityLevel, a models.Area) []string {
	return present(when(caller.Restricted, "restricted"), when(s != models.GroupSpeech(), s.String()),
		when(p != models.PriorityUndefined, p.String()), when(l != models.SecurityClass1, l.String()), when(a != 0, a.String()))
}

func when(holds bool, word string) string {
	if holds {
		return word
	}
	return ""
}

func given[T fmt.Stringer](o models.Optional[T]) string { return when(o.Present, o.Value.String()) }

func present(words ...string) []string {
	return slices.DeleteFunc(words, func(w string) bool { return w == "" })
}

// splitBrackets takes "name (word, word)" apart.
func splitBrackets(text string) (name string, words []string) {
	name, rest, _ := strings.Cut(text, "(")
	for word := range strings.SplitSeq(strings.TrimSuffix(rest, ")"), ",") {
		words = append(words, strings.TrimSpace(word))
	}
	return strings.TrimSpace(name), present(words...)
}
