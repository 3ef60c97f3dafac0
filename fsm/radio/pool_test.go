package radio

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/models"
)

// naive follows 7.2.4 sentence by sentence: a list of channels, and three queues that are built again for each decision.
type naive struct {
	plan     models.CellPlan
	channels [][]Request // the control channel is the first
	waiting  []Request   // oldest first
	granted  []models.ClaimID
	outcomes map[models.ClaimID]string
}

func (n *naive) count(is func([]Request) bool) (count int) {
	for _, users := range n.channels[1:] {
		if is(users) {
			count++
		}
	}
	return count
}

func isDCH(users []Request) bool  { return len(users) > 0 && users[0].Data.Present }
func isIdle(users []Request) bool { return len(users) == 0 }

func (n *naive) queues() (q [4][]Request) {
	for _, r := range n.waiting {
		number, quota := 2, 0
		for _, given := range n.plan.Quotas {
			if given.Organisation == r.Organisation {
				quota = given.Channels
			}
		}
		if r.Data.Present {
			number = 3
		} else if n.count(func(u []Request) bool { return len(u) > 0 && !isDCH(u) && u[0].Organisation == r.Organisation }) < quota {
			number = 1
		}
		q[number] = append(q[number], r)
	}
	return q
}

// best returns the request with the highest allocation priority, and among equals the oldest.
func (n *naive) best(among []Request) (best Request, found bool) {
	for _, r := range n.waiting {
		if slices.Contains(among, r) && (!found || r.Allocation > best.Allocation) {
			best, found = r, true
		}
	}
	return best, found
}

func (n *naive) give(r Request, channel int) {
	n.drop(r.Claim)
	n.channels[channel], n.granted = append(n.channels[channel], r), append(n.granted, r.Claim)
	n.outcomes[r.Claim] = models.TrafficChannel(channel).String()
}

func (n *naive) drop(claim models.ClaimID) {
	is := func(r Request) bool { return r.Claim == claim }
	n.waiting = slices.DeleteFunc(n.waiting, is)
	for i := range n.channels {
		n.channels[i] = slices.DeleteFunc(n.channels[i], is)
	}
}

// share returns the channel on which data finds its parts free, or -1.
func (n *naive) share(r Request) int {
	left := func(channel int, down, up models.Sixteenths) bool {
		d, u := int(down), int(up)
		for _, user := range append(slices.Clone(n.channels[channel]), r) {
			d, u = d-int(user.Data.Value.Downlink), u-int(user.Data.Value.Uplink)
		}
		return d >= 0 && u >= 0
	}
	for i := 1; i < len(n.channels); i++ {
		if r.Data.Value.On != models.OnControlChannel && isDCH(n.channels[i]) && left(i, 16, 16) {
			return i
		}
	}
	if r.Data.Value.On != models.OnDataChannel && left(0, n.plan.ControlData, n.plan.ControlData) {
		return 0
	}
	return -1
}

func (n *naive) mayBeChosen(r Request) bool {
	if r.Data.Present { // only if the maximum number of DCH is not reached
		return r.Data.Value.On != models.OnControlChannel && n.count(isDCH) < n.plan.MaxData
	}
	return n.count(isDCH)+n.count(isIdle)-1 >= n.plan.MinData // only if the minimum can be had without this channel
}

func (n *naive) satisfy() {
	q := n.queues()
	if r, ok := n.best(slices.DeleteFunc(slices.Clone(q[3]), func(r Request) bool { return n.share(r) < 0 })); ok {
		n.give(r, n.share(r))
		n.satisfy()
		return
	}
	idle := slices.IndexFunc(n.channels[1:], isIdle) + 1
	for _, among := range [][]Request{slices.Concat(q[1], q[3]), q[2]} {
		if r, ok := n.best(slices.DeleteFunc(among, func(r Request) bool { return !n.mayBeChosen(r) })); ok && idle > 0 {
			for { // only what finds no pre-emptible channel is queued
				stronger, found := n.best(slices.DeleteFunc(slices.Clone(n.waiting), func(w Request) bool { return w.PreEmption <= r.Retention }))
				if !found || r.Trunked || r.Data.Present {
					break
				}
				r = stronger
			}
			n.give(r, idle)
			n.satisfy()
			return
		}
	}
}

