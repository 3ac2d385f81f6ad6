from hypothesis import given, settings
from hypothesis import strategies as st

from tests.offline.any_bytes import SEEDS, WAYS, check

PIECES = st.binary(max_size=8) | st.text('0123456789.,;:=-+eT/ "\t\n\n\n#tms{}*CF>', max_size=60).map(str.encode)


@settings(max_examples=300)
@given(
    st.sampled_from([b"", *SEEDS]),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 40), PIECES), max_size=6),
    st.integers(0, WAYS - 1),
)
def test_a_damaged_log_is_read_or_refused(tmp_path_factory, content, damages, way):
    for share, lost, piece in damages:
        at = int(share * len(content))
        content = content[:at] + piece + content[at + lost :]
    check(tmp_path_factory.getbasetemp() / "any", content, way)
