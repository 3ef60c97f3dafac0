package api

import (
	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// The part of the API for the services around the private call.

type (
	userIn struct {
		InCall
		User models.ITSI
	}
	transferTo struct {
		InCall
		To     models.ITSI
		Number string
	}
	clearedBy struct {
		InCall
		Dispatcher models.Optional[models.ITSI]
	}
)

func init() {
	routes = append(routes,
		opensCall("individual_dial_many", "POST /v1/multiparty-calls", "Call several users, or a list; answered may follow, and cleared does", actors.Individual.DialMany),
		opensCall("individual_call_back", "POST /v1/call-backs", "Call a user once they are free; answered may follow, and cleared does", actors.Individual.CallBack),
		opensCall("individual_intrude", "POST /v1/individual-calls/{call}/intrude", "Bring a dispatcher into the call, with an end of their own",
			func(i actors.Individual, c ctx, in userIn) (models.CallID, error) {
				return i.Intrude(c, in.Call, in.User)
			}),
		request("individual_include", "POST /v1/individual-calls/{call}/include", "Call a further user; party_joined or party_left follows",
			func(e engine, c ctx, in userIn) error { return e.Individual().Include(c, in.Call, in.User) }),
		request("individual_transfer", "POST /v1/individual-calls/{call}/transfer", "Hand the call to another user; cleared follows",
			func(e engine, c ctx, in transferTo) error {
				return e.Individual().Transfer(c, in.Call, models.Party{ID: in.To, Number: models.ExternalNumber{Digits: in.Number}})
			}),
		request("individual_listen", "POST /v1/individual-calls/{call}/listen", "Give a called user's terminal the floor unnoticed; floor_changed or floor_denied follows",
			func(e engine, c ctx, in userIn) error { return e.Individual().Listen(c, in.Call, in.User) }),
		request("individual_clear_remotely", "POST /v1/individual-calls/{call}/clear", "End the call for a dispatcher or for network management; cleared follows",
			func(e engine, c ctx, in clearedBy) error {
				return e.Individual().ClearRemotely(c, in.Call, in.Dispatcher)
			}),
	)
}

// opensCall makes a route that answers with the identifier of a new end.
func opensCall[In any](operation Operation, pattern, summary string, open func(actors.Individual, ctx, In) (models.CallID, error)) Route {
	return starts(operation, pattern, summary, func(e engine, c ctx, in In) (InCall, error) {
		call, err := open(e.Individual(), c, in)
		return InCall{call}, err
	})
}
