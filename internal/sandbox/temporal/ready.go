package temporal

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/operatorservice/v1"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/client"
)

// checkReady returns nil if the server can be used, and otherwise the reason why it cannot be used
// yet. It also registers any search attributes that are missing.
func (s *Server) checkReady(ctx context.Context) error {
	// Until this server has printed its banner, whatever responds on the port may be another server.
	if !strings.Contains(s.process.Output(), "Server:") {
		return errors.New("it has not announced its address")
	}
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	c, err := client.DialContext(ctx, client.Options{HostPort: s.Address, Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return err
	}
	defer c.Close()
	if err := addMissingKeywords(ctx, c, s.options.SearchAttributes); err != nil {
		return err
	}
	terms := []string{"WorkflowId = 'ready'"}
	for _, name := range s.options.SearchAttributes {
		terms = append(terms, "`"+name+"` = 'ready'")
	}
	_, err = c.CountWorkflow(ctx, &workflowservice.CountWorkflowExecutionsRequest{Query: strings.Join(terms, " AND ")})
	if err != nil {
		return err
	}
	if !s.options.UI {
		return nil
	}
	return checkHTTP(ctx, s.UIURL+"/api/v1/namespaces/"+client.DefaultNamespace)
}

// addMissingKeywords registers, as keywords, the search attributes that the server lacks. The CLI
// registers those on its command line only when it creates a new database.
func addMissingKeywords(ctx context.Context, c client.Client, names []string) error {
	known, err := c.OperatorService().ListSearchAttributes(ctx, &operatorservice.ListSearchAttributesRequest{Namespace: client.DefaultNamespace})
	if err != nil {
		return err
	}
	missing := map[string]enums.IndexedValueType{}
	for _, name := range names {
		if _, ok := known.GetCustomAttributes()[name]; !ok {
			missing[name] = enums.INDEXED_VALUE_TYPE_KEYWORD
		}
	}
	if len(missing) == 0 {
		return nil
	}
	_, err = c.OperatorService().AddSearchAttributes(ctx, &operatorservice.AddSearchAttributesRequest{
		Namespace: client.DefaultNamespace, SearchAttributes: missing,
	})
	return err
}

// checkHTTP returns an error unless a GET of the URL responds with status 200.
func checkHTTP(ctx context.Context, url string) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, http.NoBody)
	if err != nil {
		return err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	if response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s answers %s", url, response.Status)
	}
	return errors.Join(err, response.Body.Close())
}
