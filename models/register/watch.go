package register

import (
	"slices"
	"sync"

	"github.com/openisi/isi/models"
)

// watcher is the function that is given to [Watch].
type watcher func(subscribers []models.ITSI, groups bool)

// watchers is a register's watchers, oldest first.
type watchers struct {
	mu  sync.Mutex
	all []*watcher
}

// Watch has notice called after each commit that writes the records of subscribers or of groups, until stop is called.
// An engine watches its register, so that a write by the application counts at once.
//
// Notice gets the subscribers in the order of the writes, and whether any group was written. It must not change or keep the slice.
// It runs on the writer's goroutine, when the register is free for other writes, and before the update returns.
func Watch(r *Register, notice func(subscribers []models.ITSI, groups bool)) (stop func()) {
	w := watcher(notice)
	ws := r.watchers
	ws.mu.Lock()
	defer ws.mu.Unlock()
	ws.all = append(ws.all, &w)
	return func() {
		ws.mu.Lock()
		defer ws.mu.Unlock()
		ws.all = slices.DeleteFunc(slices.Clone(ws.all), func(other *watcher) bool { return other == &w })
	}
}

// written is what a transaction has written, as far as watchers hear of it.
type written struct {
	subscribers []models.ITSI
	groups      bool
}

// note takes a record that is added, replaced or deleted.
func (w *written) note(record any) {
	switch r := record.(type) {
	case *Home:
		w.subscribers = append(w.subscribers, r.ID)
	case *Visitor:
		w.subscribers = append(w.subscribers, r.ID)
	case *membership:
		w.subscribers = append(w.subscribers, r.ID)
	case *storedGroup:
		w.groups = true
	}
}

func (ws *watchers) notify(w written) {
	if len(w.subscribers) == 0 && !w.groups {
		return
	}
	ws.mu.Lock()
	all := ws.all
	ws.mu.Unlock()
	for _, notice := range all {
		(*notice)(w.subscribers, w.groups)
	}
}
