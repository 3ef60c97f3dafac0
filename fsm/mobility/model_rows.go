package mobility

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

const self, other, third models.MNI = 1, 2, 3

// input is a signal's data, with the file that the register has at that moment.
type input struct {
	Params
	peer    models.MNI
	subject Subject
	file    File
}

// watched runs one transaction, and records each rule that it breaks.
type watched struct {
	t       Transaction
	opener  *fsm.Signal
	answers int
	fault   string
	lingers bool // it still waits after an answer, or after the wait has failed
	forgets bool // it has removed an update that the peer may still accept
}

func (b *watched) Status() []fsm.Status { return b.t.Status() }

func (b *watched) Fire(in fsm.Message[input], out fsm.Sink[input]) {
	if b.opener == nil {
		b.t, _ = Begin(self, in.Data.peer, in.Data.subject, in.Signal)
		b.opener = in.Signal
	}
	if in.Signal.Kind() != fsm.KindTimer {
		b.t.Vars.File = in.Data.file
	}
	before, asked := b.t.Vars.File, b.t.State()
	b.t.Fire(Message{Signal: in.Signal, Data: in.Data.Params}, counter{out, b})
	after := b.t.Vars.File
	was, is := before.Home.Value, after.Home.Value
	oldVisit, newVisit := before.Visit.Value, after.Visit.Value
	ordered := in.Signal == DisableReq
	switch {
	case is.Stamp < was.Stamp, after.Visit.Present && newVisit.Stamp < oldVisit.Stamp:
		b.fault = "a stamp went back"
	case !ordered && (is.Profile.Disabled < was.Profile.Disabled || is.Mandate == models.Ordered && was.Mandate != models.Ordered):
		b.fault = "the home took an order from a peer"
	case is.Profile.Disabled > was.Profile.Disabled && !ordered && (!before.Room || was.Mandate.FromHome()):
		b.fault = "a peer disabled a subscriber unasked, or against an order"
	case after.Visit.Present && newVisit.Profile.Disabled < oldVisit.Profile.Disabled && !newVisit.Mandate.FromHome():
		b.fault = "a visitor was enabled without an order"
	case is.Profile != was.Profile && is.Serving > self && !after.hasPending(UpdateProfile, is.Serving):
		b.fault = "a profile changed, and no update of its copy is pending"
	case is.Serving != was.Serving && was.Serving > self && was.Serving != b.t.Vars.Peer && !after.hasPending(RemoveVisitor, was.Serving):
		b.fault = "the previous SwMI is not to be told"
	case asked == updating && in.Signal != Reject && after.Owed.Len() < before.Owed.Len() && is.Serving == b.t.Vars.Peer &&
		is.Profile.Withheld.Has(models.ServiceMigration):
		b.fault = "a subscriber stays in another SwMI without the right to migrate"
	}
	if answered := in.Signal == Response || in.Signal == Reject || in.Signal == NoAnswer; answered || in.Signal == tAnswer {
		turns := asked == askingHome && b.t.State() == askingServing
		mayPass := !answered || in.Data.Result == models.ResultTemporary || in.Data.Result == models.ResultUnreachable
		b.lingers = b.t.State() != fsm.Stopped && !turns
		b.forgets = mayPass && after.Owed.Len() < before.Owed.Len()
	}
	if b.t.State() == fsm.Stopped {
		b.t.Vars = Variables{}
	}
}

type counter struct {
	fsm.Sink[input]
	watched *watched
}

func (c counter) Send(out Message) {
	if out.Signal == Response || out.Signal == Reject {
		c.watched.answers++
	}
	c.Sink.Send(fsm.Message[input]{Signal: out.Signal})
}

