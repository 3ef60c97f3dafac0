package terminal

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
)

// Models returns the models of the package's tables. Each runs a whole terminal, and checks the same properties.
func Models() (entries []check.Entry) {
	for _, s := range modelSpecs() {
		entries = append(entries, check.Entry{Name: s.name, Description: s.about, Build: s.build})
	}
	return entries
}

var (
	me, other          = models.ITSI{MNI: 1, SSI: 1}, models.ITSI{MNI: 1, SSI: 2}
	home, next, abroad = Place{1, 1}, Place{1, 2}, Place{2, 1}

	patrol, traffic = models.GTSI{MNI: 1, SSI: 10}, models.GTSI{MNI: 1, SSI: 11}
	rescue, foreign = models.GTSI{MNI: 1, SSI: 12}, models.GTSI{MNI: 1, SSI: 13}
)

func key(k *fsm.Signal) Message { return Message{Signal: k} }

func tuning(k *fsm.Signal) Message { return Message{Signal: k, Data: onPath(Path{Channel: 1})} }

func sensing(stations ...Station) Message {
	return Message{Signal: Sensed, Data: Data{Air: Air{Stations: models.ListOf(stations...)}}}
}

// station returns a cell with two talkgroups and an emergency open channel, of which some are active.
func station(p Place, margin Decibels, active ...models.GTSI) Station {
	s := Station{Place: p, Margin: margin}
	groups := []Listing{{Group: patrol, Kind: Talkgroup}, {Group: traffic, Kind: Talkgroup}, {Group: rescue, Kind: EmergencyOpenChannel}}
	for _, l := range groups {
		l.Active = models.ListOf(active...).Contains(l.Group)
		s.Groups = s.Groups.Append(l)
	}
	return s
}

// beside returns the home cell, with other signals on the air.
func beside(air Air) Message {
	air.Stations = models.ListOf(station(home, 10))
	return Message{Signal: Sensed, Data: Data{Air: air}}
}

func selecting(k *fsm.Signal, group models.GTSI, kind Kind) Message {
	return Message{Signal: k, Data: Data{Voice: Voice{Path: Path{Group: group}}, Kind: kind}}
}

func refusing(why models.Refusal) Message {
	return Message{Signal: Refused, Data: Data{Voice: Voice{Path: Path{Network: home.Network}}, Refusal: why}}
}

func floor(news *fsm.Signal, group models.GTSI) Message {
	return Message{Signal: news, Data: onPath(Path{Way: InGroup, Network: home.Network, Group: group})}
}

