//go:build !windows && !darwin

package filedialog

import (
	"context"
	"crypto/rand"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
)

// The desktop portal is called directly. The rymdport/portal module turns each + of a path into a
// space, and subscribes to the answer only after it has asked.

const (
	portalName   = "org.freedesktop.portal.Desktop"
	portalPath   = "/org/freedesktop/portal/desktop"
	requestType  = "org.freedesktop.portal.Request"
	startingTime = 5 * time.Second // that the portal has to take a request
)

type filter struct {
	Name     string
	Patterns []pattern
}

type pattern struct {
	IsMIME uint32
	Text   string
}

// Ask returns the path that the user picks. It waits for that, so it is for a background job.
func Ask(ctx context.Context, r Request) (string, error) {
	bus, err := dbus.SessionBusPrivateNoAutoStartup()
	if err != nil {
		return "", ErrNone
	}
	defer func() { _ = bus.Close() }() // which also closes a dialog that is still open
	responses := make(chan *dbus.Signal, 8)
	bus.Signal(responses)
	if bus.Auth(nil) != nil || bus.Hello() != nil || bus.AddMatchSignal(dbus.WithMatchInterface(requestType)) != nil {
		return "", ErrNone
	}

	method, parent := "org.freedesktop.portal.FileChooser.OpenFile", ""
	if r.Save {
		method = "org.freedesktop.portal.FileChooser.SaveFile"
	}
	if r.Window != 0 {
		parent = fmt.Sprintf("x11:%x", r.Window)
	}
	starting, cancel := context.WithTimeout(ctx, startingTime)
	defer cancel()
	var handle dbus.ObjectPath
	if bus.Object(portalName, portalPath).CallWithContext(starting, method, 0, parent, r.Title, r.options()).Store(&handle) != nil {
		return "", ErrNone
	}
	for {
		select {
		case <-ctx.Done():
			return "", ErrCancelled
		case response, open := <-responses:
			if !open {
				return "", ErrNone
			}
			if response.Path == handle {
				return pathIn(response)
			}
		}
	}
}

func (r Request) options() map[string]dbus.Variant {
	options := map[string]dbus.Variant{
		"handle_token":   dbus.MakeVariant("pomelo" + rand.Text()),
		"current_folder": dbus.MakeVariant([]byte(r.Folder + "\x00")),
	}
	if r.Save {
		options["current_name"] = dbus.MakeVariant(strings.ToValidUTF8(r.Name, "_"))
	}
	if r.Extension != "" {
		options["filters"] = dbus.MakeVariant([]filter{
			{r.Extension + " files", []pattern{{Text: "*" + r.Extension}, {Text: "*" + strings.ToUpper(r.Extension)}}},
			{"All files", []pattern{{Text: "*"}}},
		})
	}
	return options
}

func pathIn(response *dbus.Signal) (string, error) {
	var status uint32
	var results map[string]dbus.Variant
	var uris []string
	if dbus.Store(response.Body, &status, &results) != nil {
		return "", ErrNone
	}
	if status != 0 { // the user has cancelled the dialog, or closed it
		return "", ErrCancelled
	}
	if chosen, ok := results["uris"]; !ok || chosen.Store(&uris) != nil || len(uris) == 0 {
		return "", ErrCancelled
	}
	uri, err := url.Parse(uris[0])
	if err != nil || uri.Scheme != "file" {
		return "", fmt.Errorf("found %s, expected a file on this computer", uris[0])
	}
	return uri.Path, nil
}