func everyRow() *check.Model {
	m := check.New("mobility-rows")
	m.Covers(Descriptions()...)
	p := check.NewProcess(m, "SwMI", &watched{})
	p.Route(observe.Alone)
	p.Inputs(func(b *watched, app *check.Application[input]) {
		switch {
		case b.opener == nil:
			offerFirst(app.May)
		case b.t.State() != fsm.Stopped:
			offerNext(&b.t, app.Must)
		}
	})
	m.End(func(s *check.State) bool { return p.In(s).t.State() == fsm.Stopped })
	m.Always("no stamp goes back, only an order enables, and a change is queued for those whom it concerns",
		func(s *check.State) bool { return p.In(s).fault == "" })
	m.Always("an update or a query ends with its answer, or with the lack of one", func(s *check.State) bool { return !p.In(s).lingers })
	m.Always("a pending update survives a temporary failure", func(s *check.State) bool { return !p.In(s).forgets })
	m.Always("a peer's request gets one answer, but for key material", func(s *check.State) bool {
		b := p.In(s)
		due := b.opener != nil && b.opener.Kind() == fsm.KindPDU && b.opener != Security && b.t.State() == fsm.Stopped
		return due && b.answers == 1 || !due && b.answers == 0
	})
	return m
}

type offer func(*fsm.Signal, input, ...*check.Budget)

func offerFirst(may offer) {
	each := func(s Subject, files []File, data []Params, signals ...*fsm.Signal) {
		for _, signal := range signals {
			for _, peer := range []models.MNI{self, other} {
				if _, allowed := Begin(self, peer, s, signal); !allowed {
					continue
				}
				for _, f := range files {
					for _, d := range data {
						may(signal, input{d, peer, s, f})
					}
				}
			}
		}
	}
	own, visitor := Subject{Subscriber: models.ITSI{MNI: self, SSI: 1}}, Subject{Subscriber: models.ITSI{MNI: other, SSI: 1}}
	ours, theirs := Subject{Group: models.GTSI{MNI: self, SSI: 9}}, Subject{Group: models.GTSI{MNI: other, SSI: 9}}
	link := func(to models.MNI) Params {
		return Params{Record: GroupRecord{models.ListOf(third), models.Some(models.GTSI{MNI: to, SSI: 8})}}
	}
	forward := func(to models.MNI) Params {
		return Params{Profile: models.Profile{ForwardTo: models.Some(models.ITSI{MNI: to, SSI: 2})}}
	}
	none, times := []Params{{}}, []Params{{}, {At: 10 * ageError}, {Forced: true}}
	homes, visits, groups := homeFiles(), visitFiles(), groupFiles()

	each(own, homes, times, Migration, Deregistration)
	each(own, homes, none, Locate, BarReq, LeaveReq)
	for _, f := range homes {
		f.Room = true
		each(own, []File{f}, []Params{{}, {Profile: models.Profile{Disabled: models.ServiceDisabled}}}, Disabling)
	}
	each(own, homes, []Params{{}, forward(self), forward(third)}, Forward)
	each(own, homes, []Params{{Profile: models.Profile{Serial: 2}}, {}}, DisableReq)
	each(own, homes, []Params{{Group: ours.Group, On: true}, {Group: theirs.Group, On: true}, {Group: theirs.Group}}, Assign)
	each(own, []File{{Home: homes[1].Home, Visit: models.Some(Visit{Local: true})}}, none, LeaveReq)
	disabled := models.Profile{Disabled: models.TrafficDisabled}
	for _, m := range []models.Mandate{models.Unordered, models.Ordered, models.Obeyed, models.Claimed} {
		home, held := models.Some(HomeRecord{Mandate: m, Serving: other}), File{Visit: models.Some(Visit{Profile: disabled, Mandate: m})}
		each(own, []File{{}, {Home: home}, {Home: home, Room: true}}, []Params{{}, {Profile: disabled}}, Disabling)
		each(visitor, []File{held}, []Params{{}, {Mandate: m}}, Profile, Restore)
		each(visitor, []File{held.report(other), held.Recall(self, other, visitor)}, none, DeliverReq)
	}
	each(visitor, visits, times, ArriveReq, LeaveReq, Remove, Profile, Restore, Locate)
	each(ours, groups, []Params{{}, {On: true}}, Attachment, Detachment)
	each(theirs, groups, []Params{{}, link(self), link(third)}, GroupData)
	each(ours, groups, []Params{link(other)}, TransferReq)
	each(visitor, []File{{}}, none, Security, Versions, Recovery, RecoverReq, LocateReq, ForwardReq, AssignReq, SecurityReq, VersionsReq)
	disabledAway := File{Home: models.Some(HomeRecord{Serving: other, Profile: models.Profile{Disabled: 1}})}
	withheld := models.Profile{Withheld: models.ServicesOf(models.ServiceMigration)}
	withheldAway := File{Home: models.Some(HomeRecord{Serving: other, Profile: withheld})}
	for w := range Recover + 1 {
		for _, f := range []File{{}, {Members: true, Visit: visits[3].Visit}, disabledAway, withheldAway} {
			each(visitor, []File{f.Owe(Debt{Work: w, To: other})}, none, DeliverReq)
		}
	}
}

