package pss1

import "github.com/openisi/isi/models"

// The numberings agree below timeslot 16. Above it they are a rotation apart, so
// that logical channel 31, which does not exist, is timeslot 16, which is no B channel.
const (
	below16 Timeslots = 1<<models.SignallingTimeslot - 1
	span              = models.LastTimeslot - models.SignallingTimeslot
)

// ToChannels returns the numbers by which a message names the timeslots.
func (t Timeslots) ToChannels(n models.ChannelNumbering) Timeslots {
	if n != models.LogicalNumbers {
		return t
	}
	upper := t &^ below16
	return t&below16 | (upper>>1|upper<<span)&^below16
}

// FromChannels returns the timeslots that the numbers in a message name.
func (t Timeslots) FromChannels(n models.ChannelNumbering) Timeslots {
	if n != models.LogicalNumbers {
		return t
	}
	upper := t &^ below16
	return t&below16 | (upper<<1|upper>>span)&^below16
}
