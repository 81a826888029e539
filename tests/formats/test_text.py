import bz2
import gzip
import lzma
from fractions import Fraction

import pytest

from farkas import FarkasWarning, InputError
from farkas.formats import text
from farkas.formats.numerals import parse_decimal
from farkas.formats.output import write_text
from farkas.formats.text import decode, read_source

CLEAN = "max: caf\u00e9 - y\n\nx <= 4\n"
SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-32", "cp1252")},
    **{name: CLEAN.encode(name) for name in ("utf-16-le", "utf-16-be")},
    **{codec.__name__: codec.compress(CLEAN.encode("utf-16")) for codec in (gzip, bz2, lzma)},
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "coloured": CLEAN.replace("y", "\x1b[1;31my\x1b[0m").encode(),
    "fenced": f"```lp\n{CLEAN}```\n".encode(),
    "full-width": CLEAN.replace("y", "\uff59").replace("<= 4", "\uff1c\uff1d \uff14").encode(),
    "typeset": "max:\u00a0cafe\u0301 \u2212 y\n\nx \u2264 4\n".encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_reads_the_same_however_it_was_saved(form):
    assert decode(SAVED[form]).text == "\n" * (form == "fenced") + CLEAN


FOREIGN_NAMES = {"cp1251": "Склад", "gbk": "仓库", "cp932": "表ソフト", "cp949": "창고"}


@pytest.mark.parametrize(("encoding", "name"), FOREIGN_NAMES.items())
def test_another_code_page_must_be_named(monkeypatch, encoding, name):
    clean = f"from,to\n{name},Mill\n"
    with pytest.raises(InputError, match=r"^f:2: .*FARKAS_ENCODING"):
        decode(clean.encode(encoding), "f")
    assert decode(f"# {name}\nfrom,to\n".encode(encoding), notify=pytest.fail).text.endswith("to\n")
    monkeypatch.setenv("FARKAS_ENCODING", encoding)
    assert decode(clean.encode(encoding)).text == decode(clean.encode()).text == clean


@pytest.mark.parametrize("encoding", ["no such page", "hex", "ascii"])
def test_a_wrongly_named_code_page_is_refused(monkeypatch, encoding):
    monkeypatch.setenv("FARKAS_ENCODING", encoding)
    with pytest.raises(InputError, match="FARKAS_ENCODING"):
        decode(SAVED["cp1252"])


@pytest.mark.parametrize("words", ["São_João Größe à Tromsø œuf", "ação 5 € 20°C m² m³ µg £3"])
def test_western_text_needs_no_warning(words):
    assert decode(words.encode("cp1252"), notify=pytest.fail).text == words


@pytest.mark.parametrize(
    ("encoding", "word"), [("cp1250", "Łódź"), ("cp1251", "да"), ("gbk", "仓")]
)
def test_a_doubtful_word_gets_a_warning(encoding, word):
    with pytest.warns(FarkasWarning, match=r"^f:2: .* is a guess"):
        decode(f"from to\n{word} Mill".encode(encoding), "f")


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_a_stray_byte_leaves_the_rest_of_utf8_alone(mark):
    with pytest.warns(FarkasWarning, match="^f:2: a byte"):
        assert decode(mark + "Köln\n".encode() + b"K\xf6ln", "f").text == "Köln\nKöln"


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0", "PNG"),
        (b"\x7fELF\2\1\1" + bytes(range(256)), "binary"),
        (gzip.compress(bytes(10**6)), "binary"),
        (SAVED["gzip"][:-9], "cut short"),
        (SAVED["bz2"][:-9], "cut short"),
        (SAVED["lzma"][:-9], "cut short"),
        (SAVED["gzip"][:12] + bytes(40), "cannot be unpacked"),
        (SAVED["utf-16"][:-1], "cut short"),
        (b"max: x\0", "NUL"),
    ],
    ids=range(9),
)
def test_what_is_not_text_is_refused_by_name(raw, cause):
    with pytest.raises(InputError, match=f"^model.lp:.*{cause}"):
        decode(raw, "model.lp")


def test_an_archive_cannot_unpack_without_limit(monkeypatch):
    monkeypatch.setattr(text, "FREE_BYTES", 1000)
    with pytest.raises(InputError, match="500 times"):
        decode(bz2.compress(b" " * 10**6))


def test_decimals_are_exact():
    assert parse_decimal("-0.1") == Fraction(-1, 10)
    assert parse_decimal("1.0D+01") == parse_decimal("10.") == parse_decimal(".1e002") == 10


@pytest.mark.parametrize(
    ("token", "cause"),
    [("1e999999999", "exponent"), ("1" * 3000, "digits"), ("1,5", "comma")]
    + [(token, "expected a number") for token in ("", ".", "nan", "1_0", "1e", "--1")],
    ids=lambda value: value[:12],
)
def test_a_bad_number_is_refused_with_its_cause(token, cause):
    with pytest.raises(InputError, match=cause):
        parse_decimal(token)


@pytest.mark.parametrize("suffix", ["", ".gz", ".bz2", ".xz"])
def test_written_text_reads_back(tmp_path, suffix):
    path = tmp_path / f"model.lp{suffix}"
    write_text(path, CLEAN)
    assert read_source(path).text == CLEAN
    assert (path.read_bytes() == CLEAN.encode()) == (suffix == "")


def test_an_interrupted_write_leaves_the_old_file_alone(tmp_path):
    def pieces():
        yield "new"
        raise KeyboardInterrupt

    path = tmp_path / "model.lp"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_text(path, pieces())
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("model.lp", "old")]


def test_a_missing_file_or_folder_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="cannot read"):
        read_source(tmp_path / "absent.lp")
    with pytest.raises(InputError, match="cannot write"):
        write_text(tmp_path / "absent" / "model.lp", "")
