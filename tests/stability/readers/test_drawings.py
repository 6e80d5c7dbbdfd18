import io
import random

import pytest
from PIL import Image

from stability.core.errors import InputError
from stability.readers import drawings
from stability.readers.drawings import media_type_of, read_drawing
from tests.sketches import plans, sketch

BLACK, WHITE = (0, 0, 0), (255, 255, 255)


def opened(content, page=None):
    return Image.open(io.BytesIO(read_drawing(content, "plan", page)))


def halves(picture):
    return tuple(picture.getpixel((picture.width * quarter // 4, picture.height // 2)) for quarter in (1, 3))


def test_a_large_image_is_reduced_in_proportion_and_a_small_one_is_not_enlarged():
    assert opened(sketch(size=(4800, 100))).size == (2400, 50)
    assert opened(sketch("JPEG")).size == (80, 40)


def test_the_page_asked_for_is_drawn_at_the_same_size_however_large_its_sheet():
    picture = opened(plans((600, 600), (14400, 720)), page=2)
    assert (picture.size, halves(picture)) == ((2400, 120), (BLACK, WHITE))


def test_black_lines_on_a_clear_ground_do_not_become_all_black():
    assert halves(opened(sketch(mode="RGBA", paper=(0, 0, 0, 0)))) == (BLACK, WHITE)


def test_sixteen_bits_of_gray_keep_their_shade():
    assert halves(opened(sketch(mode="I;16", ink=64 * 256, paper=65535))) == ((64, 64, 64), WHITE)


def test_a_photograph_is_turned_upright_and_loses_what_its_camera_recorded():
    exif = Image.Exif()
    exif[0x0112] = 6  # a quarter turn
    picture = opened(sketch("JPEG", exif=exif))
    assert (picture.size, dict(picture.getexif())) == ((40, 80), {})


def test_only_a_picture_that_would_make_a_large_png_becomes_a_jpeg():
    Image.frombytes("RGB", (800, 800), random.Random(1).randbytes(3 * 800**2)).save(noise := io.BytesIO(), "PNG")
    assert media_type_of(read_drawing(noise.getvalue(), "scan")) == "image/jpeg"
    assert media_type_of(read_drawing(sketch("JPEG"), "plan")) == "image/png"


@pytest.mark.parametrize(
    ("content", "page", "cause"),
    [
        (b"<svg/>", None, "is not a PNG, a JPEG or a PDF"),
        (sketch("GIF"), None, "is not a PNG, a JPEG or a PDF"),
        (sketch()[:70], None, "is damaged or cut short"),
        (sketch(ink="white"), None, "is blank"),
        (sketch(size=(80, 15)), None, "too small or too narrow"),
        (sketch(), 2, "has 1 page, so it has no page 2"),
        (b"%PDF-1.7 and no more", None, "cannot be opened as a PDF"),
        (plans((99, 99), encrypt="word"), None, "need a password"),
        (plans((99, 99), (99, 99)), None, "has 2 pages. Enter the number"),
        (plans((99, 99), (99, 99)), 3, "has 2 pages, so it has no page 3"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(content, page, cause):
    with pytest.raises(InputError, match=f"^plan: .*{cause}"):
        read_drawing(content, "plan", page)


def test_too_many_pixels_are_refused(monkeypatch):
    monkeypatch.setattr(drawings, "MAX_PIXELS", 80 * 40)
    read_drawing(sketch(), "plan")
    with pytest.raises(InputError, match="lower resolution"):
        read_drawing(sketch(size=(81, 40)), "plan")
