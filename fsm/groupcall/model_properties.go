package groupcall

import (
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
)

func (s *builder) allMembers(st *check.State, holds func(models.MNI, *memberSite) bool) bool {
	for i, m := range s.members {
		if !holds(mniOf(i), m.In(st)) {
			return false
		}
	}
	return true
}

// addEnd defines a clean end: no call, no open question, and no timeslot in use.
func (s *builder) addEnd() {
	s.End(func(st *check.State) bool {
		for _, controller := range s.controllers {
			if !controller.In(st).finished() {
				return false
			}
		}
		return s.allMembers(st, func(_ models.MNI, m *memberSite) bool { return m.finished() })
	})
}

func (s *builder) addProperties() {
	c := s.controllers[0]
	// A failure that the peer does not know of counts as a message under way.
	settled := func(st *check.State) bool {
		return st.Quiet() && c.In(st).line.failed == Session{} &&
			s.allMembers(st, func(_ models.MNI, m *memberSite) bool { return m.line.failed == Session{} })
	}
	// A SwMI that has asked to leave gets no more floor PDUs.
	listens := func(m *memberSite) bool { return m.connected && m.find(isClearing) == noRole }

	s.Always("the controlling SwMI never has two talkers", func(st *check.State) bool { return c.In(st).line.talkers() <= 1 })
	rules := []string{ruleConnect, ruleSession}
	if s.secondLink {
		rules = append(rules, ruleRepeated, ruleCeased, ruleFollows, ruleBrief)
	}
	for _, d := range memberRequirements {
		rules = append(rules, d.text)
	}
	for _, d := range controllerRequirements {
		rules = append(rules, d.text)
	}
	for _, rule := range rules {
		s.Always(rule, func(st *check.State) bool {
			return c.In(st).line.broken != rule && s.allMembers(st, func(_ models.MNI, m *memberSite) bool { return m.line.broken != rule })
		})
	}
	s.Always("a SwMI with no call holds no timeslot", func(st *check.State) bool {
		free := func(idle bool, l *line) bool { return !idle || len(l.sessions()) == 0 }
		return free(c.In(st).Idle(), &c.In(st).line) &&
			s.allMembers(st, func(_ models.MNI, m *memberSite) bool { return free(m.Idle() && m.dispatcher.Idle(), &m.line) })
	})
	s.Always("once the channels are empty, every connected SwMI agrees on who talks", func(st *check.State) bool {
		talker, _, _ := c.In(st).Talker()
		agreed, known := talker.ID, !c.In(st).fe2.Vars.pending.Present
		return !settled(st) || s.allMembers(st, func(_ models.MNI, m *memberSite) bool {
			// While the next grant is prepared, they need only agree with each other.
			if listens(m) && !known {
				agreed, known = m.talker, true
			}
			return !listens(m) || m.talker == agreed
		})
	})
	s.Always("once the channels are empty, both ends agree on who is connected", func(st *check.State) bool {
		v := &c.In(st).fe2.Vars
		return !settled(st) || s.allMembers(st, func(swmi models.MNI, m *memberSite) bool {
			_, connected := m.Connected()
			return connected == (v.at(swmi)&(v.in(legConnected)|v.kept) != 0) && connected == listens(m)
		})
	})
	s.Always("no demand to talk is forgotten", func(st *check.State) bool {
		return !settled(st) || s.allMembers(st, func(swmi models.MNI, m *memberSite) bool {
			for user, waiting := range m.waiting {
				if waiting && listens(m) && !c.In(st).waitsFor(swmi, user) {
					return false
				}
			}
			return true
		})
	})
	if s.mustConnect {
		s.Eventually("every SwMI is connected", func(st *check.State) bool {
			return s.allMembers(st, func(_ models.MNI, m *memberSite) bool { return m.connected })
		})
	}
}
