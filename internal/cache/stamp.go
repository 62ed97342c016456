package cache

import (
	"os"
	"strconv"
	"time"
)

// clockTick is more than one step of the clock with which Linux, macOS and Windows date a file.
const clockTick = 20 * time.Millisecond

// Stamp is a key that changes when one of the files is edited, created, removed or given other permissions.
func Stamp(paths ...string) string {
	var stamp []byte
	for _, path := range paths {
		// A file that cannot be read is reported when it is loaded.
		if info, err := settledStat(path); err == nil {
			for _, n := range [...]int64{info.Size(), info.ModTime().UnixNano(), int64(info.Mode())} {
				stamp = append(strconv.AppendInt(stamp, n, 36), ' ')
			}
		}
		stamp = append(stamp, ';')
	}
	return string(stamp)
}

// settledStat lets the clock move on from a new file's time. An edit within the same tick would not change that time.
func settledStat(path string) (os.FileInfo, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, os.ErrInvalid // a pipe's time changes as it is read, and it can be read only once
	}
	if age := time.Since(info.ModTime()); age >= 0 && age < clockTick {
		time.Sleep(clockTick - age)
		return os.Stat(path)
	}
	return info, nil
}
