"""The exhibit's figures, as SVG. Their words come from the templates."""

from .axis import axis_figure
from .plan import plan_figure
from .side import side_figure

__all__ = ["axis_figure", "plan_figure", "side_figure"]
