import json
from datetime import UTC, datetime, timedelta

import pytest

from resmat_lib.course import exercise, exercises
from resmat_lib.course.lessons import LESSONS
from resmat_lib.course.path import CoursePath, in_course_order
from resmat_lib.course.progress import Progress
from resmat_lib.errors import ExerciseError
from tests.course.private import write_exercise

PATH = CoursePath()
CORE = [one.id for one in PATH.exercises if one.core]
CHAPTERS = list(dict.fromkeys(lesson.chapter for lesson in LESSONS))


class Student(Progress):
    def __init__(self, folder):
        self.now = datetime(2027, 3, 1, 22, tzinfo=UTC)
        super().__init__(folder, clock=lambda: self.now)

    def wait(self, **time):
        self.now += timedelta(**time)

    def due(self):
        return [one.id for one in PATH.reviews(self.read(), self.now)]

    def next(self, **options):
        found = PATH.next(self.read(), **options)
        return found and found.id

    def days_until_due(self):
        for days in range(40):
            if self.due():
                return days
            self.wait(days=1)
        return None


@pytest.fixture
def student(tmp_path):
    return Student(tmp_path)


def private(folder, arguments):
    data = f'F = vary(10 * kN)\nL = 4 * m\nask("X-1", {arguments})'
    return write_exercise(folder, data=data)


def test_an_exercise_with_no_place_works_and_is_listed_first(tmp_path):
    first = in_course_order(exercises(write_exercise(tmp_path)))[0]
    assert (first.id, first.lesson, first.level, first.core) == ("X-1", None, 0, False)
    assert first.check("M", "10 kN m").correct


def test_a_place_is_read_from_ask_alone_and_nothing_runs(tmp_path):
    path = private(tmp_path, 'sketch=fail(core=True, level=9), lesson="macaulay", level=3')
    found = exercise("X-1", path)
    assert (found.lesson, found.level, found.core) == ("3_deflection/02_macaulay.ipynb", 3, False)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ('lesson="macauley"', 'Did you mean "macaulay"'),
        ("lesson=3", "The lessons are axial_stress, "),
        ("level=4", "must be 1, 2 or 3"),
        ("level=True", "must be 1, 2 or 3"),
        ('core="yes"', "core=True or core=False"),
        ("core=True", "needs lesson= and level="),
    ],
)
def test_a_wrong_place_is_explained_whether_it_is_read_or_run(tmp_path, arguments, complaint):
    found = exercise("X-1", private(tmp_path, arguments))
    for use in (lambda: found.level, found.variant):
        with pytest.raises(ExerciseError, match=f"(?s)cell 4, line 3.*{complaint}"):
            use()


def test_a_place_that_must_be_computed_is_refused(tmp_path):
    with pytest.raises(ExerciseError, match="Write the value of level= itself"):
        in_course_order(exercises(private(tmp_path, "level=1 + 1")))


def test_next_walks_the_whole_core_once(student):
    student.record(CORE[0], "right")
    solved, records, seen = student.read()[CORE[0]], {}, []
    while found := PATH.next(records, after=seen[-1] if seen else None):
        seen.append(found.id)
        records[found.id] = solved
    assert seen == CORE
    assert all(one.done and not one.extra_solved for one in PATH.standings(records))


def test_a_sitting_resumes_in_the_latest_lesson_and_a_review_does_not_move_it(student):
    student.record("R0.1-1", "wrong")
    student.wait(hours=1)
    student.record("G10.5-9", "right")
    student.wait(days=1)
    student.record("R0.1-1", "right")
    assert student.next() == "G10.3-11"


def test_neither_a_test_nor_extra_practice_moves_the_place(student):
    student.record("R0.1-1", "right")
    student.wait(hours=1)
    student.record(PATH.standing("macaulay", {}).extra[0].id, "right")
    for id in PATH.begin_test("torsion", student, seed=1).questions:
        student.record(id, "wrong", test="torsion")
    assert student.next(tests=student.tests()) == "R0.1-2"


def test_a_wrong_answer_is_resumed_but_a_shown_one_waits(student):
    student.record("R0.1-1", "wrong")
    assert student.next() == "R0.1-1" and student.next(after="R0.1-1") == "R0.1-2"
    student.record("R0.1-1", "revealed")
    assert student.next() == "R0.1-2"
    for id in CORE[1:6]:
        student.record(id, "helped")
    assert student.next(lesson="axial_stress") == "R0.1-1"
    student.record("R0.1-1", "right")
    assert student.next(lesson="axial_stress") is None and student.next() == "R0.2-1"


