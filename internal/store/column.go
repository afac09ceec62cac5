package store

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"gorm.io/gorm"
	"gorm.io/gorm/schema"

	"github.com/seatshare/seatshare/internal/domain"
)

// The columns of the tables that the hot reads join, each named after its table's alias: g.id is g_id.
// They leave out the bookkeeping of a subscription's workflow, so only an Account's can be saved.
var (
	groupColumns        = columns(&domain.Group{}, "g")
	subscriptionColumns = columns(&domain.Subscription{}, "s", "announced", "unknown_prices", "readings", "created_at")
	invitationColumns   = columns(&domain.Invitation{}, "i")
	memberColumns       = columns(&domain.Member{}, "m")
	userColumns         = columns(&domain.User{}, "u")
)

func columns(model any, alias string, without ...string) string {
	table, err := schema.Parse(model, &sync.Map{}, schema.NamingStrategy{})
	if err != nil {
		panic(err) // the models are ours, so this fails in every test or in none
	}
	var list []string
	for _, name := range table.DBNames {
		if !slices.Contains(without, name) {
			list = append(list, fmt.Sprintf(`%[1]s."%[2]s" AS %[1]s_%[2]s`, alias, name))
		}
	}
	return strings.Join(list, ", ")
}

// verbatim is Raw for a long, hot query with Postgres's own placeholders. Raw would copy it a byte at a time.
func (s *Store) verbatim(ctx context.Context, sql string, args ...any) *gorm.DB {
	query := s.db(ctx).Raw("")
	query.Statement.SQL.WriteString(sql)
	query.Statement.Vars = args
	return query
}
