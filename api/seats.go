package api

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// Seats is the status of one pool.
type Seats struct {
	Pool        *string          `json:"pool" doc:"Null for a role that takes no seat."`
	State       domain.SeatState `json:"state" enum:"subscription_required,upgrade_required,expired,past_due,over_limit,limit_reached,trial,unlimited,available"`
	Level       domain.Level     `json:"level" enum:"success,info,warning,error"`
	CanInvite   bool             `json:"can_invite"`
	Used        int              `json:"used" doc:"Members." example:"2"`
	Pending     int              `json:"pending" doc:"Open invitations, whether or not they hold a seat." example:"1"`
	Limit       *int             `json:"limit" doc:"Null if there is none, and so are available and percent." example:"5"`
	Available   *int             `json:"available" example:"2"`
	Percent     *int             `json:"percent" example:"60"`
	Headline    string           `json:"headline" example:"3 of 5 members"`
	Message     string           `json:"message" example:"2 seats available."`
	Action      *Action          `json:"action"`
	Offers      []Offer          `json:"offers" nullable:"false" doc:"The pool's add-ons that this payer can buy, the one for the role asked about first."`
	TrialEndsAt *time.Time       `json:"trial_ends_at"`
	Version     int64            `json:"version" doc:"Send it as seats_version with an invitation, to be told if the form was stale." example:"73104219"`
}

// Action is the next step that a pool's state offers.
type Action struct {
	_     struct{}      `nullable:"true"`
	Code  domain.Action `json:"code" enum:"subscribe,upgrade,renew,update_payment,buy_seat,end_trial"`
	Label string        `json:"label" example:"Upgrade to Premium"`
	URL   string        `json:"url" doc:"The hosted page where it is done." example:"https://seats.example.com/portal/groups/grp_a2b3c4d5e6f7g2h3i4j5k6l7m2/subscription"`
	Plan  *string       `json:"plan" doc:"The plan that an upgrade offers, or a renewal after a trial."`
}

// Offer is an add-on that can be bought.
type Offer struct {
	Role     string `json:"role"`
	Label    string `json:"label" example:"Purchase Advisor Seat ($30/month)"`
	Quantity int    `json:"quantity" doc:"How many to buy for one seat to be available, or as many as can be bought at once." example:"1"`
	Price
}

func (s *Server) seatRoutes() {
	handle(s, route{
		pattern: "GET /v1/groups/{id}/seats", id: "getSeats", noRateLimit: true, checksDeletion: true, summary: "Read a pool's status",
	}, s.getSeats)
}

func (s *Server) getSeats(_ context.Context, c *call, in *struct {
	GroupPath
	Role string `query:"role" doc:"Chooses the role's pool. The default is the program's main one."`
},
) (*Seats, error) {
	if err := c.group.RequireManagerOrBilling(); err != nil {
		return nil, err
	}
	p := c.group.Program
	role := p.Role(in.Role)
	if role == nil && in.Role != "" {
		return nil, domain.NotOneOf("role", catalog.Keys(p.Roles))
	}
	seats, t := c.group.Seats(role), s.translator(c, p.Key)
	text := t.Seats(seats)
	return &Seats{
		Pool: orNull(seats.Pool), State: seats.State, Level: seats.Level, CanInvite: seats.CanInvite(),
		Used: seats.Used, Pending: seats.Pending, Limit: seats.Limit.Count(), Available: seats.Available(), Percent: seats.Percent(),
		Headline: text.Headline, Message: text.Message, Action: s.actionView(c, seats),
		Offers: mapSlice(seats.Offers, func(o domain.Offer) Offer {
			quantity := min(o.Quantity, s.Limits.SeatsPerPurchase)
			return Offer{Role: o.Role, Label: t.OfferLabel(o), Quantity: quantity, Price: s.priceView(t, o.UnitAmount, o.Interval)}
		}),
		TrialEndsAt: utc(seats.TrialEndsAt), Version: seats.Version(),
	}, nil
}

func (s *Server) actionView(c *call, seats domain.Seats) *Action {
	if seats.Action == "" {
		return nil
	}
	return &Action{
		Code: seats.Action, Label: s.translator(c, seats.Program).Seats(seats).ActionLabel,
		URL: s.PublicURL + subscriptionPage(seats.GroupID), Plan: orNull(seats.UpgradeTo),
	}
}

func subscriptionPage(groupID string) string { return "/portal/groups/" + groupID + "/subscription" }
