"""The errors that the library raises on purpose. Each message is a sentence for the user."""


class ResmatError(ValueError):
    """Bad input of any kind. Explorers and commands show the message with no traceback.

    Example:
        >>> from resmat_lib import Circle
        >>> try:
        ...     Circle(-1)
        ... except ResmatError as error:
        ...     print("greater than zero" in str(error))
        True
    """


class ModelError(ResmatError):
    """A beam, shaft or section that cannot exist, or cannot be solved as asked.

    Example:
        >>> from resmat_lib import Tube
        >>> Tube(outer_radius=0.02, inner_radius=0.03)  # doctest: +ELLIPSIS
        Traceback (most recent call last):
        resmat_lib.errors.ModelError: ...
    """


class DimensionError(ModelError):
    """A value of the wrong kind, such as a force where a length belongs.

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.units import kN
        >>> Circle(5 * kN)  # doctest: +ELLIPSIS
        Traceback (most recent call last):
        resmat_lib.errors.DimensionError: ...
    """


class MechanismError(ModelError):
    """A structure that can move without deforming.

    Example:
        >>> from resmat_lib import Beam, Force, Pin
        >>> Beam(4, supports=[Pin(0)], loads=[Force(-1, at=4)]).solve()  # doctest: +ELLIPSIS
        Traceback (most recent call last):
        resmat_lib.errors.MechanismError: ...
    """


class ExerciseError(ResmatError):
    """An exercise that cannot be found, or that breaks the exercise format.

    Example:
        >>> from resmat_lib.course import exercise
        >>> exercise("G10.3-13").check("radius", "21 mm")
        Traceback (most recent call last):
        resmat_lib.errors.ExerciseError: G10.3-13 asks for R, not for radius.
    """


class EvidenceError(ExerciseError):
    """An exercise whose answer disagrees with its evidence, the author's independent check.

    Example:
        >>> from resmat_lib import answer
        >>> answer("n", 3, printed=4)
        Traceback (most recent call last):
        resmat_lib.errors.EvidenceError: n comes to 3, but the source prints 4.
    """


class BareNumberWarning(UserWarning):
    """A number with no unit is read in SI, but the values beside it suggest another unit.

    Example:
        >>> import warnings
        >>> from resmat_lib import Beam, Roller
        >>> from resmat_lib.units import ft
        >>> with warnings.catch_warnings(record=True) as caught:
        ...     warnings.simplefilter("always")
        ...     beam = Beam(20 * ft, supports=[Roller(5)])  # 5 m, not 5 ft
        >>> caught[0].category.__name__
        'BareNumberWarning'
    """
