package yamlfile

import (
	"cmp"
	"math"
	"time"

	"github.com/openisi/isi/models"
)

// Policy reads a policy. Its keys are the fields' names in snake case.
func Policy(p *models.Policy) Reader {
	// A zero in models.Policy asks for the default, which a file does by leaving the key out.
	span := func(to *time.Duration) Reader { return Duration(to, time.Millisecond, 24*time.Hour) }
	queueLength := func(to *int) Reader { return Int(to, 0, math.MaxUint8) }
	keys := []Key{
		May("connect_when", Word(&p.ConnectWhen)),
		May("wait_for_all_responses", Bool(&p.WaitForAllResponses)),
		May("inform_delaying", Bool(&p.InformDelaying)),
		May("announce_setup_time", Bool(&p.AnnounceSetupTime)),
		May("elect_latest_caller", Bool(&p.ElectLatestCaller)),
		May("caller_owns_call", Bool(&p.CallerOwnsCall)),
		May("min_security", Word(&p.MinSecurity)),
		May("require_same_service", Bool(&p.RequireSameService)),
		May("require_critical_users", Bool(&p.RequireCriticalUsers)),
		May("response_time", span(&p.ResponseTime)),
		May("setup_time", span(&p.SetupTime)),
		May("queue_limit", Convert(&p.QueueLimit, queueLength, func(n int) int { return cmp.Or(n, models.NoQueue) })),
		May("min_swmis", Int(&p.MinSwMIs, 1, models.MaxSwMIsInCall)),
		May("max_swmis", Int(&p.MaxSwMIs, 1, models.MaxSwMIsInCall)),
		May("late_entry_on_demand", Bool(&p.LateEntryOnDemand)),
		May("wait_for_late_entry", Bool(&p.WaitForLateEntry)),
		May("hang_time", span(&p.HangTime)),
		May("talk_time", span(&p.TalkTime)),
		May("call_time", Duration(&p.CallTime, 0, 24*time.Hour)),
		May("t3", span(&p.T3)),
		May("resources", Word(&p.Resources)),
		May("t2", span(&p.T2)),
	}
	// Validating after each key gives an error the line of that key.
	for i, k := range keys {
		keys[i].Read = k.Read.Valid(p)
	}
	return Mapping("a policy", keys...)
}
