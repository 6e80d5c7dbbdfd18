"""One hull file, which is parsed once however many sets of choices are tried on it."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

from stability.core.errors import InputError
from stability.core.units import Units
from stability.readers.hulls.assemble import assemble
from stability.readers.hulls.choices import OFFSETS_CHOICES, HullChoices
from stability.readers.hulls.drawing import Drawing, SurfaceError
from stability.readers.hulls.formats import FROM_SECTIONS, Format, format_of, read_mesh, read_sections
from stability.readers.hulls.formats.unused_choices import note_unused
from stability.readers.hulls.frame import Frame, frame_of
from stability.readers.hulls.healing import heal
from stability.readers.hulls.mesh import Mesh, side_by_side, solid_of
from stability.readers.hulls.sections import Slicer
from stability.readers.hulls.shapes import Geometry, Points, Solid
from stability.readers.tables.log import Log, UnreadableError
from stability.readers.tables.measures import Unit


@dataclass(frozen=True, eq=False)
class Surface:
    """All that is chosen of a file, in the vessel's axes. It need not be closed."""

    triangles: Solid
    frame: Frame

    @property
    def bounds(self) -> Points:
        return self.triangles.bounds

    def section(self, share: float) -> Points:
        """The lines of the section at a share of the length, as the two ends (y, z) of each."""
        aft, fore = self.bounds[:, 0]
        return self._slicer.lines(aft + share * (fore - aft))

    @cached_property
    def _slicer(self) -> Slicer:
        return Slicer(self.triangles)


class HullSource:
    """A hull file that can be read with one set of choices after another.

    Each reading may raise InputError. Even then, `file_format`, `parts` and `hole_edges` tell what was found.
    """

    def __init__(self, data: bytes, name: str, units: Units) -> None:
        self._data, self._name, self.units = data, name, units
        self._meshes: dict[Hashable, tuple[Mesh, Unit | None, Log]] = {}
        self._geometries: dict[str, Geometry] = {}
        self._log = Log()
        self.file_format: Format | None = None
        self.hole_edges: Points | None = None  # if it was refused for a hole

    @property
    def parts(self) -> tuple[str, ...]:
        """The names of all the file's parts or layers."""
        return tuple(name for name, _ in self._log.alternatives.get("parts", ()))

    def geometry(self, choices: HullChoices) -> Geometry:
        """The closed hull."""
        if (key := choices.model_dump_json()) not in self._geometries:
            try:
                self._geometries[key] = assemble(self._drawing(choices), choices)
            except UnreadableError as error:
                raise self._refusal(error) from None
        return self._geometries[key]

    def surface(self, choices: HullChoices) -> Surface:
        """The file as it is drawn, before any healing."""
        try:
            if (file_format := self._format()) in FROM_SECTIONS:
                drawing = self._drawing(choices)
                return Surface(side_by_side([body.solid for body in drawing.bodies]), drawing.frame)
            mesh, frame = self._mesh(file_format, choices)
            return Surface(frame.place_solid(solid_of(mesh.vertices, mesh.faces)), frame)
        except UnreadableError as error:
            raise self._refusal(error) from None

    def _format(self) -> Format:
        self.file_format = self.file_format or format_of(self._data, self._name)
        return self.file_format

    def _drawing(self, choices: HullChoices) -> Drawing:
        if (file_format := self._format()) in FROM_SECTIONS:
            self._log = Log()
            return read_sections(self._data, file_format, self.units, choices, self._log)
        mesh, frame = self._mesh(file_format, choices)
        return heal(mesh, frame, choices, self._log)

    def _mesh(self, file_format: Format, choices: HullChoices) -> tuple[Mesh, Frame]:
        key = choices.parts, choices.unit if file_format == "cad" else None
        if key not in self._meshes:
            self._log = Log()
            self._meshes[key] = (*read_mesh(self._data, file_format, choices, self._log), self._log)
        mesh, unit, log = self._meshes[key]
        self._log = replace(log, notes=list(log.notes))
        note_unused(OFFSETS_CHOICES, choices, "this kind of file", self._log)
        return mesh, frame_of(choices, self.units, self._log, unit)

    def _refusal(self, error: UnreadableError) -> InputError:
        self.hole_edges = error.lines if isinstance(error, SurfaceError) else None
        return InputError(self._name, [error.problem])
