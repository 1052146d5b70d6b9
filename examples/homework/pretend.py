"""Fills in a hand-out for a pretend class, so that there is something to grade.

python pretend.py hw roster.csv submissions
"""

import csv
import json
import random
import sys
from pathlib import Path

from resmat_lib.assignments import student_key


def attempt(answer: dict, chance: random.Random, skill: float) -> str:
    """The right answer, or one of the usual mistakes."""
    if chance.random() < skill:
        return answer["text"]
    if answer["kind"] == "choice":
        return chance.choice(["", {"true": "false", "false": "true"}.get(answer["text"], "")])
    if answer["kind"] != "number":
        return chance.choice(["", f"2*({answer['text']})"])
    number, _, unit = answer["text"].partition(" ")
    factor = chance.choice([-1, 2, 1000, 1.03, 0.7])
    return chance.choice(["", number, *[f"{factor * float(number):.4g} {unit}"] * 4])


def filled_in(handout: str, student_id: str, key: list[dict]) -> str:
    """The hand-out's text, with one student's id and answers typed in."""
    chance = random.Random(student_id)
    skill = chance.uniform(0.4, 1)
    blanks = {'student_id = ""': f'student_id = "{student_id}"'}
    for entry in key:
        call, answers = f'submit("{entry["question"]}", ', entry["answers"]
        empty = ", ".join(f'{answer["name"]}=""' for answer in answers)
        typed = ", ".join(f'{one["name"]}="{attempt(one, chance, skill)}"' for one in answers)
        blanks[call + empty] = call + typed
    for blank, text in blanks.items():
        handout = handout.replace(json.dumps(blank)[1:-1], json.dumps(text)[1:-1])
    return handout


def main(assignment: Path, roster: Path, submissions: Path) -> None:
    """Everyone hands in but the last student, and one upload is cut short."""
    handout = (assignment / "assignment.ipynb").read_text(encoding="utf-8")
    with roster.open(encoding="utf-8") as file:
        ids = [row["ID number"] for row in csv.DictReader(file)][:-1]
    submissions.mkdir(parents=True, exist_ok=True)
    for id in ids:
        text = filled_in(handout, id, student_key(assignment, id))
        cut = len(text) // 2 if id == ids[-1] else None
        (submissions / f"{id}.ipynb").write_text(text[:cut], encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
