package stripesim

import "slices"

const (
	clockReady     = "ready"
	clockAdvancing = "advancing"

	maxClockCustomers = 3
	// maxAdvancePeriods is how many periods of its shortest subscription a clock can advance by at once.
	// Without a subscription, the periods are years.
	maxAdvancePeriods = 2
)

// testClock is a time that stands still for its customers until it is advanced.
type testClock struct {
	header
	Name         nullString `json:"name"`
	Status       string     `json:"status"`
	FrozenTime   unixTime   `json:"frozen_time"`
	DeletesAfter unixTime   `json:"deletes_after"`
	// Target is the time that the clock is advancing to.
	Target unixTime `json:"_private"`
}

type advanceParams struct {
	FrozenTime unixTime `form:"frozen_time"`
}

type testClockParams struct {
	advanceParams
	Name nullString `form:"name"`
}

func (s *Simulator) createTestClock(p testClockParams) (any, error) {
	if p.FrozenTime == 0 {
		return nil, missingParam("frozen_time")
	}
	return s.newTestClock(p), nil
}

func (s *Simulator) newTestClock(p testClockParams) *testClock {
	clock := &testClock{
		header: newHeader("test_helpers.test_clock", "clock", realTime()), Name: p.Name, Status: clockReady,
		FrozenTime: p.FrozenTime, DeletesAfter: realTime() + 30*day,
	}
	s.db.save(clock)
	return clock
}

func (s *Simulator) listTestClocks(p listParams) (any, error) {
	return listNewestFirst(s.db, "", p, func(*testClock) bool { return true })
}

func (s *Simulator) listClockCustomers(clock *testClock) []*customer {
	return slices.DeleteFunc(listObjects[*customer](s.db, ""), func(c *customer) bool { return c.TestClock != nullString(clock.ID) })
}

// joinTestClock puts a new customer on the clock with that id, unless it is empty.
func (s *Simulator) joinTestClock(c *customer, id nullString) error {
	if id == "" {
		return nil
	}
	clock, err := getObject[*testClock](s.db, "test_clock", id)
	if err != nil {
		return err
	}
	if len(s.listClockCustomers(clock)) >= maxClockCustomers {
		return invalidRequest("test_clock", "A test clock can have at most %d customers.", maxClockCustomers)
	}
	c.TestClock, c.Created, c.Private.Frozen = id, clock.FrozenTime, clock.FrozenTime
	return nil
}

// FreezeClock puts a customer on a new test clock that stands at their present time, so that their prorations
// can be foreseen to the cent. Call it before they subscribe; Stripe can do it only when it creates the customer.
// It returns the clock's id, or ErrNotFound for an unknown customer.
func (s *Simulator) FreezeClock(customerID string) (clockID string, err error) {
	err = s.runControl(customerID, func(c *customer) error {
		clock := s.newTestClock(testClockParams{advanceParams: advanceParams{c.now()}})
		clockID, c.TestClock, c.Private.Frozen = clock.ID, nullString(clock.ID), clock.FrozenTime
		s.db.save(c)
		return nil
	})
	return clockID, err
}

// advanceTestClock only starts the advance, so a caller who does not wait for the clock still finds the old
// state. The advance finishes within a second, or as soon as the clock is retrieved.
func (s *Simulator) advanceTestClock(clock *testClock, p advanceParams) (any, error) {
	switch {
	case clock.Status != clockReady:
		return nil, invalidRequest("", "The test clock is still advancing.")
	case p.FrozenTime <= clock.FrozenTime:
		return nil, invalidRequest("frozen_time", "The frozen time must be after the test clock's current one.")
	case p.FrozenTime > s.furthestAdvance(clock):
		return nil, invalidRequest("frozen_time", "A test clock can advance by at most %d periods of its shortest subscription at a time.", maxAdvancePeriods)
	}
	clock.Status, clock.Target = clockAdvancing, p.FrozenTime
	s.db.save(clock)
	return clock, nil
}

func (s *Simulator) furthestAdvance(clock *testClock) unixTime {
	furthest := recurring{"year", 1}.after(clock.FrozenTime, maxAdvancePeriods)
	for _, sub := range listObjects[*subscription](s.db, "") {
		if sub.TestClock == nullString(clock.ID) && sub.isRunning() {
			furthest = min(furthest, s.intervalOf(sub.Items.Data).after(clock.FrozenTime, maxAdvancePeriods))
		}
	}
	return furthest
}

func (s *Simulator) retrieveTestClock(clock *testClock, _ noParams) (any, error) {
	s.finishAdvance(clock)
	return clock, nil
}

func (s *Simulator) finishAdvance(clock *testClock) {
	if clock.Status == clockAdvancing {
		s.setClock(clock, clock.Target)
	}
}

// setClock moves the clock, and processes everything that becomes due for its customers.
func (s *Simulator) setClock(clock *testClock, to unixTime) {
	clock.Status, clock.FrozenTime, clock.Target = clockReady, to, 0
	s.db.save(clock)
	for _, c := range s.listClockCustomers(clock) {
		c.Private.Frozen = to
		s.db.save(c)
		s.processDeadlines(c)
	}
}

// deleteTestClock also deletes the clock's customers, and everything that belongs to them.
func (s *Simulator) deleteTestClock(clock *testClock, _ noParams) (any, error) {
	for _, c := range s.listClockCustomers(clock) {
		if !c.Deleted {
			s.markDeleted(c)
		}
		for _, o := range s.db.objects {
			if o.head().Customer == c.id() {
				s.db.remove(o)
			}
		}
	}
	s.db.remove(clock)
	return deleted(clock), nil
}
