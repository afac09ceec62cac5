package inbox

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// journal is a file that holds one JSON message on each line. A nil journal is valid and stores
// nothing.
type journal struct {
	file *os.File
	// size is the offset at which the last complete line ends. Any bytes after it come from an
	// interrupted write, which was never acknowledged to the sender. The next append overwrites them.
	size int64
}

func openJournal(path string) (*journal, []Message, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, nil, err
	}
	data = data[:bytes.LastIndexByte(data, '\n')+1]
	var messages []Message
	for line := range bytes.Lines(data) {
		var message Message
		if err := json.Unmarshal(line, &message); err != nil {
			return nil, nil, fmt.Errorf("%s, line %d: %w", path, len(messages)+1, err)
		}
		messages = append(messages, message)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, nil, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o600)
	if err != nil {
		return nil, nil, err
	}
	return &journal{file: file, size: int64(len(data))}, messages, nil
}

func (j *journal) append(message Message) error {
	if j == nil {
		return nil
	}
	line, err := json.Marshal(message)
	if err != nil {
		return err
	}
	n, err := j.file.WriteAt(append(line, '\n'), j.size)
	if err != nil {
		return err
	}
	j.size += int64(n)
	return nil
}

func (j *journal) close() error {
	if j == nil {
		return nil
	}
	return j.file.Close()
}
