package sim

import "github.com/openisi/isi/actors"

// Adopt makes an engine one of the world's, though it has a clock and a scheduler of its own around the world's.
func (w *World) Adopt(e *actors.Engine) { w.engines = append(w.engines, e) }

// Forget takes out an engine that has been closed or killed.
func (w *World) Forget(e *actors.Engine) { w.remove(e) }
