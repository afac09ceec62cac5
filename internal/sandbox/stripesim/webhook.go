package stripesim

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"time"
)

const (
	apiVersion = "2023-10-16"

	minRetryDelay           = 100 * time.Millisecond
	maxRetryDelay           = 3 * time.Second
	maxShuffleDelay         = time.Second
	deliveryTimeout         = 30 * time.Second
	maxConcurrentDeliveries = 8
)

// event is a webhook event. It stays in the store until it has been delivered, so that its delivery
// resumes after a restart.
type event struct {
	header
	Type       string `json:"type"`
	APIVersion string `json:"api_version"`
	Data       struct {
		Object any `json:"object"`
	} `json:"data"`
}

// SetWebhookURL sets the endpoint that events are sent to. It also applies to events that are waiting
// for a retry.
func (s *Simulator) SetWebhookURL(url string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cfg.WebhookURL = url
}

// CountUndeliveredEvents counts the events that the endpoint has yet to accept.
func (s *Simulator) CountUndeliveredEvents() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(listObjects[*event](s.db, ""))
}

func newWebhookClient() *http.Client {
	return &http.Client{
		Timeout:       deliveryTimeout,
		Transport:     &http.Transport{MaxConnsPerHost: maxConcurrentDeliveries, MaxIdleConnsPerHost: maxConcurrentDeliveries},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

// saveAndEmit saves an object and sends a webhook event with a snapshot of it. No event is created if
// there is no webhook URL or if webhooks are being dropped.
func (s *Simulator) saveAndEmit(eventType string, o object) {
	s.db.save(o)
	if s.cfg.WebhookURL == "" || s.faults.webhooks == webhooksDrop {
		return
	}
	e := &event{header: newHeader("event", "evt", realTime()), Type: eventType, APIVersion: apiVersion}
	var err error
	if e.Data.Object, err = s.render(o); err != nil {
		slog.Error("the Stripe simulator cannot make an event", "type", eventType, "error", err)
		return
	}
	s.db.save(e)
	s.dispatch(e)
}

// dispatch delivers the event in a goroutine of its own, so that events arrive in no fixed order, as
// they do from Stripe. It retries until the endpoint accepts the event or the simulator is closed.
func (s *Simulator) dispatch(e *event) {
	if s.running.Err() != nil {
		return
	}
	copies, delay := 1, time.Duration(0)
	switch s.faults.webhooks {
	case webhooksDuplicate:
		copies = 2
	case webhooksShuffle:
		delay = rand.N(maxShuffleDelay)
	}
	s.background.Go(func() {
		for copies > 0 {
			if !s.sleep(delay) {
				return
			}
			if err := s.deliver(e); err != nil {
				slog.Debug("the Stripe simulator will send a webhook again", "event", e.ID, "error", err)
				delay = min(max(2*delay, minRetryDelay), maxRetryDelay)
				continue
			}
			copies--
		}
		if err := s.transact(func() error { s.db.remove(e); return nil }); err != nil {
			slog.Error("the Stripe simulator cannot save its state", "error", err)
		}
	})
}

// deliver signs the event and posts it once. It returns an error unless the endpoint accepts it.
func (s *Simulator) deliver(e *event) error {
	// Taking the lock also waits until the transaction that created the event has been committed.
	s.mu.Lock()
	url, secret := s.cfg.WebhookURL, s.cfg.WebhookSecret
	s.mu.Unlock()

	payload, err := json.Marshal(e)
	if err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(s.running, http.MethodPost, url, bytes.NewReader(payload))
	if err != nil {
		return err
	}
	now, mac := realTime(), hmac.New(sha256.New, []byte(secret))
	mac.Write(fmt.Appendf(nil, "%d.%s", now, payload))
	request.Header.Set("Stripe-Signature", fmt.Sprintf("t=%d,v1=%x", now, mac.Sum(nil)))
	request.Header.Set("Content-Type", "application/json; charset=utf-8")
	response, err := s.webhookClient.Do(request)
	if err != nil {
		return err
	}
	if err := response.Body.Close(); err != nil {
		return err
	}
	if response.StatusCode >= http.StatusMultipleChoices {
		return fmt.Errorf("the endpoint answered %d", response.StatusCode)
	}
	return nil
}
