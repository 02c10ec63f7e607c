"""A folder given in place of a file is called one."""

import pytest

from khangchan.errors import InputError
from khangchan.formats.decoding import read_bytes


def test_a_folder_is_not_called_missing(tmp_path):
    with pytest.raises(InputError, match="a folder or a device"):
        read_bytes(tmp_path)
