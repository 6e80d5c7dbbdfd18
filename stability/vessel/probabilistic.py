"""What the probabilistic methods of subdivision need besides the hull and its compartments."""

from stability.schema import Model


class Probabilistic(Model):
    pass
