package bench_test

import (
	"context"
	"net/http"
	"os"
	"syscall"
	"testing"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/stretchr/testify/require"
	"gorm.io/driver/postgres"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"

	"github.com/seatshare/seatshare/internal/app"
	"github.com/seatshare/seatshare/internal/sandbox/child"
	"github.com/seatshare/seatshare/internal/sandbox/host"
)

// bareRouteVariable makes the test binary serve the bare route, at the address that it holds.
const bareRouteVariable = "SEATSHARE_BENCH_BARE_ROUTE"

// serveBareRoute is the baseline of a read: gin, gorm and one query by primary key.
func serveBareRoute(address, databaseURL string) error {
	orm, err := gorm.Open(postgres.Open(databaseURL), &gorm.Config{Logger: logger.Discard})
	if err != nil {
		return err
	}
	pool, err := orm.DB()
	if err != nil {
		return err
	}
	pool.SetMaxIdleConns(app.DefaultSettings().DatabaseConnections)

	type group struct {
		ID, Program, Name, OwnerID string
		CreatedAt                  time.Time
	}
	router := gin.New()
	router.GET("/groups/:id", func(c *gin.Context) {
		var row group
		if err := orm.WithContext(c.Request.Context()).Where("id = ?", c.Param("id")).Find(&row).Error; err != nil {
			c.String(http.StatusInternalServerError, err.Error())
			return
		}
		c.JSON(http.StatusOK, row)
	})
	return router.Run(address)
}

// bareRoute starts the bare route on the rig's database, in a process of its own as Seatshare is,
// and returns a read of one of the first n groups.
func (r *rig) bareRoute(b *testing.B, n int) func() error {
	b.Helper()
	self, err := os.Executable()
	require.NoError(b, err)
	port, err := host.FreePort(b.Context(), 0)
	require.NoError(b, err)
	process, err := child.Start(child.Command{
		Path: self, Env: []string{bareRouteVariable + "=" + host.Address(port), "DATABASE_URL=" + r.DatabaseURL}, Abort: syscall.SIGKILL,
	})
	require.NoError(b, err)
	b.Cleanup(func() { require.NoError(b, process.Kill()) })

	read := func() error {
		group := pick(n)
		return r.read(id("own", group), "http://"+host.Address(port)+"/groups/"+id("grp", group), `"Name":"Acme"`)
	}
	require.NoError(b, process.WaitReady(b.Context(), func(context.Context) error { return read() }))
	return read
}
