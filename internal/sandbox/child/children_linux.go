package child

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
)

// listChildren returns the pids of the processes that parent started.
func listChildren(parent int) ([]int, error) {
	paths, err := filepath.Glob("/proc/[0-9]*/stat")
	if err != nil {
		return nil, err
	}
	var pids []int
	for _, path := range paths {
		stat, err := os.ReadFile(path)
		if err != nil {
			continue // The process has ended since /proc was listed.
		}
		// The line begins "pid (name) state ppid". The name can contain spaces and parentheses, so it
		// is cut out before the rest is scanned.
		start, end := bytes.IndexByte(stat, '('), bytes.LastIndexByte(stat, ')')
		if start < 0 || end < 0 {
			continue
		}
		var pid, ppid int
		var state string
		if _, err := fmt.Sscan(string(stat[:start])+string(stat[end+1:]), &pid, &state, &ppid); err != nil {
			return nil, fmt.Errorf("read %s: %w", path, err)
		}
		if ppid == parent {
			pids = append(pids, pid)
		}
	}
	return pids, nil
}
