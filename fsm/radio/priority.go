package radio

import "github.com/openisi/isi/models"

// Priority is an internal priority (7.2.3.2). All three kinds share one scale.
type Priority uint16

// The weights of the external priorities. Each weight is more than the sum of all that is added below it.
const (
	level  Priority = 100 // of the external allocation priority
	step   Priority = 10  // of the trunking priority, or the external retention priority
	user   Priority = 2
	recent Priority = 1
	// firm lets a normal call keep its channel against activations of its own level, except the two highest trunking priorities.
	firm = 2 * step
)

// Priorities are the three internal priorities of a request.
type Priorities struct{ Allocation, PreEmption, Retention Priority }

// setUp returns the priorities of a claim that asks for its channel at set-up (tables 8 to 10).
func setUp(c models.ChannelClaim) Priorities {
	if data, ok := c.Data.Get(); ok {
		return Priorities{Allocation: Priority(data.Priority) * level / 2} // flash data ranks with a flash call
	}
	external, u := c.Priority.External()
	base := Priority(external) * level
	if c.Group.Present {
		return Priorities{base, base, base + firm + Priority(c.Retention)*step - Priority(c.Rank)}
	}
	return Priorities{base + Priority(u)*user, base, base + firm + Priority(u)*user}
}

// Activation returns the priorities of a transmission in a trunked communication
// (table 10). The table channel adds the recent user priority.
func Activation(c models.ChannelClaim, talker models.CallPriority) Priorities {
	external, _ := max(c.Priority, talker).External()
	_, u := talker.External()
	base := Priority(external)*level + Priority(c.TrunkingPriority)*step
	return Priorities{base + Priority(u)*user, base, base + Priority(u)*user}
}