func modelSpecs() []modelSpec {
	var (
		nothing, atHome, atNext = sensing(), sensing(station(home, 10)), sensing(station(next, 10))
		cutOff                  = sensing(Station{Place: home, Isolated: true})
		inPatrol, inRescue      = selecting(Select, patrol, Talkgroup), selecting(Select, rescue, EmergencyOpenChannel)
		stranger                = selecting(Select, foreign, Talkgroup)
		scan                    = Message{Signal: Scan, Data: Data{Groups: models.ListOf(patrol, traffic), Priority: true}}
		ring                    = Message{Signal: Ring, Data: Data{Hook: true}}
		distress                = beside(Air{Distress: models.Some(other)})
		directed                = selecting(Directed, rescue, EmergencyOpenChannel)
		outcomes                = []Message{key(emergencyKey), key(Acknowledged), directed, key(Settled), key(Rejected), key(Failed),
			key(powerOff)}
		carriers = models.ListOf(Voice{Path{Way: Direct, Channel: 1}, other})
	)
	return []modelSpec{{
		name: "rt-reselection", about: "a terminal that talks while cells rise and fade, at home and abroad", depth: 5,
		setup: []Message{inPatrol, key(Press)},
		inputs: []Message{
			nothing, atHome, sensing(station(home, 10), station(next, 20)), sensing(station(abroad, 10)),
			sensing(Station{Place: home, Experimental: true}), key(Release), key(powerOff),
		},
		shows: "it re-enters its talkgroup abroad", shown: func(t *site) bool { return t.cell == abroad && t.in(ofCandidature, entered) },
	}, {
		name: "rt-registration", about: "a terminal whose registration is refused, late or lost, in cells that become isolated", depth: 5,
		inputs: []Message{
			refusing(models.RefusedUnregistered), refusing(models.RefusedCounters), refusing(models.RefusedNotAllowed),
			refusing(models.RefusedSaturated), atNext, cutOff, key(emergencyKey),
		},
		shows: "it registers for an emergency", shown: func(t *site) bool { return t.urgent },
	}, {
		name: "rt-presence", about: "a terminal that is switched off and on, with and without a cell", depth: 5,
		inputs: []Message{key(powerOff), key(PowerOn), nothing, atHome, atNext, cutOff, refusing(models.RefusedUnregistered)},
		shows:  "it is detached", shown: func(t *site) bool { return t.in(ofRegistration, detached) },
	}, {
		name: "rt-candidature", about: "a terminal that selects groups, loses them, and leaves them for a private call", depth: 5,
		setup: []Message{inRescue},
		inputs: []Message{
			inPatrol, stranger, scan, key(onHook), key(Dial), tuning(DirectKey), nothing, atHome, atNext, sensing(Station{Place: home}),
		},
		shows: "its candidature is suspended", shown: func(t *site) bool { return t.inCall() && t.in(ofCandidature, suspended) },
	}, {
		name: "rt-scanning", about: "a terminal that scans two groups, one with priority, as they are activated and skipped", depth: 6,
		setup: []Message{scan},
		inputs: []Message{
			atHome, sensing(station(home, 10, patrol)), sensing(station(home, 10, traffic)), sensing(station(home, 10, patrol, traffic)),
			key(skipKey), key(onHook), key(Press), scan, inPatrol,
		},
		shows: "it skips the priority group", shown: func(t *site) bool { return t.skipped.Contains(patrol) && t.current == traffic },
	}, {
		name: "rt-talk", about: "a terminal's talk key against grants that are refused, withdrawn, late and for another group", depth: 6,
		setup: []Message{inPatrol},
		inputs: []Message{
			key(Press), key(Release), floor(Granted, patrol), floor(Granted, traffic), floor(Denied, patrol), floor(Withdrawn, patrol),
			tuning(DirectKey), key(powerOff),
		},
		shows: "it talks", shown: func(t *site) bool { return t.in(ofTalk, talking) },
	}, {
		name: "rt-private", about: "a terminal in dual watch that makes and takes private calls", depth: 6,
		setup:  []Message{tuning(WatchKey)},
		inputs: []Message{key(Dial), ring, key(Ring), key(offHook), key(onHook), key(Answered), key(Cleared), key(emergencyKey), key(powerOff)},
		shows:  "it is connected", shown: func(t *site) bool { return t.in(ofPrivate, connected) && t.in(ofMode, watchNetwork) },
	}, {
		name: "rt-modes", about: "a terminal that goes between network mode, direct mode, dual watch and a repeater", depth: 5,
		setup: []Message{tuning(WatchKey), beside(Air{Carriers: carriers, Repeaters: models.ListOf[Channel](1)})},
		inputs: []Message{
			key(powerOff), key(networkKey), tuning(DirectKey), tuning(WatchKey), tuning(RepeaterKey), atHome, key(Press), key(Dial),
		},
		shows: "it talks through the repeater", shown: func(t *site) bool { return t.held.Way == Repeated },
	}, {
		name: "rt-emergency", about: "a terminal whose emergency the network may not answer, and that is alerted to others", depth: 5,
		self: Personality{DirectEmergency: true, Alerts: true},
		inputs: []Message{
			key(emergencyKey), distress, atHome, selecting(Notified, rescue, EmergencyOpenChannel), key(accept), key(decline),
			tuning(WatchKey), key(powerOff), refusing(models.RefusedUnregistered),
		},
		shows: "it signals in direct mode", shown: (*site).Distressed,
	}, {
		name: "rt-outcome", about: "a terminal whose emergency is acknowledged, and then served, rejected or failed", depth: 5,
		self: Personality{DirectEmergency: true}, inputs: outcomes,
		shows: "it enters the emergency open channel", shown: func(t *site) bool { return t.entry.Present },
	}, {
		name: "rt-distress", about: "a terminal in an emergency that is called, talks, presses again and loses its channel", depth: 4,
		self: Personality{Alerts: true},
		inputs: []Message{
			key(Acknowledged), directed, selecting(Notified, rescue, EmergencyOpenChannel), key(emergencyKey),
			ring, {Signal: Ring, Data: Data{Urgent: true}}, key(Answered), key(Press), inPatrol, sensing(Station{Place: home}),
			selecting(Directed, traffic, OpenChannel),
		},
		shows: "it demands the floor for its emergency", shown: func(t *site) bool { return t.ownEmergency && t.demanding() },
	}, {
		name: "rt-outcome-plain", about: "the same, for a terminal without the direct mode emergency call", depth: 5, inputs: outcomes,
		shows: "it waits for the outcome", shown: func(t *site) bool { return t.in(ofEmergency, awaitingOutcome) },
	}}
}
