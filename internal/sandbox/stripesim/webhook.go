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

	firstRetry       = 100 * time.Millisecond
	longestRetry     = 3 * time.Second
	longestShuffle   = time.Second
	deliveryTimeout  = 30 * time.Second
	deliveriesAtOnce = 8
)

// event is stored until it has been delivered.
type event struct {
	header
	Type       string `json:"type"`
	APIVersion string `json:"api_version"`
	Data       struct {
		Object any `json:"object"`
	} `json:"data"`
}

// SetWebhookURL sets where events go, including those that wait for a retry.
func (s *Simulator) SetWebhookURL(url string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cfg.WebhookURL = url
}

// Undelivered counts the events that the endpoint has yet to accept.
func (s *Simulator) Undelivered() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(all[*event](s.db, ""))
}

func newCourier() *http.Client {
	return &http.Client{
		Timeout:       deliveryTimeout,
		Transport:     &http.Transport{MaxConnsPerHost: deliveriesAtOnce, MaxIdleConnsPerHost: deliveriesAtOnce},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

// announce saves an object, and sends an event that shows it as it is now.
func (s *Simulator) announce(eventType string, o object) {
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

// dispatch delivers each event on its own, so that, as from Stripe, they come in no certain order.
func (s *Simulator) dispatch(e *event) {
	if s.running.Err() != nil {
		return
	}
	copies, delay := 1, time.Duration(0)
	switch s.faults.webhooks {
	case webhooksDuplicate:
		copies = 2
	case webhooksShuffle:
		delay = rand.N(longestShuffle)
	}
	s.background.Go(func() {
		for copies > 0 {
			if !s.pause(delay) {
				return
			}
			if err := s.deliver(e); err != nil {
				slog.Debug("the Stripe simulator will send a webhook again", "event", e.ID, "error", err)
				delay = min(max(2*delay, firstRetry), longestRetry)
				continue
			}
			copies--
		}
		if err := s.transact(func() error { s.db.remove(e); return nil }); err != nil {
			slog.Error("the Stripe simulator cannot save its state", "error", err)
		}
	})
}

func (s *Simulator) deliver(e *event) error {
	// Taking the lock also waits for the transaction that made the event.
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
	response, err := s.courier.Do(request)
	if err != nil {
		return err
	}
	if err := response.Body.Close(); err != nil || response.StatusCode < http.StatusMultipleChoices {
		return err
	}
	return fmt.Errorf("the endpoint answered %d", response.StatusCode)
}
