package machine

import "github.com/pomelo/pomelo/machine/internal/engine"

func init() {
	engine.Behind = func(trace interface{ Len() int }) (m *engine.Machine) {
		if t, ok := trace.(*Trace); ok {
			m, _ = t.run.(*engine.Machine)
		}
		return m
	}
}
