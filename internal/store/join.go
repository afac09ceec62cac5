package store

import (
	"fmt"
	"strings"
	"sync"

	"gorm.io/gorm/schema"

	"github.com/seatshare/seatshare/internal/domain"
)

// The columns of the tables that the hot reads join, each named after its table's alias: g.id is g_id.
var (
	groupColumns        = columns(&domain.Group{}, "g")
	subscriptionColumns = columns(&domain.Subscription{}, "s")
	memberColumns       = columns(&domain.Member{}, "m")
	userColumns         = columns(&domain.User{}, "u")
)

func columns(model any, alias string) string {
	table, err := schema.Parse(model, &sync.Map{}, schema.NamingStrategy{})
	if err != nil {
		panic(err) // the models are ours, so this fails in every test or in none
	}
	list := make([]string, len(table.DBNames))
	for i, name := range table.DBNames {
		list[i] = fmt.Sprintf(`%[1]s."%[2]s" AS %[1]s_%[2]s`, alias, name)
	}
	return strings.Join(list, ", ")
}
