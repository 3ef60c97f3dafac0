package individual

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	attended  fsm.State = "ATTENDED"
	suspended fsm.State = "SUSPENDED"

	perSuspension = "PAS 0001-1-3, 7.3.2"
	perQueuing    = "PAS 0001-1-3, 7.3.3"
)

// terminalTable says whether the user's terminal is in this call. The other users are not told.
var terminalTable = fsm.MustDefine(fsm.Spec[floor, Params]{
	Name:  "individual-terminal",
	Title: "A terminal's part in a private call (PAS 0001-1-3, 7.3)",
	Sheets: []floorSheet{
		fsm.In(attended,
			at(SuspendReq).Send(suspendInd, CeaseReq).Start(tSuspended).To(suspended).Per(perSuspension),
			orElse(ResumeReq, TalkReq, over).Unexpected(outOfSequence),
		),
		fsm.In(suspended,
			at(ResumeReq).Cancel(tSuspended).Send(resumeInd).To(attended).Per(perQueuing),
			at(TalkReq).Send(deniedInd).With(grant(models.NotGranted)).Per(perSuspension),
			at(tSuspended).Send(ClearReq).With(expiry).Stop().Per(perQueuing),
			at(over).Stop().Per("4.2.1.1.5.3"),
			orElse(SuspendReq).Unexpected(outOfSequence),
		),
	},
	Durations: map[*fsm.Signal]func(*floor) time.Duration{tSuspended: func(v *floor) time.Duration { return v.policy.SetupTime }},
})
