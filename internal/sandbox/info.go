package sandbox

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

const infoFile = "dev.json"

// Info holds the addresses and keys of a running sandbox. It is written to dev.json in the data folder
// once the sandbox is ready, and that file is removed when the sandbox is closed.
type Info struct {
	APIURL              string `json:"api_url"`
	AdminKey            string `json:"admin_key"`
	DatabaseURL         string `json:"database_url"`
	TemporalAddress     string `json:"temporal_address"`
	TemporalUIURL       string `json:"temporal_ui_url"`
	SMTPAddress         string `json:"smtp_address"`
	StripeURL           string `json:"stripe_url"`
	StripeKey           string `json:"stripe_key"`
	StripeWebhookSecret string `json:"stripe_webhook_secret"`
}

// ReadInfo returns the Info of the sandbox that runs in dir. If dir has no dev.json, the error says
// how to start a sandbox.
func ReadInfo(dir string) (info Info, err error) {
	err = readJSON(filepath.Join(dir, infoFile), &info)
	if errors.Is(err, os.ErrNotExist) {
		err = fmt.Errorf("no sandbox is running in %s: start one with `seatshare dev`, or name its folder with --data", dir)
	}
	return info, err
}

func (s *Sandbox) writeInfo() error {
	if err := writeJSON(s.path(infoFile), s.Info); err != nil {
		return err
	}
	s.cleanups = append(s.cleanups, func() error { return os.RemoveAll(s.path(infoFile)) })
	return nil
}

func readJSON(path string, into any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, into); err != nil {
		return fmt.Errorf("read %s: %w", path, err)
	}
	return nil
}

// writeJSON writes the file atomically, so that a reader never sees a part of it.
func writeJSON(path string, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	if err := os.WriteFile(path+".new", append(data, '\n'), 0o600); err != nil {
		return err
	}
	return os.Rename(path+".new", path)
}
