package shell

import "sync"

// spares keeps values that are needed for a moment at a time, so that a busy
// actor need not allocate them and an idle one holds none.
type spares[T any] struct{ pool sync.Pool }

// allSpares has the spares of each type, by a nil pointer to it.
var allSpares sync.Map

func sparesOf[T any]() *spares[T] {
	s, ok := allSpares.Load((*T)(nil))
	if !ok {
		s, _ = allSpares.LoadOrStore((*T)(nil), new(spares[T]))
	}
	return s.(*spares[T])
}

func (s *spares[T]) get() *T {
	if spare, ok := s.pool.Get().(*T); ok {
		return spare
	}
	return new(T)
}

func (s *spares[T]) put(spare *T) { s.pool.Put(spare) }
