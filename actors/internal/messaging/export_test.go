package messaging

import "github.com/openisi/isi/fsm/messaging"

// SetIsolation puts the whole service in a fallback mode.
func (a *Service) SetIsolation(i messaging.Isolation) { a.setIsolation(i) }
