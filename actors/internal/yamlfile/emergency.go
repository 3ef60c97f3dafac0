package yamlfile

import (
	"math"
	"time"

	"github.com/openisi/isi/models"
)

// Emergency reads an emergency plan. Its keys are the fields' names in snake case.
func Emergency(to *models.EmergencyPlan) Reader {
	span := func(to *time.Duration) Reader { return Duration(to, time.Millisecond, models.MaxEmergencyTime) }
	rule := func(r *models.EmergencyRule) Reader {
		return Mapping("an emergency rule",
			May("organisation", Int(&r.Organisation, 0, math.MaxUint8)),
			May("cells", Slice(&r.Cells, models.MaxCells, Cell)),
			May("crisis", Optional(&r.Crisis, Text[models.GTSI])),
			May("ask_dispatcher", Bool(&r.AskDispatcher)))
	}
	return Mapping("an emergency plan",
		May("rules", Slice(&to.Rules, models.MaxEmergencyRules, rule)),
		May("dispatcher_time", span(&to.DispatcherTime)),
		May("setup_time", span(&to.SetupTime)),
		May("notifications", Int(&to.Notifications, 1, models.MaxEmergencyNotifications)),
		May("interval", span(&to.Interval)),
	).Valid(to)
}
