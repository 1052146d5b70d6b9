"""A student's editor over a real kernel, which is emptied between students."""

import json

from jupyter_client.manager import start_new_kernel

from resmat_lib.answers.checking import inspect
from resmat_lib.assignments.grading.submission import read_submission
from resmat_lib.assignments.grading.uploads import Upload
from tests.assignments.classroom import cell, filled


class Kernel:
    def __init__(self):
        self.manager, self.client = start_new_kernel()

    def close(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def restart(self):
        # The shell's own reset() collects garbage, which is slow.
        forget = "del _.history_manager.input_hist_raw[1:]"
        names = "[k for k in globals() if k not in _.user_ns_hidden and k[0] != '_']"
        code = f"_ = get_ipython(); {forget}\nfor k in {names}: del globals()[k]"
        assert self.client.execute_interactive(code, silent=True)["content"]["status"] == "ok"

    def run(self, *cells):
        for one in cells:
            if one["cell_type"] != "code":
                continue
            one["outputs"] = outputs = []

            def keep(message, outputs=outputs):
                kind = message["msg_type"]
                if kind in ("display_data", "execute_result", "error", "stream"):
                    outputs.append({"output_type": kind, **message["content"]})

            reply = self.client.execute_interactive(
                one["source"], output_hook=keep, stop_on_error=False, timeout=120
            )
            one["execution_count"] = reply["content"]["execution_count"]

    def run_all(self, notebook):
        self.restart()
        self.run(*notebook["cells"])
        return notebook


def code(source):
    return {"cell_type": "code", "source": source, "outputs": [], "execution_count": None}


def notebook_of(hw, *sources, id="007", mark=""):
    """The hand-out's first two cells, and then these."""
    notebook = filled(hw, id, {})
    student = cell(notebook, "student")
    student["source"] = student["source"].replace('decimal_mark = ""', f"decimal_mark = {mark!r}")
    notebook["cells"] = [student, cell(notebook, "setup"), *map(code, sources)]
    return notebook


def read(notebook, key):
    content = json.dumps(notebook).encode()
    return read_submission(Upload("a.ipynb", lambda: content), key)


def said(notebook):
    """All the text of the outputs."""
    outputs = (output for one in notebook["cells"] for output in one.get("outputs", []))
    return "\n".join(output.get("data", {}).get("text/plain", "") for output in outputs)


def told(notebook, name):
    """The last thing that ``submit`` said it had read for an answer."""
    lines = [line for line in said(notebook).splitlines() if line.startswith(f"{name}: Read")]
    return lines[-1].removeprefix(f"{name}: ") if lines else None


def marked(submission, key, label, name):
    """What would be said of the text that the grader marks."""
    question = next(one for one in key.questions if one.label == label)
    shape = next(one.shape for one in question.cases[0].answers if one.shape.name == name)
    text = submission.answers[label].get(name)
    return text and inspect(shape, text, submission.decimal or None).message


def faults(submission):
    """The notes, apart from those on questions that a test leaves out."""
    return [note for note in submission.notes if not note.startswith("deleted cell")]
