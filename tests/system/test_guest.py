"""The package under a real systemd: `./bootstrap system`. The checks share a guest, in order."""

import os
import tempfile
from contextlib import ExitStack
from pathlib import Path

import pytest
from guest import Guest, eventually

from harness.common import BUILD
from harness.docs import block
from harness.sim import Simulator

CONFIG = "/etc/paneld/paneld.conf"
BACK, ENTER, DOWN = "A", "E", "H"


@pytest.fixture(scope="module")
def stack():
    with ExitStack() as stack:
        yield stack


@pytest.fixture(scope="module")
def folder(stack):
    return Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="paneld-")))


@pytest.fixture(scope="module")
def sim(stack, folder):
    sim = Simulator(folder)
    stack.callback(sim.close)
    return sim


@pytest.fixture(scope="module")
def guest(stack, folder, sim):
    return Guest(stack, BUILD / "system", folder, sim.device, Path(os.environ["PANELD_DEB"]))


@pytest.fixture
def see(guest, sim):
    def see(text):
        eventually(lambda: text in "\n".join(sim.lines()),
                   lambda: f"no {text!r} in {sim.lines()}\n{guest.journal()}")
        print(*sim.lines(), "-" * sim.cols, sep="\n")
    return see


def test_installing_starts_a_daemon_without_privilege(guest):
    guest.run("dpkg -i /tmp/paneld.deb")
    guest.wait_property("paneld", "StatusText", "Offline")
    status = guest.run(f"cat /proc/{guest.property('paneld', 'MainPID')}/status")
    assert "CapBnd:\t0000000000000000" in status
    assert f"Uid:\t{guest.run('id -u paneld')}\t" in status
    assert guest.run("stat -c '%a %G' /run/paneld/paneld.sock") == "660 paneld"
    assert guest.attempt("runuser -u nobody panelctl status")[0] == 4
    guest.run("runuser -u nobody -g paneld panelctl status")


def test_plugging_in_shows_the_host_with_nothing_configured(guest, see):
    # The id of qemu's adapter cannot be set.
    guest.run("sed 's/fa0.1-6./6001/' /lib/udev/rules.d/70-paneld.rules"
              " >/etc/udev/rules.d/70-paneld.rules && udevadm control --reload")
    guest.plug()
    see("rack7")
    guest.wait_property("paneld", "StatusText", "LK204-24-USB, 20x4, online")
    assert "ID_MM_DEVICE_IGNORE=1" in guest.run("udevadm info /dev/matrix-orbital")
    assert "online" in guest.run("journalctl PANELD_EVENT=display-online")
    see("CPU")
    see("No address")


def test_a_reload_waits_and_a_bad_file_fails_it(guest):
    pid = guest.property("paneld", "MainPID")
    assert guest.attempt(f"echo nonsense = 1 >>{CONFIG}; systemctl reload paneld")[0] != 0
    guest.run(f"sed -i '$d' {CONFIG}")
    guest.run(f"echo 'severity warning {{ gpo = 1 }} severity critical {{ gpo = 1 }}' >>{CONFIG};"
              "systemctl reload paneld")
    assert guest.property("paneld", "MainPID") == pid


def test_a_failing_unit_lights_the_output_and_the_keypad_restarts_it(guest, sim, see):
    guest.write("/etc/systemd/system/web.service", "[Service]\nExecStart=sleep infinity")
    guest.write("/etc/paneld/panel-agent.conf", 'menu { network = false  restart = "web.service" }')
    guest.run("systemctl daemon-reload && systemctl restart panel-agent web")
    assert not sim.outputs()[0]
    guest.run("systemctl kill --signal KILL web")
    see("web.service failed")
    eventually(lambda: sim.outputs()[0], guest.journal)
    for key, text in ((BACK, "Alerts"), (ENTER, "Restart"), (ENTER, "web.service"), (ENTER, "Yes")):
        sim.press(key)
        see(text)
    sim.press(DOWN)
    sim.press(ENTER)
    guest.wait_property("web", "ActiveState", "active")
    eventually(lambda: "web" not in guest.run("panelctl alerts"), guest.journal)
    eventually(lambda: not sim.outputs()[0], guest.journal)
    guest.run("panelctl call menu.close || systemctl restart panel-agent")


def test_the_on_failure_recipe(guest, see):
    for name in "panel-alert@.service", "backup.service.d/panel.conf":
        path = f"/etc/systemd/system/{name}"
        guest.write(path, block("recipes.md", f"# {path}\n"))
    guest.write("/etc/systemd/system/backup.service",
                "[Service]\nType=oneshot\nExecStart=test -e /tmp/tape")
    guest.attempt("systemctl daemon-reload; systemctl start backup")
    eventually(lambda: "failed:backup.service" in guest.run("panelctl alerts"), guest.journal)
    see("backup")
    guest.run("touch /tmp/tape; systemctl start backup")
    assert "failed:backup.service" not in guest.run("panelctl alerts")


def test_the_picture_returns_after_unplugging(guest, sim, see):
    guest.unplug()
    guest.wait_property("paneld", "StatusText", "Offline")
    sim.power_cycle()
    assert "rack7" not in "".join(sim.lines())
    guest.plug()
    see("rack7")


def test_the_picture_and_alerts_return_after_the_watchdog(guest, sim, see):
    guest.run("panelctl alert kept 'Still here'")
    guest.run(f"kill -STOP {guest.property('paneld', 'MainPID')}")
    sim.wait_idle()
    sim.power_cycle()
    see("Still here")
    assert "Watchdog timeout" in guest.run("journalctl --unit paneld")
    assert guest.property("paneld", "NRestarts") == "1"
    guest.run("panelctl clear kept")
    see("CPU")


def test_a_further_display_has_its_own_socket_and_state(guest):
    guest.write("/etc/paneld/paneld@rear.conf", "display { cols = 16  rows = 2 }")
    guest.run("systemctl enable --now paneld@rear && systemctl reload paneld@rear")
    guest.run("panelctl --socket /run/paneld/paneld@rear.sock alert only-rear Hello")
    guest.run("grep only-rear /var/lib/paneld@rear/state.json")
    assert "only-rear" not in guest.run("panelctl alerts")


def test_a_bad_file_does_not_restart_for_ever(guest, see):
    assert guest.attempt(f"echo nonsense = 1 >>{CONFIG}; systemctl restart paneld")[0] != 0
    guest.attempt("panelctl status")
    guest.wait_property("paneld.socket", "ActiveState", "failed")
    guest.run(f"sed -i '$d' {CONFIG}")
    eventually(lambda: guest.attempt("systemctl restart paneld")[0] == 0, guest.journal)
    guest.run("panelctl show --now Mended")
    see("Mended")


def test_reinstalling_keeps_the_configuration_and_purging_stops_everything(guest):
    old = guest.property("paneld@rear", "MainPID")
    guest.run(f"dpkg -i /tmp/paneld.deb && grep '^severity' {CONFIG} && panelctl status")
    assert guest.property("paneld@rear", "MainPID") not in (old, "0")
    guest.run("dpkg --purge paneld")
    assert guest.run("systemctl list-units --no-legend --state active 'panel*.s*'") == ""
    guest.run(f"! test -e {CONFIG} && ! test -e /var/lib/paneld")
