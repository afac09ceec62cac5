package sandbox

import (
	"fmt"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

// The made-up people of the home page. Each program takes a surname and as many first names as it needs.
var (
	surnames   = []string{"Rivers", "Stone", "Meadows", "Hill", "Brooks"}
	firstNames = []string{
		"Ada", "Ben", "Cleo", "Dev", "Elsa", "Femi", "Gus", "Hana", "Ivo", "June", "Kai", "Lena", "Milo",
		"Nora", "Omar", "Pia", "Quinn", "Rosa", "Sami", "Tess", "Uma", "Vic", "Wren", "Xia", "Yann", "Zoe",
	}
)

// troupe is the demo people of one program, the owner first.
type troupe struct {
	Program *catalog.Program
	Group   string
	People  []player
}

// player is a demo person. Their id is their address, like that of anyone who signs in here.
type player struct {
	api.Profile
	Role *catalog.Role
}

// castOf gives each program of any catalog an owner and someone to invite for each of its first roles.
func castOf(c *catalog.Catalog) (cast []troupe) {
	const mostGuests = 3
	n := 0
	for i, program := range c.Programs {
		surname, guests := surnames[i%len(surnames)], program.InvitableRoles()
		t := troupe{Program: program, Group: surname + " " + program.Name.In(catalog.DefaultLanguage)}
		for _, role := range append([]*catalog.Role{program.Role(catalog.Owner)}, guests[:min(len(guests), mostGuests)]...) {
			first := firstNames[n%len(firstNames)]
			if round := n / len(firstNames); round > 0 {
				first = fmt.Sprint(first, round+1)
			}
			email := strings.ToLower(first) + "@example.com"
			t.People = append(t.People, player{api.Profile{ID: email, Email: email, Name: first + " " + surname}, role})
			n++
		}
		cast = append(cast, t)
	}
	return cast
}

// profileOf is the demo person with that address, or else someone new.
func profileOf(cast []troupe, email string) api.Profile {
	email = strings.ToLower(strings.TrimSpace(email))
	for _, t := range cast {
		for _, person := range t.People {
			if person.Email == email {
				return person.Profile
			}
		}
	}
	return api.Profile{ID: email, Email: email}
}
