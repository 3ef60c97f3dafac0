package terminal

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	scanning   fsm.State = "SCANNING"
	listening  fsm.State = "LISTENING"
	inPriority fsm.State = "IN PRIORITY GROUP"
)

// scanVars is the groups that the user has asked to scan.
type scanVars struct {
	scanned     models.List[models.GTSI]
	prioritised bool                     // the first of them has priority
	skipped     models.List[models.GTSI] // groups that are skipped until they are deactivated
	current     models.GTSI
}

// watched returns the groups whose activation the terminal follows: broadcasts in dual watch (1-2 5.2.1.1),
// and otherwise the user's list or, with nothing selected, its group calls (1-2 4.1.4.1.3.2).
func (t *Terminal) watched() (groups models.List[models.GTSI]) {
	watch := !t.in(ofMode, network)
	switch {
	case t.inCall() || !t.attentive() || !t.in(ofCandidature, idle, suspended):
		return groups
	case !watch && t.scanned.Len() > 0:
		return t.scanned
	}
	for l := range t.station().Value.Groups.All() {
		if l.Broadcast || !watch && l.Kind == GroupCall {
			groups = groups.Append(l.Group)
		}
	}
	return groups
}

func (t *Terminal) active(group models.GTSI) bool {
	l, ok := t.listed(group)
	return ok && l.Active && l.Kind != EmergencyOpenChannel // 1-2 4.3.3.2.14
}

func (t *Terminal) calls(group models.GTSI) bool {
	return t.active(group) && !t.skipped.Contains(group) && t.watched().Contains(group)
}

// next returns the first group that the terminal should enter. A user who has asked to talk in one group is not moved to another.
func (t *Terminal) next() models.Optional[models.GTSI] {
	return find(t.watched(), func(g models.GTSI) bool { return t.calls(g) && (!t.demanding() || g == t.held.Group) })
}

func (t *Terminal) lapsed(group models.GTSI) bool { return !t.active(group) }

var (
	priorityCalls = while("the priority group is active", func(t *Terminal) bool { return t.prioritised && t.calls(t.scanned.Slice()[0]) })
	stillCalls    = while("its group is active", func(t *Terminal) bool { return t.calls(t.current) })
	anyCalls      = while("a group that it follows is active", func(t *Terminal) bool { return t.next().Present })
	skipLapsed    = while("a skipped group is deactivated", func(t *Terminal) bool { return find(t.skipped, t.lapsed).Present })

	takeList = task("note the list", func(t *Terminal, in Data) {
		t.scanVars = scanVars{scanned: in.Groups, prioritised: in.Priority && in.Groups.Len() > 0}
	})
	dropList     = task("forget the list", func(t *Terminal, _ Data) { t.scanned, t.prioritised = models.List[models.GTSI]{}, false })
	takePriority = task("take the priority group", func(t *Terminal, _ Data) { t.current = t.scanned.Slice()[0] })
	takeNext     = task("take the first that is active", func(t *Terminal, _ Data) { t.current = t.next().Value })
	letGo        = task("let the group go", func(t *Terminal, _ Data) { t.current = models.GTSI{} })
	skip         = task("skip the group", func(t *Terminal, _ Data) { t.skipped = t.skipped.Append(t.current) })
	unskip       = task("follow it again", func(t *Terminal, _ Data) { t.skipped = t.skipped.Without(t.lapsed) })

	itsCurrent = carrying("the group", func(t *Terminal) Data { return inGroup(t.current) })
)

func resume(r rule) rule { return r.Send(showLeft).With(itsCurrent).Do(letGo).To(scanning) }

const scanClauses = "1-2 4.1.1.2.15, 4.1.2.2.13"

var scanningTable = fsm.MustDefine(spec{
	Name:  "rt-scanning",
	Title: "Scanning, priority scanning and group call mode (PAS 0001-1-2 clauses 4.1.1.2.15, 4.1.2.2.13 and 4.1.4)",
	Sheets: []sheet{
		fsm.In(scanning,
			on(Scan).Do(takeList).Per(scanClauses),
			on(Select).If(entitled).Do(dropList).Per("1-2 4.1.1.1.5.4, 4.1.2.1.5.5"),
			on(onHook).If(not(inCall)).Do(dropList).Per("1-2 4.1.1.1.6.2, 4.1.2.1.6.2"),
			once(priorityCalls).Do(takePriority).Send(showEntered).With(itsCurrent).To(inPriority).Per("1-2 4.1.1.2.15"),
			once(anyCalls).Do(takeNext).Send(showEntered).With(itsCurrent).To(listening).Per(scanClauses+", 4.1.4.1.6"),
		),
		fsm.In(listening, resume(once(priorityCalls)).Per("1-2 4.1.1.2.15")),
		fsm.InEach([]fsm.State{listening, inPriority},
			resume(once(not(stillCalls))).Per(scanClauses),
			resume(on(skipKey).Do(skip)).Per(scanClauses),
			resume(on(Scan)).Do(takeList).Per(scanClauses),
			resume(on(Select).If(entitled).Do(dropList)).Per("1-2 4.1.1.1.5.4, 4.1.2.1.5.5"),
			resume(on(onHook).Do(dropList, skip)).Per("1-2 4.1.1.1.6.2, 4.1.2.1.6.2, 4.1.4.1.7"),
		),
		fsm.InEach([]fsm.State{scanning, listening, inPriority},
			once(skipLapsed).Do(unskip).Added("a skip is for one activation"),
			atRest(),
			otherwise(skipKey, Select, onHook).Ignore("it changes nothing that is scanned"),
		),
	},
})
