// Package child runs servers as child processes that do not outlive this process, however it ends.
//
// Each server shares a process group with a watchdog. The watchdog is a shell that blocks on a pipe
// from this process, and signals the whole group when the pipe closes. If the watchdog is killed
// together with this process, the next run ends the leftover server with KillOrphan.
//
// The separate process group also keeps the terminal's Ctrl-C from reaching the servers, so that this
// process can stop them in the order that it chooses.
package child
