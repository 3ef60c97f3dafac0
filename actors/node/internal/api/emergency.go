package api

import "github.com/openisi/isi/models"

// The part of the API for the emergency call and the fallback modes.

type (
	emergencyChannelRequest struct {
		Cell       models.Cell `form:"required"`
		Dispatcher models.ITSI `form:"required"`
	}
	cellInFallback struct {
		Cell models.Cell `form:"required"`
	}
	talkerInFallback struct {
		Cell  models.Cell `form:"required"`
		Group models.GTSI `form:"required"`
	}
)

// CellFallback is a cell's mode, and what remains in it.
type CellFallback struct {
	Mode     models.FallbackMode
	Services []models.FallbackService
}

func init() {
	routes = append(routes,
		request("emergencies_call", "POST /v1/emergencies/{user}", "Say that an emergency button was pressed; emergency_outcome follows",
			func(e engine, c ctx, in models.EmergencyCall) error { return e.Emergencies().Call(c, in) }),
		request("emergencies_decide", "POST /v1/emergencies/{user}/decide", "Give a dispatcher's answer to an emergency call",
			func(e engine, c ctx, in models.EmergencyDecision) error { return e.Emergencies().Decide(c, in) }),
		request("emergencies_open", "POST /v1/cells/{cell}/emergency-channel", "Establish a cell's emergency open channel; emergency_outcome follows",
			func(e engine, c ctx, in emergencyChannelRequest) error {
				return e.Emergencies().Open(c, in.Dispatcher, in.Cell)
			}),

		change("fallback_disconnect", "POST /v1/fallback/disconnect", "Report that a part of the network is cut off",
			func(e engine, c ctx, in models.Disconnection) error { return e.Fallback().Disconnect(c, in) }),
		change("fallback_reconnect", "POST /v1/fallback/reconnect", "Report that a cut is mended",
			func(e engine, c ctx, in models.Disconnection) error { return e.Fallback().Reconnect(c, in) }),
		query("fallback_status", "GET /v1/fallback", "The parts of the network, with their modes and services",
			func(s *Server, _ None) ([]models.NetworkPart, error) { return s.Engine.Fallback().Status(), nil }),
		query("fallback_mode", "GET /v1/cells/{cell}/fallback", "A cell's mode and services",
			func(s *Server, in cellInFallback) (CellFallback, error) {
				mode := s.Engine.Fallback().Mode(in.Cell)
				return CellFallback{mode, mode.Services()}, nil
			}),
		query("fallback_coverage", "GET /v1/cells/{cell}/coverage/{group}", "Where a group's talker in the cell is heard",
			func(s *Server, in talkerInFallback) (models.ReducedCoverage, error) {
				return s.Engine.Fallback().Coverage(in.Group, in.Cell), nil
			}),
	)
}
