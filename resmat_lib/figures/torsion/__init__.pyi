from .flanges_and_springs import draw_flange as draw_flange
from .flanges_and_springs import draw_spring as draw_spring
from .shaft_diagrams import diagrams as diagrams
from .shafts import draw_shaft as draw_shaft
from .sketching import sketch as sketch
from .yielding import draw_plastic_zone as draw_plastic_zone
