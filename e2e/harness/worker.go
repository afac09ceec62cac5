package harness

import (
	"context"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Work runs a worker in this process until the test ends, for a stack that began with NoWorker.
func (s *Stack) Work() {
	s.t.Helper()
	steps, err := s.App.Activities()
	require.NoError(s.t, err)
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error, 1)
	go func() { stopped <- s.App.Work(ctx, steps) }()
	s.t.Cleanup(func() {
		stop()
		assert.NoError(s.t, <-stopped)
	})
}
