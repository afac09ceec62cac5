package app

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/mail"
	"github.com/seatshare/seatshare/worker"
	"github.com/seatshare/seatshare/workflows"
)

// Activities returns the steps that a worker runs.
func (a *App) Activities() (*activities.Activities, error) {
	s := &a.Settings
	mailer, err := mail.New(s.mailConfig(), a.Messages)
	if err != nil {
		return nil, err
	}
	return &activities.Activities{
		Store: a.Store, Billing: a.Billing, Mailer: mailer, Keyring: a.Keyring, Limits: domain.Limits(s.Limits), Log: a.Log,
		PublicURL: s.PublicURL, AppURL: s.AppURL, Endpoints: a.Endpoints, MaxWebhookWait: s.MaxWebhookWait,
	}, nil
}

func (s *Settings) mailConfig() mail.Config {
	return mail.Config{URL: s.SMTPURL, From: s.MailFrom, Brand: mail.Brand{Name: s.BrandName, LogoURL: s.BrandLogoURL, Color: s.BrandColor}}
}

// Work runs a worker until ctx ends. If Temporal is down, it waits for it.
func (a *App) Work(ctx context.Context, steps *activities.Activities) error {
	if !a.awaitTemporal(ctx) {
		return nil
	}
	return worker.Run(ctx, a.Workflows, &workflows.Workflows{MaxRetryInterval: a.Settings.MaxRetryInterval}, steps)
}

func (a *App) awaitTemporal(ctx context.Context) (up bool) {
	for told := false; ; told = true {
		err := a.Workflows.Ping(ctx)
		if err == nil || ctx.Err() != nil {
			return err == nil
		}
		if !told {
			a.Log.WarnContext(ctx, "waiting for Temporal", "error", err)
		}
		select {
		case <-ctx.Done():
		case <-time.After(500 * time.Millisecond):
		}
	}
}
