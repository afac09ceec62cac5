package activities

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/mail"
	"github.com/seatshare/seatshare/internal/monitoring"
)

// This file is the only one in which activities know of the monitoring feature.

// Reseal encrypts with the current secret everything that is encrypted with an older one, and
// returns how many values that was. It logs and skips a value that it cannot decrypt.
func (a *Activities) Reseal(ctx context.Context) (int, error) {
	return monitoring.New(a.Store, a.Keyring, a.Log).Reseal(ctx)
}

// addMonitoringDetails adds an alert's severity and summary to the mail about it. It returns nil if
// the mail is obsolete, and leaves mail that is not about monitoring as it is.
func (a *Activities) addMonitoringDetails(ctx context.Context, snap *domain.Snapshot, notice *domain.Notice, message mail.Message) (*mail.Message, error) {
	details, err := monitoring.New(a.Store, a.Keyring, a.Log).GetNoticeDetails(ctx, snap, notice)
	if err != nil {
		return nil, err
	}
	if details.Obsolete {
		return nil, nil
	}
	message.Severity, message.Summary = string(details.Severity), details.Summary
	return &message, nil
}
