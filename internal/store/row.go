package store

import (
	"fmt"
	"strings"
	"sync"

	"gorm.io/gorm"
	"gorm.io/gorm/schema"
)

// rowOf is a row type that can be converted to the domain type T.
type rowOf[T any] interface {
	toDomain() T
}

// get is GetRow followed by the conversion to the domain type.
func get[Row rowOf[T], T any](action string, query *gorm.DB) (*T, error) {
	row, err := GetRow[Row](action, query)
	if err != nil {
		return nil, err
	}
	return new((*row).toDomain()), nil
}

// find is FindRow followed by the conversion to the domain type.
func find[Row rowOf[T], T any](action string, query *gorm.DB) (*T, error) {
	row, err := FindRow[Row](action, query)
	if err != nil {
		return nil, err
	}
	if row == nil {
		return nil, nil
	}
	return new((*row).toDomain()), nil
}

// list is ListRows followed by the conversion to the domain type.
func list[Row rowOf[T], T any](action string, query *gorm.DB) ([]T, error) {
	rows, err := ListRows[Row](action, query)
	return convert(rows), err
}

func convert[Row rowOf[T], T any](rows []Row) []T {
	values := make([]T, len(rows))
	for i, row := range rows {
		values[i] = row.toDomain()
	}
	return values
}

// explicitNames stops gorm from deriving table and column names from Go names. A type or field that has
// no explicit name gets one that is not in the schema, so writing it fails with an error that says what
// is missing.
type explicitNames struct{ schema.NamingStrategy }

func (explicitNames) TableName(goType string) string { return "no_table_name_for_" + goType }

func (explicitNames) ColumnName(_, goField string) string { return "no_column_tag_on_" + goField }

// These are the select lists of queries that join several tables. Each column is prefixed with the
// alias of its table, so g.id is selected as g_id.
var (
	groupColumns               = selectList(&groupRow{}, "g")
	subscriptionSummaryColumns = selectList(&subscriptionSummaryRow{}, "s")
	invitationColumns          = selectList(&invitationRow{}, "i")
	memberColumns              = selectList(&memberRow{}, "m")
	userColumns                = selectList(&userRow{}, "u")
)

func selectList(row any, alias string) string {
	table, err := schema.Parse(row, &sync.Map{}, explicitNames{})
	if err != nil {
		panic(err) // Only a mistake in a row type causes this, and every test would fail on it.
	}
	columns := make([]string, len(table.DBNames))
	for i, name := range table.DBNames {
		columns[i] = fmt.Sprintf(`%[1]s."%[2]s" AS %[1]s_%[2]s`, alias, name)
	}
	return strings.Join(columns, ", ")
}
