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

// ageOf rounds up, so that late news never passes for fresher than it is.
func (o *Service) ageOf(at models.Stamp) models.Optional[isimm.AgeStamp] {
	elapsed := o.now() - at
	if elapsed <= prompt {
		return models.Optional[isimm.AgeStamp]{}
	}
	return models.Some(isimm.AgeStamp(min((elapsed+second-1)/second, math.MaxUint16)))
}

func (o *Service) dated(age isimm.AgeStamp) mobility.Params {
	return mobility.Params{At: o.now() - models.Stamp(age)*second, Fresh: age == 0}
}

// writeRequest returns the PDU for a request of the tables.
func (o *Service) writeRequest(peer models.MNI, s mobility.Subject, out mobility.Message) anf.PDU {
	data, id := out.Data, s.Subscriber
	subscriber, group := isimm.Header{Invoke: invoke, SSI: id.SSI}, isimm.Header{Invoke: invoke, SSI: s.Group.SSI}
	visiting := isimm.Networks{Home: peer, Visited: o.SwMI}
	switch out.Signal {
	case mobility.Migration:
		return isimm.Migration{Header: subscriber, Networks: visiting, Age: o.ageOf(data.At)}
	case mobility.Deregistration:
		return isimm.Deregistration{Header: subscriber, Networks: visiting, Age: o.ageOf(data.At).Value}
	case mobility.Remove:
		return isimm.Remove{Header: subscriber, Networks: isimm.Networks{Home: o.SwMI, Visited: peer}, Forced: optional(data.Forced), Age: o.ageOf(data.At)}
	case mobility.Attachment: // only the first and the last member count, so none is named
		return isimm.GroupAttachment{Header: group, Networks: models.Some(visiting), First: true, ByVisited: true}
	case mobility.Detachment:
		return isimm.GroupDetachment{Header: group, Networks: visiting, Last: true}
	case mobility.Security:
		return data.Material
	case mobility.Profile:
		return isimm.Profile{Subscriber: id, Profile: data.Profile, Mandate: data.Mandate}
	case mobility.Restore:
		return isimm.Profile{Subscriber: id, Profile: data.Profile, Mandate: data.Mandate, Restore: models.Some(o.ageOf(data.At).Value)}
	case mobility.Disabling:
		return isimm.Disabling{Subscriber: id, Order: data.Profile.Order()}
	case mobility.Locate:
		return isimm.Locate{Subscriber: id}
	case mobility.Forward:
		return isimm.Forward{Subscriber: id, To: data.Profile.ForwardTo}
	case mobility.Assign:
		return isimm.Assign{Subscriber: id, Group: data.Group, Member: data.On}
	case mobility.GroupData:
		return isimm.GroupData{Group: s.Group, LinkedTo: data.Record.LinkedTo, Attached: data.Record.Attached}
	case mobility.Versions:
		return isimm.Versions{Version: data.Version}
	case mobility.Recovery:
		return isimm.Recovery{}
	}
	panic("mobility: " + out.Signal.String() + " is no request")
}

// readRequest is the reverse. A link vouches for its peer, and the networks that the PDU names must fit that.
func (o *Service) readRequest(peer models.MNI, pdu anf.PDU) (s mobility.Subject, in mobility.Message, err error) {
	visited := func(named, is models.MNI) {
		if named != is {
			err = fmt.Errorf("it names %s as the visited SwMI", named)
		}
	}
	var signal *fsm.Signal
	var data mobility.Params
	switch p := pdu.(type) {
	case isimm.Migration:
		visited(p.Visited, peer)
		signal, s.Subscriber, data = mobility.Migration, p.ID(), o.dated(p.Age.Value)
	case isimm.Deregistration:
		visited(p.Visited, peer)
		signal, s.Subscriber, data = mobility.Deregistration, p.ID(), o.dated(p.Age)
	case isimm.Remove:
		visited(p.Visited, o.SwMI)
		signal, s.Subscriber, data = mobility.Remove, p.ID(), o.dated(p.Age.Value)
		data.Forced = p.Forced.Value
	case isimm.GroupAttachment:
		networks := p.Networks.Or(isimm.Networks{Home: o.SwMI, Visited: peer})
		visited(networks.Visited, peer)
		signal, s.Group = mobility.Attachment, models.GTSI{MNI: networks.Home, SSI: p.SSI}
	case isimm.GroupDetachment:
		visited(p.Visited, peer)
		signal, s.Group, data.On = mobility.Detachment, p.ID(), !p.Last
	case isimm.Security:
		signal, data.Material = mobility.Security, p
	case isimm.Profile:
		signal, s.Subscriber = mobility.Profile, p.Subscriber
		if age, restores := p.Restore.Get(); restores {
			signal, data = mobility.Restore, o.dated(age)
		}
		data.Profile, data.Mandate = p.Profile, p.Mandate
	case isimm.Disabling:
		signal, s.Subscriber, data.Profile = mobility.Disabling, p.Subscriber, models.Profile{Disabled: p.Order.Disabling, Serial: p.Order.Serial}
	case isimm.Locate:
		signal, s.Subscriber = mobility.Locate, p.Subscriber
	case isimm.Forward:
		signal, s.Subscriber, data.Profile.ForwardTo = mobility.Forward, p.Subscriber, p.To
	case isimm.Assign:
		signal, s.Subscriber, data.Group, data.On = mobility.Assign, p.Subscriber, p.Group, p.Member
	case isimm.GroupData:
		signal, s.Group, data.Record = mobility.GroupData, p.Group, mobility.GroupRecord{Attached: p.Attached, LinkedTo: p.LinkedTo}
	case isimm.Versions:
		signal, data.Version = mobility.Versions, p.Version
	case isimm.Recovery:
		signal = mobility.Recovery
	default:
		err = fmt.Errorf("%s begins no procedure that this SwMI has", anf.Name(pdu))
	}
	return s, mobility.Message{Signal: signal, Data: data}, err
}
