import pytest

from frpcalc.case.notation import read_bars, read_links, write_bars


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("4T25", {"diameter": 25, "count": 4}),
        ("t12-150", {"diameter": 12, "spacing": 150}),
        ("Y12 @ 150 c/c", {"diameter": 12, "spacing": 150}),
        ("5 no. G15.9–120", {"diameter": 15.9, "count": 5, "spacing": 120}),
        ("３ø２０", {"diameter": 20, "count": 3}),
    ],
)
def test_bars_are_read_and_written_back(text, fields):
    assert read_bars(text).fields() == fields
    assert read_bars(write_bars(fields)).fields() == fields


@pytest.mark.parametrize("text", ["", "T25", "425", "4T25-03", "4T25-12", "4T25-03-150", "4T25+2T20", "0T25", "4#8"])
def test_what_is_not_one_layer_is_refused(text):
    with pytest.raises(ValueError, match="Write bars as"):
        read_bars(text)


def test_links_tell_plain_bars_and_their_legs():
    assert not read_links("R10-200").is_ribbed
    assert read_links("T12-150 (4 legs)").fields() == {"diameter": 12, "spacing": 150, "legs": 4}
    assert write_bars({"diameter": 10.0, "spacing": 200.0, "legs": 4, "ribbed": False}) == "R10-200 (4 legs)"
    for text in ("4R10-200", "1R10-200", "R10"):
        with pytest.raises(ValueError, match="Write links as"):
            read_links(text)


@pytest.mark.parametrize(
    ("text", "legs"), [("2T10-200", 2), ("2T10-200 (4 legs)", 4), ("4L-T10@200", 4), ("12T10/200 3 legs", 3)]
)
def test_a_number_before_links_never_gives_more_legs_than_it_must_mean(text, legs):
    assert read_links(text).fields() == {"diameter": 10, "spacing": 200, "legs": legs}


def test_an_area_has_no_notation():
    assert write_bars({"area": 900, "diameter": 20, "spacing": 100}) == ""