def test_extra_practice_leads_on_within_its_lesson_and_is_counted_apart(student):
    *_, before_last, last = PATH.standing("circular_shafts", {}).extra
    student.record(before_last.id, "right")
    assert student.next(after=before_last.id) == last.id
    assert student.next(after=last.id) == PATH.standing("nonuniform_shafts", {}).core[0].id
    standing = PATH.standing("circular_shafts", student.read())
    assert (standing.core_solved, standing.extra_solved, standing.done) == (0, 1, False)


@pytest.mark.parametrize("miss", ["wrong", "helped", "revealed"])
def test_a_miss_comes_back_after_growing_intervals(student, miss):
    student.record("R0.1-1", miss)
    waits = []
    for _ in range(5):
        waits.append(student.days_until_due())
        student.record("R0.1-1", "right")
    assert waits == [1, 3, 7, 21, None]


def test_a_miss_starts_the_reviews_again(student):
    for outcome in ("wrong", "right", "right", "helped"):
        student.days_until_due()
        student.record("R0.1-1", outcome)
    assert student.days_until_due() == 1


def test_a_right_answer_before_the_review_neither_passes_nor_delays_it(student):
    student.record("R0.1-1", "wrong")
    student.wait(hours=12)
    student.record("R0.1-1", "right")
    assert student.due() == [] and [one.id for one in PATH.reviews(student.read())] == ["R0.1-1"]
    student.wait(hours=8)  # the next evening, a little earlier
    assert student.due() == ["R0.1-1"]


def test_what_needed_review_in_format_1_is_due_with_the_oldest_first(student):
    def row(last, day):
        return {"tries": 1, "solved": True, "last": last, "when": f"2027-03-0{day}T21:00:00+00:00"}

    rows = {"R0.1-1": row("helped", 2), "R0.1-2": row("right", 1), "R0.1-3": row("wrong", 1)}
    student.path.write_text(json.dumps({"format": 1, "exercises": rows | {"old": row("wrong", 1)}}))
    assert student.due() == ["R0.1-3", "R0.1-1"]
    student.record("R0.1-3", "right")
    assert student.due() == ["R0.1-1"] and student.read()["R0.1-3"].reviews == 1
    assert json.loads(student.path.read_text())["exercises"]["R0.1-1"] == rows["R0.1-1"]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_test_asks_a_whole_problem_from_every_lesson(student, chapter):
    asked = [PATH.by_id[id] for id in PATH.begin_test(chapter, student, seed=1).questions]
    lessons = {lesson.path for lesson in LESSONS if lesson.chapter == chapter}
    assert {one.lesson for one in asked} == lessons
    assert len(set(asked)) == len(asked) == max(4, len(lessons))
    assert all(one.level > 1 and one.cells.kinds != ("choice",) for one in asked)


def test_a_test_outlasts_a_break_and_counts_only_its_own_first_tries(student):
    test = PATH.begin_test("torsion", student, seed=2)
    first, second, *rest = test.questions
    student.record(first, "wrong", test="torsion")
    student.record(first, "right", test="torsion")
    student.record(second, "wrong")  # in a notebook
    resumed = PATH.begin_test("torsion", Progress(student.path.parent))
    assert (resumed.seed, resumed.waiting) == (test.seed, [second, *rest])
    for id in resumed.waiting:
        student.record(id, "right", test="torsion")
    result = student.latest_test("torsion")
    assert (result.score, result.missed, result.waiting) == (len(rest) + 1, [first], [])
    assert [one.path for one in PATH.lessons_to_revisit(result)] == [PATH.by_id[first].lesson]
    assert student.read()[first].review_time is not None
    again = PATH.begin_test("torsion", student, seed=2)
    assert set(again.questions).isdisjoint(test.questions) and student.tests() == [result, again]


def test_a_chapters_test_is_offered_from_the_end_of_its_core_until_it_is_finished(student):
    def offered():
        return PATH.chapters_to_test(student.read(), student.tests())

    for id in (id for id in CORE if id.startswith("R0.")):
        assert offered() == []
        student.record(id, "helped")
    for id in PATH.begin_test("foundations", student, seed=3).questions:
        assert offered() == ["foundations"]
        student.record(id, "revealed", test="foundations")
    assert offered() == []


def test_an_unknown_chapter_has_no_test(student):
    with pytest.raises(ExerciseError, match="The chapters are foundations, torsion"):
        PATH.begin_test("torsoin", student)


@pytest.mark.parametrize(
    ("good", "bad"),
    [('"due": "2027', '"due": "soon'), ('"seed": 4', '"seed": []'), ('": "wrong"\n', '": 1\n')],
)
def test_a_file_with_a_damaged_review_or_test_is_set_aside(student, good, bad):
    first = PATH.begin_test("torsion", student, seed=4).questions[0]
    student.record(first, "wrong", test="torsion")
    damaged = student.path.read_text().replace(good, bad)
    student.path.write_text(damaged)
    assert student.read() == {} and student.set_aside.read_text() == damaged