func (n *naive) ask(r Request) {
	n.waiting = append(n.waiting, r)
	n.satisfy()
	if !slices.Contains(n.waiting, r) {
		return
	}
	lowest, where := r.PreEmption, -1
	for _, claim := range slices.Backward(n.granted) {
		for i, users := range n.channels {
			if len(users) == 1 && users[0].Claim == claim && !isDCH(users) && !users[0].Trunked && users[0].Retention < lowest {
				lowest, where = users[0].Retention, i
			}
		}
	}
	switch {
	case where > 0:
		victim := n.channels[where][0].Claim
		n.drop(victim)
		n.outcomes[victim] = "pre-empted"
		n.give(r, where)
	case !r.MayWait:
		n.drop(r.Claim)
		n.outcomes[r.Claim] = "congestion"
	default:
		for number, queue := range n.queues() {
			if slices.Contains(queue, r) {
				n.outcomes[r.Claim] = models.ChannelQueue(number).String()
			}
		}
	}
	if len(n.waiting) > n.plan.QueueLimit {
		last := n.waiting[0]
		for _, w := range n.waiting {
			if w.Allocation <= last.Allocation {
				last = w
			}
		}
		n.drop(last.Claim)
		n.outcomes[last.Claim] = "congestion"
	}
}

func outcomes(t require.TestingT, decisions []Decision) map[models.ClaimID]string {
	all := map[models.ClaimID]string{}
	for _, d := range decisions {
		require.NotContains(t, all, d.Claim, "two decisions at once")
		switch d.Signal {
		case granted:
			all[d.Claim] = d.Data.Channel.String()
		case waiting:
			all[d.Claim] = d.Data.Queue.String()
		default:
			all[d.Claim] = d.Data.Loss.String()
		}
	}
	return all
}

func anyRequest(t *rapid.T, id models.ClaimID) Request {
	number := func(label string, most int) int { return rapid.IntRange(0, most).Draw(t, label) }
	c := models.ChannelClaim{
		Organisation: models.Organisation(number("organisation", 2)), Priority: models.CallPriority(number("priority", 15)),
		NoWait: number("waits", 5) == 5,
	}
	switch number("kind", 4) {
	case 0, 1:
		c.Data = models.Some(models.DataClaim{
			Priority: models.DataPriority(number("urgency", 2)), On: models.DataPath(number("path", 2)),
			Downlink: 16 >> number("downlink", 4), Uplink: 16 >> number("uplink", 4),
		})
	case 2:
		c.Group, c.Retention = aGroup, models.Retention(number("retention", 2))
	case 3:
		c.Group, c.Trunking, c.TrunkingPriority = aGroup, models.TransmissionTrunking, models.TrunkingPriority(number("trunking", 4))
	}
	r := RequestOf(id, c)
	if r.Trunked {
		r.Priorities = Activation(c, c.Priority)
	}
	return r
}

func TestClause724ThePoolAgreesWithANaiveStatement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(label string, least, most int) int { return rapid.IntRange(least, most).Draw(t, label) }
		plan := models.CellPlan{
			Channels: number("channels", 1, 4), QueueLimit: number("queue", 2, 9), ControlData: models.Sixteenths(number("control", 0, 8)),
		}
		plan.MaxData = number("most data", 0, plan.Channels)
		plan.MinData = number("least data", 0, plan.MaxData)
		first := number("quota", 0, plan.Channels-plan.MinData)
		plan.Quotas = []models.ChannelQuota{{Channels: first}, {Organisation: 1, Channels: plan.Channels - plan.MinData - first}}
		require.NoError(t, plan.Validate())

		var pool Pool
		pool.Plan(plan)
		n := &naive{plan: plan, channels: make([][]Request, plan.Channels+1)}
		for id := range models.ClaimID(80) {
			n.outcomes = map[models.ClaimID]string{}
			var decisions []Decision
			if open := slices.Concat(slices.Concat(n.channels...), n.waiting); len(open) > 0 && number("frees", 0, 2) == 0 {
				claim := rapid.SampledFrom(open).Draw(t, "freed").Claim
				n.drop(claim)
				n.satisfy()
				decisions = pool.Free(claim)
			} else {
				r := anyRequest(t, id)
				n.ask(r)
				decisions = pool.Ask(r)
			}
			require.Equal(t, n.outcomes, outcomes(t, decisions))
			for _, w := range n.waiting {
				for _, users := range n.channels[1:] {
					behindWeaker := len(users) > 0 && !isDCH(users) && !users[0].Trunked && users[0].Retention < w.PreEmption
					require.False(t, behindWeaker, "%s waits behind a call that it could pre-empt", w.Claim)
				}
			}
		}
	})
}
