package mobility

import (
	"fmt"
	"math"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
)

const (
	// Each request has a connection to itself, so one invoke id serves them all.
	invoke isimm.InvokeID = 1
	// prompt is how soon after its cause a request is sent without an age.
	prompt models.Stamp = 250
	second models.Stamp = 1000
)

// ageOf rounds up, so that a late report never looks newer than it is.
func (s *Service) ageOf(at models.Stamp) models.Optional[isimm.AgeStamp] {
	elapsed := s.now() - at
	if elapsed <= prompt {
		return models.Optional[isimm.AgeStamp]{}
	}
	return models.Some(isimm.AgeStamp(min((elapsed+second-1)/second, math.MaxUint16)))
}

func (s *Service) dated(age isimm.AgeStamp) mobility.Params {
	return mobility.Params{At: s.now() - models.Stamp(age)*second, Fresh: age == 0}
}

// writeRequest returns the PDU for a request of the tables.
func (s *Service) writeRequest(peer models.MNI, subject mobility.Subject, out mobility.Message) anf.PDU {
	data, id := out.Data, subject.Subscriber
	subscriber := isimm.Header{Invoke: invoke, SSI: id.SSI}
	group := isimm.Header{Invoke: invoke, SSI: subject.Group.SSI}
	visiting := isimm.Networks{Home: peer, Visited: s.SwMI}
	switch out.Signal {
	case mobility.Migration:
		return isimm.Migration{Header: subscriber, Networks: visiting, Age: s.ageOf(data.At)}
	case mobility.Deregistration:
		return isimm.Deregistration{Header: subscriber, Networks: visiting, Age: s.ageOf(data.At).Value}
	case mobility.Remove:
		networks := isimm.Networks{Home: s.SwMI, Visited: peer}
		return isimm.Remove{Header: subscriber, Networks: networks, Forced: optional(data.Forced), Age: s.ageOf(data.At)}
	case mobility.Attachment: // only the first and the last member count, so none is named
		return isimm.GroupAttachment{Header: group, Networks: models.Some(visiting), First: true, ByVisited: true}
	case mobility.Detachment:
		return isimm.GroupDetachment{Header: group, Networks: visiting, Last: true}
	case mobility.Security:
		return data.Material
	case mobility.Profile:
		return isimm.Profile{Subscriber: id, Profile: data.Profile, Mandate: data.Mandate}
	case mobility.Restore:
		return isimm.Profile{Subscriber: id, Profile: data.Profile, Mandate: data.Mandate, Restore: models.Some(s.ageOf(data.At).Value)}
	case mobility.Disabling:
		return isimm.Disabling{Subscriber: id, Order: data.Profile.Order()}
	case mobility.Locate:
		return isimm.Locate{Subscriber: id}
	case mobility.Forward:
		return isimm.Forward{Subscriber: id, To: data.Profile.ForwardTo}
	case mobility.Assign:
		return isimm.Assign{Subscriber: id, Group: data.Group, Member: data.On}
	case mobility.GroupData:
		return isimm.GroupData{Group: subject.Group, LinkedTo: data.Record.LinkedTo, Attached: data.Record.Attached}
	case mobility.Versions:
		return isimm.Versions{Version: data.Version}
	case mobility.Recovery:
		return isimm.Recovery{}
	}
	panic("mobility: " + out.Signal.String() + " is no request")
}

// readRequest returns the subject and the input for a peer's request.
// The link proves who the peer is, so the networks that the PDU names must fit that peer.
func (s *Service) readRequest(peer models.MNI, pdu anf.PDU) (mobility.Subject, mobility.Message, error) {
	var err error
	checkVisited := func(named, actual models.MNI) {
		if named != actual {
			err = fmt.Errorf("it names %s as the visited SwMI", named)
		}
	}
	about := func(id models.ITSI, signal *fsm.Signal, data mobility.Params) (mobility.Subject, mobility.Message, error) {
		return mobility.Subject{Subscriber: id}, mobility.Message{Signal: signal, Data: data}, err
	}
	aboutGroup := func(id models.GTSI, signal *fsm.Signal, data mobility.Params) (mobility.Subject, mobility.Message, error) {
		return mobility.Subject{Group: id}, mobility.Message{Signal: signal, Data: data}, err
	}
	var nobody models.ITSI
	switch p := pdu.(type) {
	case isimm.Migration:
		checkVisited(p.Visited, peer)
		return about(p.ID(), mobility.Migration, s.dated(p.Age.Value))
	case isimm.Deregistration:
		checkVisited(p.Visited, peer)
		return about(p.ID(), mobility.Deregistration, s.dated(p.Age))
	case isimm.Remove:
		checkVisited(p.Visited, s.SwMI)
		data := s.dated(p.Age.Value)
		data.Forced = p.Forced.Value
		return about(p.ID(), mobility.Remove, data)
	case isimm.GroupAttachment:
		networks := p.Networks.Or(isimm.Networks{Home: s.SwMI, Visited: peer})
		checkVisited(networks.Visited, peer)
		return aboutGroup(models.GTSI{MNI: networks.Home, SSI: p.SSI}, mobility.Attachment, mobility.Params{})
	case isimm.GroupDetachment:
		checkVisited(p.Visited, peer)
		return aboutGroup(p.ID(), mobility.Detachment, mobility.Params{On: !p.Last})
	case isimm.Security:
		return about(nobody, mobility.Security, mobility.Params{Material: p})
	case isimm.Profile:
		if age, restores := p.Restore.Get(); restores {
			data := s.dated(age)
			data.Profile, data.Mandate = p.Profile, p.Mandate
			return about(p.Subscriber, mobility.Restore, data)
		}
		return about(p.Subscriber, mobility.Profile, mobility.Params{Profile: p.Profile, Mandate: p.Mandate})
	case isimm.Disabling:
		ordered := models.Profile{Disabled: p.Order.Disabling, Serial: p.Order.Serial}
		return about(p.Subscriber, mobility.Disabling, mobility.Params{Profile: ordered})
	case isimm.Locate:
		return about(p.Subscriber, mobility.Locate, mobility.Params{})
	case isimm.Forward:
		return about(p.Subscriber, mobility.Forward, mobility.Params{Profile: models.Profile{ForwardTo: p.To}})
	case isimm.Assign:
		return about(p.Subscriber, mobility.Assign, mobility.Params{Group: p.Group, On: p.Member})
	case isimm.GroupData:
		return aboutGroup(p.Group, mobility.GroupData, mobility.Params{Record: mobility.GroupRecord{Attached: p.Attached, LinkedTo: p.LinkedTo}})
	case isimm.Versions:
		return about(nobody, mobility.Versions, mobility.Params{Version: p.Version})
	case isimm.Recovery:
		return about(nobody, mobility.Recovery, mobility.Params{})
	}
	return mobility.Subject{}, mobility.Message{}, fmt.Errorf("%s begins no procedure that this SwMI has", anf.Name(pdu))
}
