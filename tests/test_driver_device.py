"""The matrix-orbital driver and its device: identifying it, owning it, losing it, healing it."""

import fcntl
import os
import subprocess

import pytest

from harness.common import wait_equal, wait_for
from harness.daemon import PANELD
from harness.sim import MODELS

LINES = ["café 21°C", "Ångström"]


def config(device, options=""):
    return f'display {{ device = "{device}" {options} }}'


def display(daemon):
    return daemon.call("status")["display"]


def expect_to_drive(daemon, sim):
    daemon.call("screen.set", id="test", lines=LINES)
    sim.wait_lines(LINES)


@pytest.mark.parametrize("model", MODELS)
def test_auto_identifies_with_the_model_s_own_commands(make_sim, make_daemon, model):
    sim = make_sim(model)
    daemon = make_daemon(config(sim.device))
    expect_to_drive(daemon, sim)
    found = display(daemon)
    assert (found["model"], found["rows"]) == (model.removesuffix("-R1"), sim.rows)
    assert found["gpos"] == len(sim.outputs())
    assert sim.mistakes() == {}


def test_silent_module_needs_its_name(make_sim, make_daemon):
    sim = make_sim("VFD2041")
    sim.answers(mute=True)
    daemon = make_daemon(config(sim.device))
    wait_for(lambda: 'set "model"' in display(daemon)["problem"])
    daemon.stop()
    expect_to_drive(make_daemon(config(sim.device, 'model = "vfd2041"')), sim)


@pytest.mark.parametrize("model", ["auto", "LK202-25"])
def test_module_left_in_a_command_recovers(make_sim, make_daemon, model):
    sim = make_sim("LK202-25")
    sim.to_module(b"\xfe\x4e\x01")
    expect_to_drive(make_daemon(config(sim.device, f'model = "{model}"')), sim)
    assert sim.mistakes() == {}


def test_remember_left_on_wears_no_eeprom(make_sim, make_daemon):
    sim = make_sim("LK202-25")
    sim.to_module(b"\xfe\x93\x01")
    expect_to_drive(make_daemon(config(sim.device, 'model = "LK202-25"')), sim)
    assert sim.mistakes() == {}


def test_other_baud_and_pace(make_rig):
    rig = make_rig("VK204-25", display="baud = 115200 pace = 50", baud=115200)
    expect_to_drive(rig.daemon, rig.sim)
    assert rig.sim.mistakes() == {}


@pytest.mark.parametrize("options, reason", [
    ("baud = 12345", "baud must be 1200, "),
    ('model = "VFD2041" baud = 38400', "the VFD2041 runs at no more than 19200 baud"),
    ('model = "LK204-24-USB" baud = 9600', "runs at no less than 19200 baud"),
])
def test_impossible_baud_is_refused(tmp_path, options, reason):
    path = tmp_path / "paneld.conf"
    path.write_text(config(tmp_path / "tty", options))
    run = subprocess.run([*PANELD, "--check", "--config", path], capture_output=True, text=True)
    assert run.returncode != 0
    assert reason in run.stderr


def test_port_is_exclusive(rig, make_daemon):
    expect_to_drive(rig.daemon, rig.sim)
    second = make_daemon(config(rig.sim.device))
    assert "is in use" in display(second)["problem"]
    rig.sim.wait_lines(LINES)
    rig.daemon.stop()
    second.call("screen.set", id="test", lines=["second"])
    rig.sim.wait_lines(["second"])


def test_port_locked_by_another_program_is_left_alone(make_sim, make_daemon):
    sim = make_sim()
    with open(os.open(sim.device, os.O_RDWR | os.O_NOCTTY), "wb") as port:
        fcntl.flock(port, fcntl.LOCK_EX)
        daemon = make_daemon(config(sim.device))
        assert "is in use" in display(daemon)["problem"]
        assert sim.counters()["bytes"] == 0
    expect_to_drive(daemon, sim)


def test_wrong_device_is_explained(make_daemon, tmp_path):
    path = tmp_path / "tty"
    daemon = make_daemon(config(path))
    assert f"{path} does not exist" in display(daemon)["problem"]
    path.write_text("precious")
    wait_for(lambda: "is not a serial port" in display(daemon)["problem"])
    assert path.read_text() == "precious"


def test_replug_restores_the_picture(rig):
    expect_to_drive(rig.daemon, rig.sim)
    rig.sim.unplug()
    rig.daemon.wait_online(False)
    rig.sim.plug()
    rig.sim.wait_lines(LINES)
    assert display(rig.daemon)["online"]


def test_stalled_line_delays_no_client(rig):
    expect_to_drive(rig.daemon, rig.sim)
    rig.sim.stall()
    for number in range(200):
        rig.daemon.call("screen.set", id="test", lines=[f"é {number}"])
    rig.sim.resume()
    rig.sim.wait_lines(["é 199"])
    assert rig.sim.mistakes() == {}


@pytest.mark.parametrize("model", MODELS)
def test_refresh_heals_a_power_cycle(make_rig, model):
    rig = make_rig(model)
    expect_to_drive(rig.daemon, rig.sim)

    def condition():
        state = rig.sim.state()
        return state["dots"], state["settings"], state["outputs"]

    before = condition()
    rig.sim.power_cycle()
    assert condition() != before
    rig.sim.reset_counters()
    rig.daemon.advance(60)
    wait_equal(condition, before)
    assert "clear" not in [entry["name"] for entry in rig.sim.log()]
    assert rig.sim.counters()["bytes"] < 240
    assert rig.sim.mistakes() == {}
