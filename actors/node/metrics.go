package node

import (
	"maps"
	"reflect"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"

	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/models"
)

// The metrics are read from the engine at each scrape, so they cost it nothing
// between scrapes. Their labels come from the configuration and from enumerations.

func (n *Node) registerMetrics(registry *prometheus.Registry) {
	registry.MustRegister(
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		prometheus.CollectorFunc(n.collect),
	)
}

// sampler sends metrics that share their labels.
type sampler struct {
	out    chan<- prometheus.Metric
	labels prometheus.Labels
}

func (s sampler) with(label, value string) sampler {
	labels := prometheus.Labels{label: value}
	maps.Copy(labels, s.labels)
	return sampler{s.out, labels}
}

func (s sampler) sample(kind prometheus.ValueType, name, help string, value float64) {
	s.out <- prometheus.MustNewConstMetric(prometheus.NewDesc(name, help, nil, s.labels), kind, value)
}

func (s sampler) gauge(name, help string, value int) {
	s.sample(prometheus.GaugeValue, name, help, float64(value))
}

func (s sampler) flag(name, help string, set bool) {
	value := 0
	if set {
		value = 1
	}
	s.gauge(name, help, value)
}

func (s sampler) counter(name, help string, value uint64) {
	s.sample(prometheus.CounterValue, name+"_total", help, float64(value))
}

// counters sends each uint64 of a struct, under the name that the API gives it.
func (s sampler) counters(prefix, owner string, counts reflect.Value) {
	for field, value := range counts.Fields() {
		if field.Type.Kind() == reflect.Uint64 {
			name := jsonform.Snake(field.Name)
			s.counter(prefix+name, "The count "+name+" of "+owner+".", value.Uint())
		}
	}
}

func (n *Node) collect(out chan<- prometheus.Metric) {
	s := sampler{out: out}
	status := n.engine.Status()
	s.with("mni", n.engine.MNI().String()).gauge("isi_node_info", "The SwMI that this node serves.", 1)
	s.gauge("isi_calls", "Calls that this SwMI controls, plus those that it takes part in.", status.Calls)
	s.gauge("isi_actors", "Actors of the engine.", status.Actors)
	s.gauge("isi_timers", "Timers that are running.", status.Timers)
	s.counter("isi_protocol_errors", "Inputs that a neighbour should not have sent.", uint64(status.ProtocolErrors))
	s.counter("isi_panics", "Panics that the engine contained.", uint64(status.Panics))
	s.counter("isi_sessions_refused", "Sessions of peers that were barred, past a limit or posing as another.", uint64(status.Refused))
	s.counter("isi_events_dropped", "Events that the engine could not hand over in time.", uint64(status.Dropped))
	s.counter("isi_speech_frames_dropped", "Frames that the engine could not hand over in time.", uint64(status.DroppedSpeech))
	s.counter("isi_log_lines_lost", "Lines that the log's reader was too slow for.", n.logs.lost.Load())
	if n.capture != nil {
		s.counter("isi_capture_frames_lost", "Frames that could not be written to the capture.", n.capture.Lost())
	}
	for _, l := range n.linkStatus() {
		s := s.with("link", l.Name).with("peer", l.Peer.String())
		s.flag("isi_link_up", "1 while calls can be made on the link.", l.Up)
		s.flag("isi_link_layer1_up", "1 while the transport reports a sound line.", l.Layer1)
		s.gauge("isi_link_sessions", "PSS1 connections on the link.", len(l.Sessions))
		s.gauge("isi_link_timeslots_in_use", "B channels that are not idle, of 30.", l.TimeslotsInUse())
		for _, alarm := range []models.Alarms{models.LOS, models.AIS, models.LOF, models.RAI} {
			s.with("alarm", alarm.String()).flag("isi_link_alarm", "1 while the alarm is raised.", l.Transport.Alarms&alarm != 0)
		}
		s.counters("isi_link_", "the link's D channel", reflect.ValueOf(l.Counters))
		s.counters("isi_transport_", "the link's transport", reflect.ValueOf(l.Transport))
	}
}
