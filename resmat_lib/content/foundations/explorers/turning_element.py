"""Turn an element in plane stress, and watch its faces go round Mohr's circle."""

from resmat_lib.content.foundations.explorers._turning import add_turning_handles
from resmat_lib.figures import Drawing, write
from resmat_lib.figures.stress import draw_element, draw_mohr, mohr_axes
from resmat_lib.stress import StressState
from resmat_lib.units import MPa, Quantity, deg
from resmat_lib.widgets import Explorer, Slider, Switch


def draw(
    theta: Quantity, sigma_x: Quantity, sigma_y: Quantity, tau_xy: Quantity, all_three: bool
) -> Drawing:
    state = StressState(sigma_x, sigma_y, tau_xy)
    drawing = Drawing(880, 420, description="A turned element, and its Mohr's circle")
    left, right = drawing.box.columns(37, 51)
    element = drawing.canvas(box=left)
    draw_element(element, state, (170, 220), angle=theta, size=112, unit=MPa, full=100 * MPa)
    element.coordinates((16, 16))
    circle = mohr_axes(drawing, -140 * MPa, 140 * MPa, 115 * MPa, right)
    draw_mohr(circle, state, angle=theta, all_three=all_three)
    add_turning_handles(element.in_pixels((170, 220)), 112, circle, state)
    if theta.magnitude % 90:  # or the points x′ and y′ cover x and y
        circle.handle("sigma_x", "tau_xy", at=lambda sigma, tau: (sigma, tau))
        circle.handle("sigma_y", "tau_xy", at=lambda sigma, tau: (sigma, -tau))
    turned = state.rotated(theta)
    if all_three:
        remark = (
            f"Greatest shear: {write(state.max_in_plane_shear, MPa)} in the plane, and "
            f"{write(state.absolute_max_shear, MPa)} over all planes."
        )
    elif state.max_in_plane_shear.magnitude:
        remark = f"The greatest normal stress is at $θ_p$ = {write(state.principal_angle, deg)}."
    else:
        remark = "The circle is a point: every direction in the plane is principal."
    drawing.caption = (
        f"On the face $x′$: $σ_θ$ = {write(turned.sigma_x, MPa)} and "
        f"$τ_θ$ = {write(turned.tau_xy, MPa)}.\n{remark}"
    )
    return drawing


def explorer() -> Explorer:
    controls = {
        "theta": Slider("Turn the element, $θ$", -90, 90, 0, deg, step=0.5),
        "sigma_x": Slider("$σ_x$", -80, 80, 70, MPa, step=5),
        "sigma_y": Slider("$σ_y$", -80, 80, -30, MPa, step=5),
        "tau_xy": Slider("$τ_xy$", -50, 50, 50, MPa, step=5),
        "all_three": Switch("Show all three circles"),
    }
    presets = {
        "Principal": {"theta": 22.5 * deg},
        "Simple tension": {"sigma_x": 80 * MPa, "sigma_y": 0 * MPa, "tau_xy": 0 * MPa},
        "Pure shear": {"sigma_x": 0 * MPa, "sigma_y": 0 * MPa},
        "Equal pulls": {"sigma_x": 80 * MPa, "sigma_y": 80 * MPa, "tau_xy": 0 * MPa},
    }
    return Explorer("An element and its Mohr's circle", draw, controls, presets)
