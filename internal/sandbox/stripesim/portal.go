package stripesim

type portalConfiguration struct {
	header
	Active          bool            `json:"active"`
	BusinessProfile businessProfile `json:"business_profile"`
	Features        portalFeatures  `json:"features"`
	Metadata        metadata        `json:"metadata"`
}

type businessProfile struct {
	Headline ref `form:"headline" json:"headline"`
}

// portalFeatures are kept and served back. The portal's page always shows every control.
type portalFeatures struct {
	InvoiceHistory      *portalFeature `form:"invoice_history"       json:"invoice_history"`
	PaymentMethodUpdate *portalFeature `form:"payment_method_update" json:"payment_method_update"`
	SubscriptionCancel  *portalFeature `form:"subscription_cancel"   json:"subscription_cancel"`
	SubscriptionUpdate  *portalFeature `form:"subscription_update"   json:"subscription_update"`
}

type portalFeature struct {
	Enabled bool   `form:"enabled"                        json:"enabled"`
	Mode    string `form:"mode,at_period_end,immediately" json:"mode,omitempty"`
}

type portalConfigurationParams struct {
	Active          *bool            `form:"active"`
	BusinessProfile *businessProfile `form:"business_profile"`
	Features        portalFeatures   `form:"features"`
	Metadata        metadata         `form:"metadata"`
}

func (s *Simulator) createPortalConfiguration(p portalConfigurationParams) (any, error) {
	if p.Features == (portalFeatures{}) {
		return nil, required("features")
	}
	return s.updatePortalConfiguration(&portalConfiguration{
		header: newHeader("billing_portal.configuration", "bpc", realTime()), Active: true,
		Features: portalFeatures{new(portalFeature), new(portalFeature), new(portalFeature), new(portalFeature)},
	}, p)
}

func (s *Simulator) updatePortalConfiguration(pc *portalConfiguration, p portalConfigurationParams) (any, error) {
	set(&pc.Active, p.Active)
	set(&pc.BusinessProfile, p.BusinessProfile)
	set(pc.Features.InvoiceHistory, p.Features.InvoiceHistory)
	set(pc.Features.PaymentMethodUpdate, p.Features.PaymentMethodUpdate)
	set(pc.Features.SubscriptionCancel, p.Features.SubscriptionCancel)
	set(pc.Features.SubscriptionUpdate, p.Features.SubscriptionUpdate)
	pc.Metadata = pc.Metadata.with(p.Metadata)
	s.db.save(pc)
	return pc, nil
}

func (s *Simulator) listPortalConfigurations(f activeFilter) (any, error) {
	return newest(s.db, "", f.paging, func(pc *portalConfiguration) bool { return matches(f.Active, pc.Active) })
}

type portalSession struct {
	header
	portalSessionParams
	URL string `json:"url"`
}

type portalSessionParams struct {
	Configuration ref `form:"configuration" json:"configuration"`
	ReturnURL     ref `form:"return_url"    json:"return_url"`
	Locale        ref `form:"locale"        json:"locale"`
}

type newPortalSessionParams struct {
	portalSessionParams
	Customer ref `form:"customer"`
}

func (s *Simulator) createPortalSession(p newPortalSessionParams) (any, error) {
	c, err := s.payer(p.Customer)
	if err != nil {
		return nil, err
	}
	if pc := get[*portalConfiguration](s.db, p.Configuration); pc == nil || !pc.Active {
		return nil, invalid("configuration", "The billing portal needs an active configuration.")
	}
	if err := checkURL("return_url", string(p.ReturnURL)); err != nil {
		return nil, err
	}
	session := &portalSession{header: c.owns("billing_portal.session", "bps", c.now()), portalSessionParams: p.portalSessionParams}
	session.URL = s.cfg.URL + "/portal/" + session.ID
	s.db.save(session)
	return session, nil
}
