package groupcall

import (
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Admission bounds the wait for the application's answer to one [AdmitInd], and passes the answers on to the [Controller].
// Each caller has an instance, because each has their own deadline. Its variable is the time that the application has.
var Admission = fsm.MustDefine(fsm.Spec[time.Duration, Params]{
	Name:      "group-admission",
	Title:     "The wait for the admission of one caller to a group call",
	Durations: map[*fsm.Signal]func(*time.Duration) time.Duration{tAdmit: func(limit *time.Duration) time.Duration { return *limit }},
	Sheets:    admissionSheets(),
})

func admissionSheets() []fsm.Sheet[time.Duration, Params] {
	on, otherwise := fsm.On[time.Duration, Params], fsm.Otherwise[time.Duration, Params]
	tooLate := fsm.One("refused: expiry of timer", func(*time.Duration, Params) Params {
		return Params{PDU: isigc.Reject{Cause: models.CauseAirTimerExpiry}}
	})
	return []fsm.Sheet[time.Duration, Params]{
		fsm.In(idle, on(AdmitInd).Start(tAdmit).To(admitting).Per("6.5.2.3")),
		fsm.In(admitting,
			on(InfoReq).Send(InfoReq).Per("6.3.1.4"),
			on(AdmitResp).Send(AdmitResp).Stop().Per("6.5.2.3"),
			on(tAdmit).Send(AdmitResp).With(tooLate).Stop().Added("a silent application must not hold the caller's timeslot"),
			on(CallerLost).Stop().Per("6.5.2.7"),
		),
		fsm.InEach([]fsm.State{idle, admitting}, otherwise(AdmitInd, InfoReq, AdmitResp, CallerLost).Unexpected("out of sequence")),
	}
}
