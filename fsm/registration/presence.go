package registration

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

var (
	registered = when("registered here", func(_ *Variables, in Data) bool { return in.Known.Here })
	inactive   = when("inactive for too long", func(_ *Variables, in Data) bool { return in.Known.Presence == models.Inactive })
	notMember  = when("prefers a group that is not theirs", func(_ *Variables, in Data) bool {
		return in.Preferred.Present && !in.Known.Member
	})
)

// Presence takes one attach or detach of a terminal.
var Presence = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "presence",
	Title: "Attach and detach (PAS 0001-1-3 clause 6.3)",
	Sheets: []sheet{
		fsm.In(idle,
			refuse(on(AttachReq, DetachReq).If(fsm.Not(registered)), models.RefusedUnregistered).Per("6.2.2.1"),
			refuse(on(AttachReq).If(disabled, fsm.Not(ordered)), models.RefusedDisabled).Per("5.2.2.1, 5.2.2.4"),
			refuse(on(AttachReq).If(inactive), models.RefusedUnregistered).Per("6.2.2.2"),
			refuse(on(AttachReq).If(notMember), models.RefusedNotMember).Per("4.3.2"),
			on(AttachReq).Do(hold).Send(Store).To(storing).Per("6.3.2.1, 6.3.3.2"),
			on(DetachReq).Do(hold).Send(Store).To(storing).Per("6.3.2.2, 6.3.3.1"),
			otherwise(Stored).Unexpected("nothing is being stored"),
		),
		fsm.In(storing,
			on(Stored).If(refused).Send(RefusedInd).Stop().Added("only a stored request is acknowledged"),
			on(Stored).Send(PresenceConf).With(held).Stop().Per("6.3.2.3"),
			otherwise(AttachReq, DetachReq).Unexpected("each has a transaction of its own"),
		),
	},
})
