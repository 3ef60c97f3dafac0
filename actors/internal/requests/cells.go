package requests

import "github.com/openisi/isi/models"

type (
	ofClaim struct {
		Claim models.ClaimID `form:"required"`
	}
	conditionOfCell struct {
		OfCell
		models.CellCondition
	}
)

// An engine numbers its claims from 1, and a step names a claim by that number.
var cells = []*Request{
	change("cells_define", "PUT /v1/cells/{cell}/plan", "Give a cell its channels and quotas, until the node stops",
		func(e engine, c ctx, in models.CellPlan) error { return e.Cells().Define(c, in) }).
		step("define cell").keysOfInput(),
	change("cells_set_condition", "PUT /v1/cells/{cell}/condition", "Report a cell's fallback mode and saturation",
		func(e engine, c ctx, in conditionOfCell) error {
			return e.Cells().SetCondition(c, in.Cell, in.CellCondition)
		}).
		step("cell condition").must("cell").may("mode", "saturated"),
	starts("cells_claim", "POST /v1/claims", "Claim a channel in each of some cells; claim_ended follows in the end",
		func(e engine, c ctx, in models.ChannelClaim) (ofClaim, error) {
			claim, err := e.Cells().Claim(c, in)
			return ofClaim{claim}, err
		}).
		step("claim").keysOfInput().may("group", "priority", "data", "terminal"),
	request("cells_activate", "POST /v1/claims/{claim}/activate", "Say that somebody is about to talk; an event follows for each cell",
		func(e engine, c ctx, in models.ChannelActivation) error { return e.Cells().Activate(c, in) }).
		step("activate claim").must("claim").may("cell", "priority"),
	request("cells_deactivate", "POST /v1/claims/{claim}/deactivate", "Say that nobody talks any more",
		func(e engine, c ctx, in ofClaim) error { return e.Cells().Deactivate(c, in.Claim) }).
		step("deactivate claim").must("claim"),
	request("cells_release", "POST /v1/claims/{claim}/release", "End a claim; claim_ended follows",
		func(e engine, c ctx, in ofClaim) error { return e.Cells().Release(c, in.Claim) }).
		step("release claim").must("claim"),
	request("cells_set_polling", "POST /v1/terminals/{subscriber}/polling",
		"Start, change or end a terminal's data polling; polling_changed follows",
		func(e engine, c ctx, in models.PollingProfile) error { return e.Cells().SetPolling(c, in) }).
		step("set polling").must("user=subscriber", "rate").may("octets").within(1, models.MaxPolledOctets),
}
