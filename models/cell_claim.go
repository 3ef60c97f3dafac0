package models

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"time"
)

// ClaimID names a claim within its engine, which never gives it out twice. Zero names none.
type ClaimID uint64

func (id ClaimID) String() string { return "claim " + strconv.FormatUint(uint64(id), 10) }

// MaxCoverageRank is the last of a coverage's circuits that table 8 of PAS 0001-1-3 is applied to.
const MaxCoverageRank = 15

// ChannelClaim is a communication's claim on a channel in each of some cells (PAS 0001-1-3 clause 7.2). It is for a data
// transmission if it has Data, or else for a group communication if it has a Group, or else for a private one.
type ChannelClaim struct {
	Cells []Cell `form:"required"`
	// The events of the claim carry Group and Call, and come in order with those of that call.
	Group Optional[GTSI]
	Call  CallID
	Data  Optional[DataClaim]

	// Organisation is the caller's, or the one that owns the group.
	Organisation Organisation
	// Priority is that of the call, read as [CallPriority.External] does.
	Priority CallPriority
	// Wait is how long a request may stand in a queue: 10 s by default. NoWait keeps it out of them.
	Wait   time.Duration
	NoWait bool
	// Terminal is woken once there is a channel (7.5), as a group's members are.
	Terminal Optional[ITSI]

	// For a group communication.

	Trunking         Trunking
	TrunkingPriority TrunkingPriority
	Retention        Retention
	// Rank lowers the retention of the later circuits of a coverage (table 8).
	Rank int
	// Minimal lists those of the cells in which no channel is saved (7.4.1).
	Minimal []Cell
	// OpenChannel puts the group in each cell's list, where it has an activation bit (7.5).
	OpenChannel bool
}

// DataClaim is what a data transmission needs (7.2.4.3).
type DataClaim struct {
	Priority DataPriority
	On       DataPath
	// Each is 1, 2, 4, 8 or 16.
	Downlink, Uplink Sixteenths `form:"required"`
}

// DataPath is the type of channel that a data transmission can use.
type DataPath uint8

// The types.
const (
	OnDataChannel DataPath = iota
	OnControlChannel
	OnEitherChannel
)

var dataPathWords = Words[DataPath]{"data channel", "control channel", "either"}

func (p DataPath) String() string { return dataPathWords.Name(p) }

// UnmarshalText reads the words of String.
func (p *DataPath) UnmarshalText(text []byte) error {
	return dataPathWords.Unmarshal("type of channel", text, p)
}

// Validate reports what is wrong with the claim.
func (c ChannelClaim) Validate() error {
	data, isData := c.Data.Get()
	isPart := func(s Sixteenths) bool { return s <= WholeChannel && bits.OnesCount8(uint8(s)) == 1 }
	switch {
	case len(c.Cells) == 0 || len(c.Cells) > MaxCells || len(slices.Compact(slices.Sorted(slices.Values(c.Cells)))) != len(c.Cells):
		return fmt.Errorf("a claim names 1 to %d cells, each once", MaxCells)
	case len(c.Minimal) > len(c.Cells) || slices.ContainsFunc(c.Minimal, func(m Cell) bool { return !slices.Contains(c.Cells, m) }):
		return errors.New("the minimal coverage must be among the claim's cells")
	case c.Priority > Emergency || c.Trunking > TransmissionTrunking ||
		c.TrunkingPriority > MaxTrunkingPriority || c.Retention > RetentionEssential:
		return errors.New("a priority or the trunking has a reserved value")
	case c.Rank < 0 || c.Rank > MaxCoverageRank:
		return fmt.Errorf("a rank is from 0 to %d", MaxCoverageRank)
	case c.Wait < 0 || c.Wait > MaxCellTime:
		return fmt.Errorf("a claim waits for %v at most", MaxCellTime)
	case (isData || !c.Group.Present) && (c.Trunking != MessageTrunking || c.OpenChannel):
		return errors.New("only a group's speech is trunked by transmission, or is an open channel")
	case isData && (data.Priority > DataFlash || data.On > OnEitherChannel):
		return errors.New("the priority of the data or its type of channel has a reserved value")
	case isData && (!isPart(data.Downlink) || !isPart(data.Uplink)):
		return errors.New("data takes 1, 2, 4, 8 or 16 sixteenths of a channel, each way")
	}
	return nil
}

// ChannelActivation is a transmission in a communication that has a claim.
type ChannelActivation struct {
	Claim ClaimID `form:"required"`
	// Cell is the talker's, unless they are in another SwMI or on a line.
	Cell Optional[Cell]
	// Priority has the talker's user priority. Its level counts if it is above the claim's.
	Priority CallPriority
}

// ChannelQueue is one of the three queues of a cell (7.2.4.3).
type ChannelQueue uint8

// The queues.
const (
	QueueWithinQuota ChannelQueue = iota + 1
	QueueOverQuota
	QueueData
)

var channelQueueWords = Words[ChannelQueue]{QueueWithinQuota: "within quota", QueueOverQuota: "over quota", QueueData: "data"}

func (q ChannelQueue) String() string { return channelQueueWords.Name(q) }

// ChannelLoss is why a claim has no channel, or no place in a queue, any more.
type ChannelLoss uint8

// The reasons.
const (
	LossReleased   ChannelLoss = iota // by the application
	LossIdle                          // the transmission is over, and any hold time
	LossPreEmpted                     // by another claim
	LossCongestion                    // it may not wait, or the queues are full
	LossTimedOut                      // in a queue
	LossWithdrawn                     // the cell has the channel no more
	LossClosed                        // the engine closes, or has failed
)

var channelLossWords = Words[ChannelLoss]{"released", "idle", "pre-empted", "congestion", "timed out", "withdrawn", "closed"}

func (l ChannelLoss) String() string { return channelLossWords.Name(l) }

// Cause returns the cause with which to end a call that has lost its channel.
func (l ChannelLoss) Cause() Cause {
	switch l {
	case LossPreEmpted:
		return CausePreEmpted
	case LossCongestion, LossTimedOut, LossWithdrawn:
		return CauseCongestion
	default:
		return CauseSwMIRequested
	}
}
