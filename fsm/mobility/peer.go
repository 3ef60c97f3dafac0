package mobility

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const recalling fsm.State = "RECALLING"

var peerTable = define("mm-peer", "Mobility: between two SwMIs (PAS 0001-10-1 clauses 5.7 and 6.5)",
	[]*fsm.Signal{Security, Versions, Recovery, RecoverReq, RecallConf},
	[]fsm.State{idle, recalling},

	fsm.In(idle,
		on(Security).Send(SecurityInd).Stop().Per(perServices),
		on(Versions).Send(VersionsInd).Send(Response).With(ownVersion).Stop().Added("a peer can learn which private PDUs this end has"),
		on(RecoverReq).Do(queueRecovery).Stop().Per(perResync),
		on(Recovery).Send(RecallReq).To(recalling).Per(perResync),
	),
	fsm.In(recalling,
		respond(on(RecallConf).If(succeeded)).Per(perResync),
		reject(on(RecallConf), models.ResultTemporary).Added("the register could not be written, or the peer asks too often"),
	),
)

var (
	succeeded     = when("all is queued again", func(_ *Variables, in Params) bool { return in.Result == models.ResultDone })
	queueRecovery = task("queue the request for the peer", func(v *Variables, _ Params) {
		v.File = v.File.Owe(Debt{Work: Recover, To: v.Peer})
	})
	ownVersion = one("this SwMI's", func(*Variables, Params) Params { return Params{Version: models.CurrentVersion} })
)
