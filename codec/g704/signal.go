package g704

import (
	"math/bits"

	"github.com/openisi/isi/models"
)

const (
	period   = 2 * Timeslots // octets: the 512 bits over which G.775 judges AIS
	aisZeros = 2             // the most in a period of AIS; a frame alignment signal has three
)

// signal watches for the alarms that need no alignment.
type signal struct {
	alarms        models.Alarms
	octets, zeros int // of this period
	wasOnes       bool
}

func (s *signal) watch(octet byte) {
	s.zeros += bits.OnesCount8(^octet)
	s.octets++
	if s.octets < period {
		return
	}
	// Past the line decoder, a line without pulses is a stream of zeros.
	s.alarms = s.alarms.With(models.LOS, s.zeros == 8*period)
	ones := s.zeros <= aisZeros
	if ones == s.wasOnes {
		s.alarms = s.alarms.With(models.AIS, ones)
	}
	s.octets = 0
	s.zeros = 0
	s.wasOnes = ones
}