// offerNext offers the inputs that can follow in a state, both with the same file and with an empty one.
func offerNext(t *Transaction, must offer) {
	files := []File{t.Vars.File, {}}
	answers := []Message{
		{Signal: Response}, {Signal: Reject, Data: Params{Result: models.ResultStale}},
		{Signal: Reject, Data: Params{Result: models.ResultTemporary}},
	}
	for _, r := range []models.Result{models.ResultUnreachable, models.ResultNotAllowed, models.ResultUnsupported} {
		answers = append(answers, Message{Signal: NoAnswer, Data: Params{Result: r}})
	}
	either := func(s *fsm.Signal) []Message {
		return []Message{{Signal: s}, {Signal: s, Data: Params{Result: models.ResultNotAllowed}}}
	}
	switch t.State() {
	case awaitingConsent, awaitingTakeOn:
		answers = either(ConsentResp)
	case recalling:
		answers = either(RecallConf)
	case migrating:
		answers = append(answers, Message{Signal: Profile})
	case carrying:
		answers = append(answers, Message{Signal: Security})
	case askingHome:
		answers = append(answers, Message{Signal: Response, Data: Params{Location: models.Location{SwMI: t.Vars.Peer}}})
	}
	for _, f := range files {
		for _, a := range answers {
			must(a.Signal, input{Params: a.Data, file: f})
		}
	}
}

func homeFiles() []File {
	full := models.Profile{}
	for ssi := range models.SSI(models.MaxGroupsOfSubscriber) {
		full.Groups = full.Groups.Append(models.GTSI{MNI: third, SSI: ssi})
	}
	files := []File{{}}
	for _, p := range []models.Profile{
		{}, full, {Serial: 1, Disabled: models.AccessDisabled, Withheld: models.ServicesOf(models.ServiceMigration)},
		{ForwardTo: models.Some(models.ITSI{MNI: other, SSI: 3})},
	} {
		for _, serving := range []models.MNI{0, self, other, third} {
			f := File{Home: models.Some(HomeRecord{Profile: p, Serving: serving, Stamp: 2 * ageError})}
			f.Visit.Present = serving == self
			files = append(files, f)
		}
	}
	return files
}

func visitFiles() []File {
	return []File{
		{}, {Room: true}, File{}.Owe(Debt{Work: ReportDeregistration, To: other}),
		{Visit: models.Some(Visit{Stamp: 1, Local: true})}, {Visit: models.Some(Visit{Stamp: 1})},
	}
}

func groupFiles() []File {
	crowd := models.ListOf(slices.Repeat([]models.MNI{third}, models.MaxSwMIsInCall)...)
	files := []File{{}, {Room: true}, {Room: true, Target: true}}
	for _, attached := range []models.List[models.MNI]{{}, models.ListOf(other), crowd} {
		files = append(files, File{Group: models.Some(GroupRecord{Attached: attached})})
	}
	return files
}
