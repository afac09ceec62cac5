package sandbox

import (
	"fmt"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

// These are the names of the home page's demo people. Each program takes one surname and as many first
// names as it needs.
var (
	surnames   = []string{"Rivers", "Stone", "Meadows", "Hill", "Brooks"}
	firstNames = []string{
		"Ada", "Ben", "Cleo", "Dev", "Elsa", "Femi", "Gus", "Hana", "Ivo", "June", "Kai", "Lena", "Milo",
		"Nora", "Omar", "Pia", "Quinn", "Rosa", "Sami", "Tess", "Uma", "Vic", "Wren", "Xia", "Yann", "Zoe",
	}
)

// demoGroup describes the group that the home page offers for one program. The first of its People is
// the owner.
type demoGroup struct {
	Program *catalog.Program
	Name    string
	People  []demoPerson
}

// demoPerson is a made-up user and the role that they are meant to have. Their user id is their email
// address, as it is for everyone who signs in to the sandbox.
type demoPerson struct {
	api.Profile
	Role *catalog.Role
}

// newDemoGroups returns a demo group for each program of the catalog. Each has an owner, and one
// person to invite for each of the program's first three invitable roles.
func newDemoGroups(c *catalog.Catalog) (demos []demoGroup) {
	const maxInvitees = 3
	n := 0
	for i, program := range c.Programs {
		surname, invitable := surnames[i%len(surnames)], program.InvitableRoles()
		demo := demoGroup{Program: program, Name: surname + " " + program.Name.In(catalog.DefaultLanguage)}
		roles := append([]*catalog.Role{program.Role(catalog.Owner)}, invitable[:min(len(invitable), maxInvitees)]...)
		for _, role := range roles {
			first := firstNames[n%len(firstNames)]
			if round := n / len(firstNames); round > 0 {
				first = fmt.Sprint(first, round+1)
			}
			email := strings.ToLower(first) + "@example.com"
			demo.People = append(demo.People, demoPerson{api.Profile{ID: email, Email: email, Name: first + " " + surname}, role})
			n++
		}
		demos = append(demos, demo)
	}
	return demos
}

// profileForEmail returns the profile of the demo person with that email address. For any other
// address it returns a new profile with no name.
func profileForEmail(demos []demoGroup, email string) api.Profile {
	email = strings.ToLower(strings.TrimSpace(email))
	for _, demo := range demos {
		for _, person := range demo.People {
			if person.Email == email {
				return person.Profile
			}
		}
	}
	return api.Profile{ID: email, Email: email}
}
