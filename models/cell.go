package models

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"
)

// A cell's resources. Clauses are those of PAS 0001-1-3.

// The limits of cells.
const (
	MaxCells           = 1024
	MaxTrafficChannels = 64  // in a cell
	MaxChannelQueue    = 256 // requests in a cell's three queues together
	MaxCellTime        = time.Hour
)

// CellPlan is what the operator gives a cell (7.1). A limit or a time of zero asks for its default.
type CellPlan struct {
	Cell Cell `form:"required"`
	// Channels is the number of traffic channels. With none the cell is out of service.
	Channels int `form:"required"`
	// MinData channels are kept for data, and up to MaxData may carry it.
	MinData, MaxData int
	// ControlData is how much of the control channel may carry data, each way.
	ControlData Sixteenths
	Quotas      []ChannelQuota
	QueueLimit  int // 64 by default

	// Umbrella marks a cell that lies over others, and so saves no channels (7.4.1).
	Umbrella bool
	// HoldTime is how long quasi-transmission trunking keeps a channel after a transmission: 3 s by default.
	HoldTime time.Duration
	// RecentTime is how long after that the communication has the recent user priority: 10 s by default.
	RecentTime time.Duration

	// PollPeriod is that of fast data polling: 10 s by default.
	PollPeriod time.Duration
	// PollInterval is the least time between two data polls: 100 ms by default.
	PollInterval time.Duration
}

// ChannelQuota is the number of voice channels up to which an organisation is served first (7.2.4.3).
type ChannelQuota struct {
	Organisation Organisation `form:"required"`
	Channels     int          `form:"required"`
}

// WithDefaults returns the plan with its zeros filled in, and quotas of its own.
func (p CellPlan) WithDefaults() CellPlan {
	p.Quotas = slices.Clone(p.Quotas)
	p.QueueLimit = cmp.Or(p.QueueLimit, 64)
	p.HoldTime = cmp.Or(p.HoldTime, 3*time.Second)
	p.RecentTime = cmp.Or(p.RecentTime, 10*time.Second)
	p.PollPeriod = cmp.Or(p.PollPeriod, 10*time.Second)
	p.PollInterval = cmp.Or(p.PollInterval, 100*time.Millisecond)
	return p
}

// Validate reports what is wrong with the plan.
func (p CellPlan) Validate() error {
	p = p.WithDefaults()
	times := []time.Duration{p.HoldTime, p.RecentTime, p.PollPeriod, p.PollInterval}
	switch {
	case p.Channels < 0 || p.Channels > MaxTrafficChannels:
		return fmt.Errorf("a cell has 0 to %d traffic channels", MaxTrafficChannels)
	case p.MinData < 0 || p.MinData > p.MaxData || p.MaxData > p.Channels:
		return fmt.Errorf("the least and the most data channels, %d and %d, must lie in that order within the cell's %d",
			p.MinData, p.MaxData, p.Channels)
	case p.ControlData > WholeChannel:
		return errors.New("the control channel has 16 sixteenths")
	case p.QueueLimit < 0 || p.QueueLimit > MaxChannelQueue:
		return fmt.Errorf("a cell's queues hold 1 to %d requests", MaxChannelQueue)
	case slices.Min(times) < time.Millisecond || slices.Max(times) > MaxCellTime || p.PollPeriod < time.Second:
		return fmt.Errorf("a cell's times are from 1ms to %v, and its poll period is 1s at least", MaxCellTime)
	}
	left := p.Channels - p.MinData
	for i, q := range p.Quotas {
		if slices.ContainsFunc(p.Quotas[:i], func(other ChannelQuota) bool { return other.Organisation == q.Organisation }) {
			return fmt.Errorf("organisation %s has two quotas", q.Organisation)
		}
		if q.Channels < 0 || q.Channels > left {
			return fmt.Errorf("the quotas must share out no more than the cell's %d voice channels", p.Channels-p.MinData)
		}
		left -= q.Channels
	}
	return nil
}

// CellMode says how much of its network a cell has lost.
type CellMode uint8

// The modes.
const (
	CellConnected CellMode = iota
	CellDegraded           // from other networks or the main switch: no channel is saved (7.4.5.1)
	CellIsolated           // from its own switch: data polling is suspended too (7.4.5.2, 7.6.7.1)
)

var cellModeWords = Words[CellMode]{"connected", "degraded", "isolated"}

func (m CellMode) String() string { return cellModeWords.Name(m) }

// UnmarshalText reads the words of String.
func (m *CellMode) UnmarshalText(text []byte) error {
	return cellModeWords.Unmarshal("cell mode", text, m)
}

// CellCondition is what the radio network reports of a cell. The zero value is normal.
type CellCondition struct {
	Mode CellMode
	// Saturated halves the rate of data polling (7.6.7.2).
	Saturated bool
}

// CellStatus is a count of what a cell holds.
type CellStatus struct {
	Plan CellPlan
	CellCondition
	Voice, Data int // traffic channels in use
	Queued      int
	Polled      int // terminals
}

// TrafficChannel numbers a cell's traffic channels from 1.
type TrafficChannel uint8

// ControlChannel stands in for a traffic channel when data is carried on the control channel.
const ControlChannel TrafficChannel = 0

func (c TrafficChannel) String() string {
	if c == ControlChannel {
		return "control channel"
	}
	return "channel " + strconv.Itoa(int(c))
}

// Sixteenths is a part of a channel.
type Sixteenths uint8

// WholeChannel is all of one.
const WholeChannel Sixteenths = 16

func (s Sixteenths) String() string { return strconv.Itoa(int(s)) + "/16" }

// PollingRate is how often a terminal is polled for data (7.6.5.2.1).
type PollingRate uint8

// The rates.
const (
	PollingOff    PollingRate = iota
	PollingSlow               // once in four of the cell's periods
	PollingMedium             // once in two
	PollingFast               // once in each
)

var pollingRateWords = Words[PollingRate]{"off", "slow", "medium", "fast"}

func (r PollingRate) String() string { return pollingRateWords.Name(r) }

// UnmarshalText reads the words of String.
func (r *PollingRate) UnmarshalText(text []byte) error {
	return pollingRateWords.Unmarshal("polling rate", text, r)
}

// MaxPolledOctets is the most that answers a data poll (PAS 0001-1-2 clause 6.4.1.1.3.2.3).
const MaxPolledOctets = 9

// PollingProfile is how a terminal asks to be polled (7.6.5.2).
type PollingProfile struct {
	Subscriber ITSI
	Rate       PollingRate `form:"required"`
	// Octets is the most that an answer holds: 9 by default.
	Octets int
}
