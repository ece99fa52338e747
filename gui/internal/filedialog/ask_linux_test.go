package filedialog

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"
)

// busConfig starts no service, so the test's bus has only the portal that the test puts on it.
const busConfig = `<busconfig><type>session</type><listen>unix:tmpdir=/tmp</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`

func startBus(t *testing.T) string {
	config := filepath.Join(t.TempDir(), "bus.conf")
	daemon := exec.CommandContext(t.Context(), "dbus-daemon", "--nofork", "--print-address", "--config-file", config)
	out, err := daemon.StdoutPipe()
	if err := errors.Join(err, os.WriteFile(config, []byte(busConfig), 0o600), daemon.Start()); err != nil {
		t.Fatalf(`%v ("make test" installs it)`, err)
	}
	t.Cleanup(func() { _ = daemon.Wait() }) // it reports the kill
	address, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(address)
}

// A portal answers before its call has returned, and cancels unless it is to save.
type portal struct{ bus *dbus.Conn }

func (p portal) respond(status uint32, uris ...string) (dbus.ObjectPath, *dbus.Error) {
	const handle = portalPath + "/request/1"
	if err := p.bus.Emit(handle, requestType+".Response", status, map[string]dbus.Variant{"uris": dbus.MakeVariant(uris)}); err != nil {
		return "", dbus.MakeFailedError(err)
	}
	return handle, nil
}

func (p portal) OpenFile(_, _ string, _ map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	return p.respond(1)
}

func (p portal) SaveFile(parent, _ string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	name, _ := options["current_name"].Value().(string)
	return p.respond(0, "file:///c++/%CE%BB%20"+parent+"/"+name)
}

func TestAskingThePortal(t *testing.T) {
	address := startBus(t)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)
	if _, err := Ask(t.Context(), Request{}); !errors.Is(err, ErrNone) {
		t.Errorf("with no portal, got %v", err)
	}
	bus, err := dbus.Connect(address, dbus.WithContext(t.Context()))
	if err != nil {
		t.Fatal(err)
	}
	_, err = bus.RequestName(portalName, 0)
	if err := errors.Join(err, bus.Export(portal{bus}, portalPath, "org.freedesktop.portal.FileChooser")); err != nil {
		t.Fatal(err)
	}
	if path, err := Ask(t.Context(), Request{Save: true, Name: "a.lam", Extension: ".lam", Window: 0x2a}); path != "/c++/λ x11:2a/a.lam" || err != nil {
		t.Errorf("got %q, %v", path, err)
	}
	if _, err := Ask(t.Context(), Request{}); !errors.Is(err, ErrCancelled) {
		t.Errorf("after cancelling, got %v", err)
	}
}
