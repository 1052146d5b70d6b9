"""What axe-core finds in our own widgets. JupyterLab's and Voilà's own parts are not examined."""

from axe_playwright_python.sync_playwright import Axe

WIDGETS = [
    ('explore("point_load")', ".resmat-explorer"),
    ('explore("beam_builder")', ".resmat-explorer"),
    ("practice()", ".resmat-practice"),
    ('quick_check("Which?", "a", options={"a": "Yes.", "b": "No."})', ".resmat-quick"),
    ("show_progress()", ".resmat-progress"),
]
"""A cell that shows each kind of widget, and a selector for it. Add a line for a new kind.

The names of ``resmat_lib.widgets`` are imported. ``InputNames`` names an input that has no label.
"""


def barriers(page, selector):
    """The serious and the critical faults inside the elements that match, of which there is one."""
    assert page.locator(selector).count()
    found = Axe().run(page, {"include": [selector]}).response["violations"]
    return [
        f"{fault['id']}: {node['html'][:200]} {node['failureSummary']}"
        for fault in found
        for node in fault["nodes"]
        if node["impact"] in ("serious", "critical")
    ]
