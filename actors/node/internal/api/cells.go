package api

import (
	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// The part of the API for a cell's resources.

type (
	ofClaim struct {
		Claim models.ClaimID `form:"required"`
	}
	conditionOfCell struct {
		Cell models.Cell `form:"required"`
		models.CellCondition
	}
	polledData struct {
		reply
		Data []byte
	}
)

func init() {
	routes = append(routes,
		query("cells_status", "GET /v1/cells", "The cells that have a plan, and what each holds",
			func(s *Server, _ None) ([]models.CellStatus, error) { return s.Engine.Cells().Status(), nil }),
		change("cells_define", "PUT /v1/cells/{cell}/plan", "Give a cell its channels and quotas, until the node stops",
			func(e engine, c ctx, in models.CellPlan) error { return e.Cells().Define(c, in) }),
		change("cells_set_condition", "PUT /v1/cells/{cell}/condition", "Report a cell's fallback mode and saturation",
			func(e engine, c ctx, in conditionOfCell) error {
				return e.Cells().SetCondition(c, in.Cell, in.CellCondition)
			}),
		starts("cells_claim", "POST /v1/claims", "Claim a channel in each of some cells; claim_ended follows in the end",
			func(e engine, c ctx, in models.ChannelClaim) (ofClaim, error) {
				claim, err := e.Cells().Claim(c, in)
				return ofClaim{claim}, err
			}),
		request("cells_activate", "POST /v1/claims/{claim}/activate", "Say that somebody is about to talk; an event follows for each cell",
			func(e engine, c ctx, in models.ChannelActivation) error { return e.Cells().Activate(c, in) }),
		request("cells_deactivate", "POST /v1/claims/{claim}/deactivate", "Say that nobody talks any more",
			func(e engine, c ctx, in ofClaim) error { return e.Cells().Deactivate(c, in.Claim) }),
		request("cells_release", "POST /v1/claims/{claim}/release", "End a claim; claim_ended follows",
			func(e engine, c ctx, in ofClaim) error { return e.Cells().Release(c, in.Claim) }),
		request("cells_set_polling", "POST /v1/terminals/{subscriber}/polling", "Start, change or end a terminal's data polling; polling_changed follows",
			func(e engine, c ctx, in models.PollingProfile) error { return e.Cells().SetPolling(c, in) }),

		answer("heard", final, "Say that a terminal in the cell has answered", simply((*actors.VoicePoll).Heard)),
		answer("unheard", final, "Say that no terminal in the cell has answered", simply((*actors.VoicePoll).Unheard)),
		answer("answer", final, "Give what the terminal sent, if anything", func(q *actors.DataPoll, in polledData) error { return q.Answer(in.Data) }),
	)
	applications = append(applications, func(h *Hub, app *actors.Application) {
		app.VoicePoll = func(p *actors.VoicePoll) {
			// A group has one in each of its cells, so none replaces another.
			h.ask(&question{asked: p, group: p.Group, part: actors.Controlling, yes: p.Heard, no: func(models.Cause) { p.Heard() }})
		}
		app.DataPoll = func(p *actors.DataPoll) {
			h.ask(&question{asked: p, subscriber: p.Subscriber, yes: func() {}, no: func(models.Cause) {}})
		}
	})
}
