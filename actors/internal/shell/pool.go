package shell

import "sync"

// pool keeps short-lived values for reuse. So a busy actor does not allocate them, and an idle actor holds none.
type pool[T any] struct{ free sync.Pool }

// pools has the pool of each type. The key is a nil pointer to the type.
var pools sync.Map

func poolOf[T any]() *pool[T] {
	p, ok := pools.Load((*T)(nil))
	if !ok {
		p, _ = pools.LoadOrStore((*T)(nil), new(pool[T]))
	}
	return p.(*pool[T])
}

func (p *pool[T]) get() *T {
	if value, ok := p.free.Get().(*T); ok {
		return value
	}
	return new(T)
}

func (p *pool[T]) put(value *T) { p.free.Put(value) }
