package pages

import (
	"cmp"
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// joinView is an invitation that is still open.
type joinView struct {
	api.Join
	// User is nil for a visitor who is signed out.
	User        *domain.User
	CSRF, Brand string
	// SignInURL and SignUpURL are empty where the host has given none.
	SignInURL, SignUpURL string
	// Problem is why accepting is refused, or just was.
	Problem string
	// MayAnswer is false when the invitation is not this user's to accept or to decline.
	MayAnswer, WrongAccount, AlreadyIn bool
	GroupPath                          string
}

func (v *visit) showJoin() error { return v.showJoinAfter(nil) }

// showJoinAfter shows the invitation as it is now. problem is why an answer has failed, or nil.
func (v *visit) showJoinAfter(problem *api.Problem) error {
	var join api.Join
	if err := v.get("/join/"+v.param("token"), &join); refused(err, domain.NotFound) {
		return v.showMessage(http.StatusNotFound, message{Tone: "info", Title: v.t("page.join.unknown.title"), Text: v.t("page.join.unknown.text")})
	} else if err != nil {
		return err
	}
	v.program = v.api.Catalog.Program(join.Program)
	if !join.Status.Open() {
		return v.showMessage(http.StatusOK, v.joinOutcome(join))
	}

	here, refusal := v.r.URL.EscapedPath(), orEmpty(join.RefusalCode)
	view := joinView{
		Join: join, User: v.user, CSRF: v.csrf(), Brand: v.config.BrandName, GroupPath: v.groupPath(join.GroupID),
		SignInURL: v.atHost(v.config.SignInURL, here), SignUpURL: v.atHost(v.config.SignUpURL, here),
		Problem:      cmp.Or(orEmpty(join.Refusal), orEmpty(problem).Detail),
		WrongAccount: refusal == domain.WrongRecipient, AlreadyIn: refusal == domain.AlreadyMember || refusal == domain.OwnInvitation,
	}
	// Accept stays on offer for a full group: trying is what tells the inviter to make room.
	view.MayAnswer = v.user != nil && !view.WrongAccount && !view.AlreadyIn
	if view.AlreadyIn {
		view.Problem = v.t("page.join.refusal." + string(refusal))
	}
	if view.WrongAccount {
		view.SignInURL = v.atHost(v.config.SignInURL, here, "prompt", "select_account")
	}
	return v.show(cmp.Or(orEmpty(problem).Status, http.StatusOK), screen{Title: v.t("page.join.title"), Narrow: true}, "join", view)
}

// joinOutcome says what became of an invitation that is no longer open.
func (v *visit) joinOutcome(join api.Join) message {
	if join.Status == domain.Accepted && v.user != nil && join.RefusalCode == nil {
		joined := message{
			Tone: "success", Title: v.t("page.join.joined.title", "Group", join.GroupName),
			Text: v.t("page.join.joined.text", "Program", join.ProgramName),
			Link: v.groupPath(join.GroupID), LinkLabel: v.t("page.join.open", "Group", join.GroupName),
		}
		if v.config.AppURL != "" {
			joined.Link, joined.LinkLabel = v.config.AppURL, v.t("page.join.to_app", "Brand", v.config.BrandName)
		}
		return joined
	}
	id, inviter := "page.join."+string(join.Status), join.InviterName
	return message{Tone: "info", Title: v.t(id + ".title"), Text: v.t(id+".text", "Inviter", inviter)}
}

func (v *visit) answerJoin() error {
	here, answer := v.root+v.r.URL.EscapedPath(), v.r.PostFormValue("answer")
	if v.user == nil { // the session has ended since the page was shown, which now offers to sign in
		return v.goTo(here)
	}
	if answer != "accept" && answer != "decline" {
		return v.refusal(http.StatusUnprocessableEntity, domain.NotOneOf("answer", []string{"accept", "decline"}))
	}
	if err := v.send(http.MethodPost, "/join/"+v.param("token")+"/"+answer, nil, nil); err != nil {
		return v.showJoinAfter(v.problemOf(err))
	}
	return v.goTo(here)
}
