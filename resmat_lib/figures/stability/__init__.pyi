from .columns import column as column
from .columns import draw_column as draw_column
from .sketching import sketch as sketch
from .trusses import draw_truss as draw_truss
