package requests

import "github.com/openisi/isi/models"

type emergencyChannel struct {
	OfCell
	Dispatcher models.ITSI
}

var emergencies = []*Request{
	request("emergencies_call", "POST /v1/emergencies/{user}", "Say that an emergency button was pressed; emergency_outcome follows",
		func(e engine, c ctx, in models.EmergencyCall) error { return e.Emergencies().Call(c, in) }).
		step("emergency call").must("user").may("cell"),
	request("emergencies_decide", "POST /v1/emergencies/{user}/decide", "Give a dispatcher's answer to an emergency call",
		func(e engine, c ctx, in models.EmergencyDecision) error { return e.Emergencies().Decide(c, in) }).
		step("decide emergency").must("user", "dispatcher", "result"),
	request("emergencies_open", "POST /v1/cells/{cell}/emergency-channel",
		"Establish a cell's emergency open channel; emergency_outcome follows",
		func(e engine, c ctx, in emergencyChannel) error {
			return e.Emergencies().Open(c, in.Dispatcher, in.Cell)
		}).
		step("open emergency channel").must("dispatcher", "cell"),

	change("fallback_disconnect", "POST /v1/fallback/disconnect", "Report that a part of the network is cut off",
		func(e engine, c ctx, in models.Disconnection) error { return e.Fallback().Disconnect(c, in) }).
		step("disconnect").must("mode").may("cells").within(0, models.MaxCells),
	change("fallback_reconnect", "POST /v1/fallback/reconnect", "Report that a cut is mended",
		func(e engine, c ctx, in models.Disconnection) error { return e.Fallback().Reconnect(c, in) }).
		step("reconnect").must("mode").may("cells").within(0, models.MaxCells),
}
