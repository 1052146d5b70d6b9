"""The shipped hub's settings, as JupyterHub reads them. No password is checked here."""

import os
from pathlib import Path

import pytest
from jupyterhub.app import JupyterHub
from jupyterhub.auth import PAMAuthenticator
from jupyterhub.spawner import LocalProcessSpawner
from traitlets.config.loader import PyFileConfigLoader

SHIPPED = Path(__file__).parents[2] / "hub/jupyterhub_config.py"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "umask", lambda mask: 0)

    def loaded(students):
        if students is not None:
            Path("students.txt").write_text(students, encoding="utf-8")
        return PyFileConfigLoader(str(SHIPPED)).load_config()

    return loaded


def test_logins_are_the_systems_and_each_server_runs_as_its_student(load):
    hub = JupyterHub(config=load("student1"))
    assert hub.authenticator_class is PAMAuthenticator
    assert hub.spawner_class is LocalProcessSpawner


@pytest.mark.parametrize(
    ("students", "allowed"),
    [("\ufeffstudent1  # group A\r\n\r\n# student2\r\n", ["student1"]), ("", [])],
)
def test_only_those_on_the_list_are_allowed(load, students, allowed):
    logins = PAMAuthenticator(config=load(students))
    names = ("student1", "student2", "root", "")
    assert [name for name in names if logins.allow_all or logins.check_allowed(name)] == allowed
    assert not (logins.admin_users or logins.allow_existing_users or logins.create_system_users)


def test_root_is_refused_even_if_it_is_on_the_list(load):
    assert not PAMAuthenticator(config=load("root")).check_blocked_users("root")


def test_the_hub_and_its_proxy_listen_on_loopback(load):
    config = load("student1")
    hub, proxy = config.JupyterHub, config.ConfigurableHTTPProxy
    for address in (hub.bind_url, hub.hub_bind_url, proxy.api_url):
        assert address.startswith("http://127.0.0.1:")


def test_with_no_list_the_hub_does_not_start(load):
    with pytest.raises(SystemExit, match="students.txt"):
        load(None)


def test_a_students_server_gets_the_setting_that_stops_the_news(load):
    folder = load("student1").Spawner.environment["JUPYTER_CONFIG_PATH"].split(os.pathsep)[0]
    assert "announcements" in Path(folder, "labconfig/page_config.json").read_text()
