"""How much geometry the reader takes on."""

MAX_TRIANGLES = 2_000_000
MAX_HULL_BYTES = 200 * 2**20  # twice a binary STL of the most triangles; text STL reaches it at about 800,000
