"""JupyterHub for a class: a system account and a private copy of the course for each student.

Run it as root, in a folder that holds students.txt: jupyterhub -f jupyterhub_config.py
The whole set-up is in docs/hub.md.
"""

import os
import sys
from pathlib import Path

from resmat_lib.publishing.presenting import lab_environment

c = get_config()  # noqa: F821

# The hub's database and secret, and every file that a student makes, are their owner's alone.
os.umask(0o077)

# Passwords cross the network only inside the HTTPS of the institution's proxy.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:8081"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:8001"
c.ConfigurableHTTPProxy.command = [str(Path(sys.executable).with_name("configurable-http-proxy"))]

# Who may log in: an account of this machine, with its password, if it is on the list.
roll = Path("students.txt")
if not roll.is_file():
    sys.exit(f"Write the students' account names, one a line, in {roll.resolve()}.")
lines = roll.read_text(encoding="utf-8-sig").splitlines()
c.JupyterHub.authenticator_class = "pam"
c.Authenticator.allowed_users = {line.partition("#")[0].strip() for line in lines} - {""}
c.Authenticator.allow_all = False
c.Authenticator.allow_existing_users = False
c.Authenticator.blocked_users = {"root"}
c.LocalAuthenticator.create_system_users = False

# A server runs as its student, and so does the copying: root never writes into a home.
START = """
set -e
umask 077
chmod 700 "$HOME"
"$0" -m resmat_lib lab "$HOME/resmat-course" --copy-only
exec "$0" -m jupyterhub.singleuser "$@"
"""
c.JupyterHub.spawner_class = "localprocess"
c.Spawner.cmd = ["/bin/sh", "-c", START, sys.executable]
c.Spawner.ip = "127.0.0.1"
c.Spawner.notebook_dir = "~/resmat-course"
c.Spawner.default_url = "/lab/tree/chapters/start_here.ipynb"
c.Spawner.disable_user_config = True
c.Spawner.http_timeout = 180
c.Spawner.environment = {
    **lab_environment(),
    "OPENBLAS_NUM_THREADS": "1",
    # Short, because the path of a socket may have only about 100 characters.
    "JUPYTER_RUNTIME_DIR": lambda spawner: f"{spawner.user_env({})['HOME']}/.run",
}
c.Spawner.args = [
    # Any account can listen to a kernel's TCP ports. These sockets are files in the private home.
    "--KernelManager.transport=ipc",
    # The Python proxy does not pass on a websocket's subprotocol.
    "--ZMQChannelsWebsocketConnection.kernel_ws_protocol=",
    "--LabApp.extension_manager=readonly",
    # Give back the memory of a kernel after an idle hour, and of a server an hour after that.
    "--MappingKernelManager.cull_idle_timeout=3600",
    "--MappingKernelManager.cull_connected=True",
    "--ServerApp.shutdown_no_activity_timeout=3600",
]
