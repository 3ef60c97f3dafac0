package requests

import "github.com/openisi/isi/models"

// InCall names an individual call.
type InCall struct {
	Call models.CallID `form:"required"`
}

type (
	demandInCall struct {
		InCall
		Priority models.DemandPriority
	}
	causeInCall struct {
		InCall
		Cause models.Cause `form:"required"`
	}
	retentionInCall struct {
		InCall
		Value models.CallPriority `form:"required"`
	}
	userInCall struct {
		InCall
		User models.ITSI
	}
	callTransfer struct {
		InCall
		To     models.ITSI
		Number string
	}
	remoteClearing struct {
		InCall
		Dispatcher models.Optional[models.ITSI]
	}
)

func newCall(call models.CallID, err error) (InCall, error) { return InCall{call}, err }

var dialOptions = []string{"to_number=number", "hook", "duplex", "listen_first", "service", "priority", "security", "area", "silent"}

var individualCalls = []*Request{
	starts("individual_dial", "POST /v1/individual-calls", "Call a user; answered may follow, and cleared does",
		func(e engine, c ctx, in models.IndividualCall) (InCall, error) {
			return newCall(e.Individual().Dial(c, in))
		}).
		step("dial").keysOf("caller").must("to=called").may(dialOptions...).startsCallOf("caller.id"),
	request("individual_hang_up", "POST /v1/individual-calls/{call}/hang-up", "End the call, answered or not; cleared follows",
		func(e engine, c ctx, in InCall) error { return e.Individual().HangUp(c, in.Call) }),
	request("individual_hang_up_with", "POST /v1/individual-calls/{call}/hang-up-with", "End the call with a cause; cleared follows",
		func(e engine, c ctx, in causeInCall) error { return e.Individual().HangUpWith(c, in.Call, in.Cause) }).
		step("hang up").call().may("cause").defaults(causeInCall{Cause: models.CauseUserRequested}).means("End an individual call"),
	request("individual_talk", "POST /v1/individual-calls/{call}/talk", "Ask for the floor; floor_changed or floor_denied follows",
		func(e engine, c ctx, in demandInCall) error { return e.Individual().Talk(c, in.Call, in.Priority) }).
		step("talk in").call().may("priority").means("Ask for the floor in an individual call"),
	request("individual_cease", "POST /v1/individual-calls/{call}/cease", "Give up the floor, or the wait for it",
		func(e engine, c ctx, in InCall) error { return e.Individual().Cease(c, in.Call) }).
		step("cease in").call().means("Give up the floor in an individual call, or the wait for it"),
	request("individual_set_retention", "POST /v1/individual-calls/{call}/retention",
		"Set how firmly the call keeps its timeslot against pre-emption",
		func(e engine, c ctx, in retentionInCall) error {
			return e.Individual().SetRetention(c, in.Call, in.Value)
		}).
		step("retain in").call().must("value").means("As `retain`, in an individual call"),

	// TETRAPOL's services around the private call.
	starts("individual_dial_many", "POST /v1/multiparty-calls", "Call several users, or a list; answered may follow, and cleared does",
		func(e engine, c ctx, in models.MultipartyCall) (InCall, error) {
			return newCall(e.Individual().DialMany(c, in))
		}).
		step("dial many").keysOf("caller").must("to=called").may("hook", "priority").startsCallOf("caller.id"),
	starts("individual_call_back", "POST /v1/call-backs", "Call a user once they are free; answered may follow, and cleared does",
		func(e engine, c ctx, in models.IndividualCall) (InCall, error) {
			return newCall(e.Individual().CallBack(c, in))
		}).
		step("call back").keysOf("caller").must("to=called").may(dialOptions...).startsCallOf("caller.id"),
	starts("individual_intrude", "POST /v1/individual-calls/{call}/intrude", "Bring a dispatcher into the call, with an end of their own",
		func(e engine, c ctx, in userInCall) (InCall, error) {
			return newCall(e.Individual().Intrude(c, in.Call, in.User))
		}).
		step("intrude").call().must("by=user").startsCallOf("user"),
	request("individual_include", "POST /v1/individual-calls/{call}/include", "Call a further user; party_joined or party_left follows",
		func(e engine, c ctx, in userInCall) error { return e.Individual().Include(c, in.Call, in.User) }).
		step("include in").call().must("to=user"),
	request("individual_transfer", "POST /v1/individual-calls/{call}/transfer", "Hand the call to another user; cleared follows",
		func(e engine, c ctx, in callTransfer) error {
			return e.Individual().Transfer(c, in.Call, models.Party{ID: in.To, Number: models.ExternalNumber{Digits: in.Number}})
		}).
		step("transfer call").call().must("to").may("to_number=number"),
	request("individual_listen", "POST /v1/individual-calls/{call}/listen",
		"Give a called user's terminal the floor unnoticed; floor_changed or floor_denied follows",
		func(e engine, c ctx, in userInCall) error { return e.Individual().Listen(c, in.Call, in.User) }).
		step("listen in").call().must("to=user"),
	request("individual_clear_remotely", "POST /v1/individual-calls/{call}/clear",
		"End the call for a dispatcher or for network management; cleared follows",
		func(e engine, c ctx, in remoteClearing) error {
			return e.Individual().ClearRemotely(c, in.Call, in.Dispatcher)
		}).
		step("clear remotely").call().may("by=dispatcher"),
}
